package views

import (
	"net/url"
	"strconv"

	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/words"
	"github.com/fleetplan/fleetplan/views/ui"
)

// A SheetsView is the driver sheets of some of a plan's routes.
type SheetsView struct {
	fleet.PlanDetails
	Routes []fleet.Route
	Single bool // one route was asked for

	// Codes are the addresses of the drivers' links, by the routes' Index.
	Codes map[int]string
}

func (v SheetsView) header() ui.Header {
	if v.Single {
		return belowPlan(v.Plan, "Driver sheet", "")
	}
	return belowPlan(v.Plan, "Driver sheets", words.Plural(len(v.Routes), "vehicle")+". Each starts on a new page when printed.")
}

// title is also the name that a browser offers for the PDF.
func (v SheetsView) title() string {
	if v.Single {
		return sheetTitle(v.Plan, v.Routes[0])
	}
	return words.Dotted("Driver sheets", words.Date(v.Plan.Input.Date), v.Plan.Input.Depot.Label())
}

// caution is printed on each sheet of a plan that drivers should not follow, because paper outlives the screen.
func (v SheetsView) caution() string {
	switch {
	case v.Plan.Published:
		return ""
	case wasPublished(v.Publications, v.Plan.ID):
		return "Replaced by " + words.Plan(v.Publications.Current().PlanName)
	}
	return "Not published"
}

func sheetTitle(plan fleet.Plan, route fleet.Route) string {
	return words.Dotted(route.Vehicle.Name, words.Date(plan.Input.Date))
}

// A routeSheet is one route as its driver reads it. It has only the columns that the route fills.
type routeSheet struct {
	plan    fleet.Plan
	route   fleet.Route
	caution string

	violations             []fleet.Violation
	timed, windows, loaded bool

	// changes say what has happened to the route since it was planned, and marks to its stops, by ID.
	changes []string
	marks   map[string]stopMark
}

func sheetOf(plan fleet.Plan, route fleet.Route, caution string) routeSheet {
	s := routeSheet{plan: plan, route: route, caution: caution, timed: !route.Start.IsZero(), loaded: route.Load > 0}
	s.violations = violationsByVehicle(*plan.Result)[route.Vehicle.Name]
	for _, visit := range route.Visits {
		s.windows = s.windows || !visit.Stop.Window.IsZero()
	}
	return s
}

func (s routeSheet) columns() int {
	n := 4 // number, stop, leg, action
	for _, shown := range []bool{s.timed, s.windows, s.loaded} {
		if shown {
			n++
		}
	}
	return n
}

func (s routeSheet) figures() []ui.KPI {
	in, route := s.plan.Input, s.route
	figures := []ui.KPI{
		{Label: "Stops", Value: words.Count(len(route.Visits))},
		{Label: "Distance", Value: words.DistanceFigure(route.Distance, in.Depot.Unit), Unit: string(in.Depot.Unit)},
	}
	if s.loaded {
		load := ui.KPI{Label: "Load", Value: words.Load(route.Load), Unit: loadUnit(in.Depot)}
		if capacity := route.Vehicle.Type.Capacity; capacity > 0 {
			load.Unit = "of " + loadIn(capacity, in.Depot)
		}
		figures = append(figures, load)
	}
	if s.timed {
		figures = append(figures, ui.KPI{Label: "Hours", Value: words.Hours(in.Date, route)})
	}
	return figures
}

func (s routeSheet) estimates() string {
	text := "Distances are estimates from straight lines, not roads."
	if s.plan.Input.MatrixID != 0 {
		text = "Some distances in this plan are estimates from straight lines, not roads."
	}
	if s.timed {
		text += " The times rest on them."
	}
	return text
}

// warnings are the violations of the whole route. Those of a stop stand beside it.
func (s routeSheet) warnings() []fleet.Violation { return violationsAt(s.violations, fleet.Stop{}) }

// whereabouts is a place's address, or else its coordinates, which a driver can type from paper.
func whereabouts(place fleet.Place) string {
	if place.Address == "" && place.Position != nil {
		return words.Number(place.Position.Lat, 5) + ", " + words.Number(place.Position.Lon, 5)
	}
	return place.Address
}

// navigationURL opens directions to a place in a phone's map app, or in a browser. It is empty for a place
// that has neither coordinates nor an address.
func navigationURL(place fleet.Place) string {
	destination := place.Address
	if p := place.Position; p != nil {
		destination = strconv.FormatFloat(p.Lat, 'f', -1, 64) + "," + strconv.FormatFloat(p.Lon, 'f', -1, 64)
	}
	if destination == "" {
		return ""
	}
	return "https://www.google.com/maps/dir/?api=1&travelmode=driving&destination=" + url.QueryEscape(destination)
}
