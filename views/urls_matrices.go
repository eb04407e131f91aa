package views

import "fmt"

// MatricesURL is a depot's Distances page. Once it has a new matrix it leads on to next, unless that is empty.
func MatricesURL(depotID int64, next string) string {
	return WithQuery(DepotURL(depotID)+"/matrices", "next", next)
}

// MatrixURL is a matrix's page, with its health report and cells.
func MatrixURL(id int64) string { return fmt.Sprintf("/matrices/%d", id) }

// StartFetchURL asks the road router for a depot's distances, and then leads on as MatricesURL does.
func StartFetchURL(depotID int64, next string) string {
	return WithQuery(DepotURL(depotID)+"/fetches", "next", next)
}

// FetchURL follows a fetch from the road router, and then leads on as MatricesURL does.
func FetchURL(id int64, next string) string {
	return WithQuery(fmt.Sprintf("/fetches/%d", id), "next", next)
}

// PlanRoadsURL is a plan's routes along the roads, as JSON for its map.
func PlanRoadsURL(planID int64) string { return fmt.Sprintf("/plans/%d/roads.json", planID) }
