// Package export writes a plan in the forms that leave the program: JSON, spreadsheets, GPX and GeoJSON.
package export

import (
	"slices"
	"time"

	"github.com/fleetplan/fleetplan/internal/fleet"
)

// EstimateWarning is what every export of a plan on straight-line distances says.
const EstimateWarning = "Distances are straight-line estimates, not road distances."

// A Plan is a plan as JSON. Its lists are empty, never null.
type Plan struct {
	Status    fleet.Status    `json:"status" enum:"optimal,feasible,infeasible,unresolved"`
	Objective fleet.Objective `json:"objective" enum:"distance,waiting,vehicles,balance,balance-hours,cost"`
	Date      string          `json:"date,omitempty" format:"date"`
	Unit      string          `json:"unit,omitempty" doc:"The unit of every distance."`
	Estimated bool            `json:"estimated" doc:"Some distances are straight-line estimates."`

	Dmax        *float64 `json:"dmax" doc:"The longest distance that a vehicle may drive, or null for no limit."`
	Distance    float64  `json:"distance"`
	Longest     float64  `json:"longest" doc:"The distance of the longest route."`
	Waiting     float64  `json:"waiting" doc:"The sum, over the stops, of the time from leaving the depot to the start of service."`
	WaitingUnit string   `json:"waiting_unit,omitempty" doc:"min, or the unit of distance where driving times are not known."`
	Cost        float64  `json:"cost,omitempty"`
	Currency    string   `json:"currency,omitempty"`
	LoadUnits   []string `json:"load_units,omitempty" doc:"What each kind of load counts in, if the depot has said."`
	LowerBound  *float64 `json:"lower_bound" doc:"No valid plan has a lower value of the objective. Null if no bound is known."`

	// LongestTimeOut is what the objective balance-hours makes least, in minutes or else in the unit of distance.
	LongestTimeOut float64 `json:"longest_time_out,omitempty" doc:"Under balance-hours, the minutes from leaving to being back of the longest route."`

	Routes     []Route     `json:"routes" nullable:"false"`
	Violations []Violation `json:"violations" nullable:"false"`
	Unserved   []Unserved  `json:"unserved" nullable:"false"`
	Notes      []Note      `json:"notes" nullable:"false"`
}

// A Route is one vehicle's day.
type Route struct {
	Vehicle  string    `json:"vehicle"`
	Stops    []string  `json:"stops" nullable:"false" doc:"The stops' ids in order, without the depot."`
	Distance float64   `json:"distance"`
	Load     float64   `json:"load"`
	Cost     float64   `json:"cost,omitempty"`
	Start    time.Time `json:"start,omitzero" required:"false"`
	End      time.Time `json:"end,omitzero" required:"false"`
	Visits   []Visit   `json:"visits" nullable:"false" doc:"One for each of the stops."`

	RouteRules
}

// A Visit is a stop on a route. It has times only where driving times are known.
type Visit struct {
	ID          string    `json:"id"`
	Name        string    `json:"name,omitempty"`
	OrderNumber string    `json:"order_number,omitempty" doc:"Those of several orders are parted by commas."`
	Phone       string    `json:"phone,omitempty"`
	Leg         float64   `json:"leg" doc:"The distance from the place before."`
	Arrival     time.Time `json:"arrival,omitzero" required:"false"`
	Begin       time.Time `json:"begin,omitzero" required:"false" doc:"The start of service, after any wait for the window."`
	Departure   time.Time `json:"departure,omitzero" required:"false"`
	Breaks      []Break   `json:"breaks,omitempty"`

	Outcome
}

// A Violation is one broken limit.
type Violation struct {
	Kind     fleet.ViolationKind `json:"kind" enum:"dmax,capacity,shift,late,no_road,pin,lock,idle_vehicle,after_hours,break,skill,max_stops,trips,ride,not_aboard"`
	Vehicle  string              `json:"vehicle"`
	Stop     string              `json:"stop,omitempty"`
	Excess   float64             `json:"excess" doc:"A distance for dmax, a load for capacity, minutes for the kinds about time, and otherwise a count."`
	LoadKind int                 `json:"load_kind,omitempty" doc:"For capacity, the place of the kind in loads, from 0."`
	Message  string              `json:"message"`
}

// Unserved is a stop that the plan leaves out.
type Unserved struct {
	ID     string `json:"id"`
	Reason string `json:"reason"`
}

// A Note explains the plan or warns about its input.
type Note struct {
	Kind    string `json:"kind"`
	Message string `json:"message"`
}

