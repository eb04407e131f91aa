package fleet

import "time"

// A PlanSummary is a plan without its stops and routes, for lists.
type PlanSummary struct {
	ID       int64
	DayID    int64
	ParentID int64
	SweepID  int64
	Origin   Origin
	Name     string

	// The depot's name, unit, currency and time zone are those that the plan was made with.
	DepotID   int64
	DepotName string
	Unit      Unit
	Currency  string
	TimeZone  string

	Date     Date
	Stops    int
	Vehicles int // that it could use
	MatrixID int64
	Detour   float64
	Settings Settings

	State    State
	Failure  string
	Progress Progress

	// These are zero until the plan is Done.
	Status     Status
	KPIs       KPIs
	LowerBound float64
	Timed      bool
	Estimated  bool

	Program   string
	CreatedBy string
	CreatedAt time.Time
	Published bool

	Stopped, Remedied bool
}

// Zone returns the time zone of the plan's depot.
func (p PlanSummary) Zone() *time.Location { return Depot{TimeZone: p.TimeZone}.Zone() }

// Summary returns the plan as a list shows it.
func (p Plan) Summary() PlanSummary {
	in := p.Input
	s := PlanSummary{
		ID: p.ID, DayID: p.DayID, ParentID: p.ParentID, SweepID: p.SweepID, Origin: p.Origin, Name: p.Name,
		DepotID: in.Depot.ID, DepotName: in.Depot.Label(), Unit: in.Depot.Unit, Currency: in.Depot.Currency, TimeZone: in.Depot.TimeZone,
		Date: in.Date, Stops: len(in.Stops), Vehicles: len(in.Vehicles), MatrixID: in.MatrixID, Detour: in.Detour, Settings: in.Settings,
		State: p.State, Failure: p.Failure, Progress: p.Progress,
		Program: p.Program, CreatedBy: p.CreatedBy, CreatedAt: p.CreatedAt, Published: p.Published,
		Stopped: p.Stopped, Remedied: p.Remedied,
	}
	if r := p.Result; r != nil {
		s.Status, s.KPIs, s.LowerBound, s.Timed, s.Estimated = r.Status, r.KPIs, r.LowerBound, r.Timed, r.Estimated
	}
	return s
}

// A PlanFilter selects a page of plans. A zero field selects all.
type PlanFilter struct {
	DepotID, DayID int64
	From, To       Date // both included
	Origin         Origin
	Published      bool
	NotSwept       bool // leaves out the values of sweeps, unless published

	// Plans come by latest date, and within a date newest first. Newest orders them by age alone,
	// and Before then continues after the plan of that ID.
	Newest bool
	Before int64
	ByDay  bool // keeps each depot's plans together within a date

	Offset, Limit int
}

// A CustomerVisit is what one plan did with one of a customer's stops.
type CustomerVisit struct {
	Plan   PlanSummary
	StopID string

	// Vehicle is empty if the plan left the stop out, and Reason then says why.
	Vehicle  string
	Route    int // the Index of its Route
	Sequence int // from 1
	Arrival  time.Time
	Reason   string
}

// OnlyEstimatesDmax is that of the plan's result.
func (p PlanSummary) OnlyEstimatesDmax() bool {
	return Result{Estimated: p.Estimated, KPIs: p.KPIs}.OnlyEstimatesDmax()
}
