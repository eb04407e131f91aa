package urls

import "fmt"

// Matrices is a depot's Distances page. Once it has a new matrix it leads on to next, unless that is empty.
func Matrices(depotID int64, next string) string {
	return WithQuery(Depot(depotID)+"/matrices", "next", next)
}

// Matrix is a matrix's page, with its health report and cells.
func Matrix(id int64) string { return fmt.Sprintf("/matrices/%d", id) }

// StartFetch asks the road router for a depot's distances, and then leads on as Matrices does.
func StartFetch(depotID int64, next string) string {
	return WithQuery(Depot(depotID)+"/fetches", "next", next)
}

// Fetch follows a fetch from the road router, and then leads on as Matrices does.
func Fetch(id int64, next string) string {
	return WithQuery(fmt.Sprintf("/fetches/%d", id), "next", next)
}

// PlanRoads is a plan's routes along the roads, as JSON for its map.
func PlanRoads(planID int64) string { return fmt.Sprintf("/plans/%d/roads.json", planID) }
