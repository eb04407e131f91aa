package views

import (
	"fmt"
	"slices"

	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/words"
	"github.com/fleetplan/fleetplan/views/ui"
	"github.com/fleetplan/fleetplan/views/urls"
)

// MatricesPerPage is how many versions the Distances page lists.
const MatricesPerPage = 10

// A MatricesPage is a depot's Distances page.
type MatricesPage struct {
	Depot           fleet.Depot
	History         fleet.MatrixHistory
	Page            int
	Upload, Driving ui.Form
	Next            string // where to go on with a new matrix, if anywhere
}

func (p MatricesPage) paging() ui.Paging {
	return ui.Paging{Page: p.Page, Size: MatricesPerPage, Total: p.History.Total}
}

func (p MatricesPage) withoutDistances() string {
	if p.History.Total > 0 {
		return "Every version is withdrawn"
	}
	return "No road distances yet"
}

func (p MatricesPage) fetchURL() string { return urls.StartFetch(p.Depot.ID, p.Next) }

// usesMoreOptions keeps the fold open where it holds a typed value or a fault.
func (p MatricesPage) usesMoreOptions() bool {
	return slices.ContainsFunc([]string{"name", "time_unit", "decimal", "sheet", "times_sheet", "transposed"}, func(name string) bool {
		return p.Upload.Get(name) != "" || p.Upload.Faults.For(name) != ""
	})
}

func routerSummary(r fleet.RouterStatus) string {
	switch {
	case r.Obstacle != "":
		return r.Obstacle
	case r.Fetch.State.Active():
		return "Distances and driving times are being fetched now."
	case r.UpToDate():
		return fmt.Sprintf("The latest version has all %s where they are now.", words.Plural(r.Places, "place"))
	case r.Stale == 0:
		return "The router's last matrix is still complete, and can become the latest version again."
	case r.Stale < r.Places:
		return fmt.Sprintf("Added or moved since the last fetch: %s. Only those rows and columns are fetched.", words.Plural(r.Stale, "place"))
	}
	return fmt.Sprintf("Get distances and driving times between %s from their coordinates.", words.Plural(r.Places, "place"))
}

func fetchLabel(r fleet.RouterStatus) string {
	if r.Stale < r.Places {
		return "Update distances"
	}
	return "Fetch distances"
}

func matrixHealth(v fleet.MatrixVersion) (ui.Tone, string) {
	if v.Withdrawn {
		return ui.Neutral, "Withdrawn"
	}
	if warnings := len(v.Warnings()); warnings > 0 {
		return ui.Warning, words.Plural(warnings, "finding")
	}
	return ui.Good, "Healthy"
}

func matrixContents(v fleet.MatrixVersion) string {
	if v.Timed {
		return "Distances and times"
	}
	return "Distances"
}

var matrixUnits = []ui.Option{{Value: "km", Label: "Kilometres"}, {Value: "m", Label: "Metres"}, {Value: "mi", Label: "Miles"}}

func (p MatricesPage) subtitle() string {
	if p.History.Map != nil {
		return "New plans take the street map, or a matrix that has all their stops. A saved plan keeps the distances it was made with."
	}
	return "New plans take the version in use. A saved plan keeps the one it was made with."
}
