package views

import (
	"net/url"
	"slices"
	"strings"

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

	trips      []fleet.Trip
	violations []fleet.Violation

	timed, windows, loaded, collects bool

	// lists reports that each trip has a loading list. A depot without planning rules keeps its short sheet.
	lists bool

	// changes say what has happened to the route since it was planned, and marks to its stops, by ID.
	changes []string
	marks   map[string]stopMark
}

func sheetOf(plan fleet.Plan, route fleet.Route, caution string) routeSheet {
	loads, pickups := route.Goods()
	return routeSheet{
		plan: plan, route: route, caution: caution,
		trips: route.Trips(), violations: violationsByVehicle(*plan.Result)[route.Vehicle.Name],
		timed: !route.Start.IsZero(), loaded: loads != fleet.Loads{}, collects: pickups != fleet.Loads{},
		windows: slices.ContainsFunc(route.Visits, func(v fleet.Visit) bool { return !v.Stop.Window.IsZero() }),
		lists:   len(route.Reloads) > 0 || plan.Input.Uses()&^fleet.RuleUsual != 0,
	}
}

// fixedColumns counts those that every row fills: number, any time, stop, leg and action.
func (s routeSheet) fixedColumns() int { return 4 + howMany(s.timed) }

func (s routeSheet) columns() int { return s.fixedColumns() + howMany(s.windows, s.loaded, s.collects) }

func (s routeSheet) figures() (figures []ui.KPI) {
	in, route := s.plan.Input, s.route
	if s.timed {
		figures = append(figures, ui.KPI{Label: "Leave at", Value: words.ClockOn(in.Date, route.Start), Hint: "Done at " + words.ClockOn(in.Date, route.End)})
	}
	trips := tripCount(route)
	figures = append(figures,
		ui.KPI{Label: "Stops", Value: words.Count(len(route.Visits)), Hint: when(trips > 1, "In "+words.Plural(trips, "trip"))},
		ui.KPI{Label: "Distance", Value: words.DistanceFigure(route.Distance, in.Depot.Unit), Unit: string(in.Depot.Unit)})
	goods := func(label string, parts []string) {
		if len(parts) > 0 {
			figures = append(figures, ui.KPI{Label: label, Value: parts[0], Hint: strings.Join(parts[1:], ", ")})
		}
	}
	loads, pickups := route.Goods()
	goods("Load", loadParts(loads, in.Depot))
	goods("Collect", loadParts(pickups, in.Depot))
	if breaks := namesOf(route.Breaks(), func(b fleet.Break) string { return words.ClockOn(in.Date, b.Begin) }); len(breaks) > 0 {
		hint := words.Duration(route.Vehicle.Duty.Break.Length) + when(len(breaks) > 1, ", and at "+strings.Join(breaks[1:], ", "))
		figures = append(figures, ui.KPI{Label: "Break at", Value: breaks[0], Hint: hint})
	}
	return figures
}

func (s routeSheet) loadingTitle(trip int) string {
	if trips := tripCount(s.route); trips > 1 {
		return "Trip " + words.Count(trip+1-(len(s.trips)-trips)) + ":"
	}
	if own := s.plan.Input.PlacesOf(s.route.Vehicle); own.StartsLoaded() && trip == 0 {
		return "Loaded beforehand at " + own.Depot.Label() + ":"
	}
	return "Loading:"
}

func (s routeSheet) loadingNote(stop fleet.Stop) string {
	mark := s.marks[stop.ID]
	return words.Dotted(orderNumber(stop.Delivery), needWords(stop), when(mark.cancelled, "cancelled"), when(mark.detail != "", "changed, see below"))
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
func (s routeSheet) warnings() []fleet.Violation {
	return slices.DeleteFunc(slices.Clone(s.violations), func(v fleet.Violation) bool {
		return slices.ContainsFunc(s.route.Visits, func(visit fleet.Visit) bool { return visit.Stop.ID == v.StopID })
	})
}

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
		destination = degrees(p.Lat) + "," + degrees(p.Lon)
	}
	if destination == "" {
		return ""
	}
	return "https://www.google.com/maps/dir/?api=1&travelmode=driving&destination=" + url.QueryEscape(destination)
}