// NewPlan describes a result in its depot's unit of distance, and in minutes.
func NewPlan(in fleet.Input, result fleet.Result) Plan {
	unit := unitOf(in)
	plan := Plan{
		Status:      result.Status,
		Objective:   in.Settings.Objective,
		Date:        in.Date.String(),
		Unit:        string(unit),
		Estimated:   result.Estimated,
		Dmax:        NullIfZero(Dmax(unit, in.Settings.Dmax)),
		Distance:    unit.Of(result.KPIs.Distance),
		Longest:     unit.Of(result.KPIs.Longest),
		Waiting:     unit.Of(fleet.Metres(result.KPIs.Waiting)),
		WaitingUnit: string(unit),
		Cost:        money(result.KPIs.Cost),
		Currency:    in.Depot.Currency,
		LoadUnits:   loadUnits(in.Depot),
		LowerBound:  NullIfZero(lowerBound(in, result)),
		Routes:      each(result.Routes, func(r fleet.Route) Route { return newRoute(r, unit) }),
		Violations:  each(result.Violations, func(v fleet.Violation) Violation { return newViolation(v, unit) }),
		Unserved:    each(result.Unserved, func(u fleet.Unserved) Unserved { return Unserved{u.Stop.ID, u.Reason.Message} }),
		Notes:       Notes(result.Notes),
	}
	for _, id := range in.Omitted {
		if !slices.ContainsFunc(in.Stops, func(stop fleet.Stop) bool { return stop.ID == id }) {
			plan.Unserved = append(plan.Unserved, Unserved{id, "A remedy left it out."})
		}
	}
	if plan.Objective == "" {
		plan.Objective = fleet.ObjectiveDistance
	}
	if plan.Objective == fleet.ObjectiveBalanceHours {
		plan.LongestTimeOut = result.KPIs.LongestTime.Minutes()
	}
	if result.Timed {
		plan.Waiting, plan.WaitingUnit = fleet.Seconds(result.KPIs.Waiting).Minutes(), "min"
	}
	return plan
}

// Notes returns notes as JSON.
func Notes(notes []fleet.Note) []Note {
	return each(notes, func(n fleet.Note) Note { return Note{Kind: n.Kind, Message: n.Message} })
}

// NullIfZero returns a figure for which zero means that there is none.
func NullIfZero(value float64) *float64 {
	if value == 0 {
		return nil
	}
	return &value
}

func lowerBound(in fleet.Input, result fleet.Result) float64 {
	switch objective := in.Settings.Objective; {
	case objective == fleet.ObjectiveVehicles, objective == fleet.ObjectiveCost:
		return result.LowerBound
	case objective == fleet.ObjectiveWaiting && result.Timed, objective == fleet.ObjectiveBalanceHours:
		return result.LowerBound / time.Minute.Seconds()
	}
	return result.LowerBound / unitOf(in).Size()
}

func newRoute(route fleet.Route, unit fleet.Unit) Route {
	r := Route{
		Vehicle:  route.Vehicle.Name,
		Stops:    each(route.Visits, func(v fleet.Visit) string { return v.Stop.ID }),
		Distance: unit.Of(route.Distance),
		Load:     route.Load.Float(),
		Cost:     money(route.Cost),
		Start:    route.Start,
		End:      route.End,
		Visits:   each(route.Visits, func(v fleet.Visit) Visit { return newVisit(v, unit) }),
	}
	r.addRules(route, unit)
	return r
}

func newViolation(v fleet.Violation, unit fleet.Unit) Violation {
	excess := float64(v.Excess)
	switch v.Kind {
	case fleet.OverDmax:
		excess = unit.Of(fleet.Metres(v.Excess))
	case fleet.OverCapacity:
		excess = fleet.Load(v.Excess).Float()
	case fleet.OverShift, fleet.Late, fleet.AfterHours, fleet.MissedBreak, fleet.OverRide:
		excess = fleet.Seconds(v.Excess).Minutes()
	default:
	}
	return Violation{Kind: v.Kind, Vehicle: v.Vehicle, Stop: v.StopID, Excess: excess, LoadKind: v.LoadKind, Message: v.Message}
}

// each converts every item of a list. It never returns nil, which JSON would write as null.
func each[From, To any](items []From, convert func(From) To) []To {
	converted := make([]To, len(items))
	for i, item := range items {
		converted[i] = convert(item)
	}
	return converted
}
