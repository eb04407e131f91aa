package fleet

import (
	"cmp"
	"slices"
)

// Check returns the faults of a period to report on.
func (p Period) Check() (faults Invalid) {
	const mostDays = 366
	switch days := p.Days(); {
	case days < 1:
		faults.Add("to", "%s is before the first day, %s. Choose a later day.", p.To, p.From)
	case days > mostDays:
		faults.Add("to", "A report covers at most %d days. Choose %s or earlier.", mostDays, p.From.AddDays(mostDays-1))
	}
	return faults
}

// A Report is the published plans of a period.
type Report struct {
	Period
	Plans []PlanSummary // by date, then by depot

	// Unit is the one that all the plans share, or else kilometres.
	Unit Unit

	// Goods are what the plans deliver, by their IDs, if their depots have named a unit or have several kinds of load.
	Goods map[int64]Goods

	// Shares split the plans by where their vehicles load, for the depots that have some which do so elsewhere.
	Shares []LoadingShare

	// Reported are the IDs of the plans on whose days something was reported from the road, by date.
	Reported []int64
}

// A LoadingShare is the part of some plans of a depot that was loaded at one place: the depot itself, or one of its bases.
type LoadingShare struct {
	DepotID       int64
	Name          string // of the place
	Routes, Stops int
	Distance      Metres
}

// Goods are an amount of each kind of load, with what it counts in.
type Goods struct {
	Units LoadUnits
	Loads Loads
}

// An Amount is a load of one kind, counted from 0.
type Amount struct {
	Kind int
	Unit LoadUnit
	Load Load
}

// NewReport puts plans in order.
func NewReport(period Period, plans []PlanSummary) Report {
	r := Report{Period: period, Unit: Kilometre, Plans: slices.SortedFunc(slices.Values(plans), func(a, b PlanSummary) int {
		return cmp.Or(a.Date.Compare(b.Date), cmp.Compare(a.DepotName, b.DepotName), cmp.Compare(a.DepotID, b.DepotID))
	})}
	if len(plans) > 0 && !slices.ContainsFunc(plans, func(p PlanSummary) bool { return p.Unit != plans[0].Unit }) {
		r.Unit = plans[0].Unit
	}
	return r
}

// Totals are the sums of some plans' figures.
type Totals struct {
	Plans, Stops, Unserved, Violations int

	// Vehicles counts a vehicle once for each day on which it drives.
	Vehicles int

	Distance  Metres
	Estimated bool // some of Distance is

	// TimeOut is the drivers' hours, of which Idle is spent waiting. Plans without driving times add none.
	TimeOut, Idle Seconds

	// Loads are kept apart by unit, and those without a named unit by kind.
	Loads []Amount

	// Costs are kept apart by currency. Plans without rates add none.
	Costs map[string]Money
}

// Sum adds up some of a report's plans.
func (r Report) Sum(plans ...PlanSummary) Totals {
	t := Totals{Plans: len(plans), Costs: map[string]Money{}}
	for _, plan := range plans {
		k := plan.KPIs
		t.Stops += k.StopsServed
		t.Unserved += k.StopsUnserved
		t.Violations += k.Violations
		t.Vehicles += k.VehiclesUsed
		t.Distance += k.Distance
		t.Estimated = t.Estimated || plan.Estimated
		t.TimeOut, t.Idle = t.TimeOut+k.TimeOut, t.Idle+k.Idle
		t.addGoods(r.Goods[plan.ID])
		if k.Cost > 0 {
			t.Costs[plan.Currency] += k.Cost
		}
	}
	return t
}

func (t *Totals) addGoods(goods Goods) {
	for kind, load := range goods.Loads {
		unit := goods.Units[kind]
		same := slices.IndexFunc(t.Loads, func(a Amount) bool { return a.Unit == unit && (a.Kind == kind || !unit.IsVague()) })
		if same >= 0 {
			t.Loads[same].Load += load
		} else if load != 0 {
			t.Loads = append(t.Loads, Amount{kind, unit, load})
		}
	}
}

// DepotTotals are one depot's part of a report, under the name in its latest plan.
type DepotTotals struct {
	DepotID int64
	Name    string
	Totals
}

// ByDepot returns the totals of each depot, in order of name.
func (r Report) ByDepot() []DepotTotals {
	plansOf := make(map[int64][]PlanSummary)
	for _, plan := range r.Plans {
		plansOf[plan.DepotID] = append(plansOf[plan.DepotID], plan)
	}
	depots := make([]DepotTotals, 0, len(plansOf))
	for id, plans := range plansOf {
		depots = append(depots, DepotTotals{id, plans[len(plans)-1].DepotName, r.Sum(plans...)})
	}
	slices.SortFunc(depots, func(a, b DepotTotals) int {
		return cmp.Or(cmp.Compare(a.Name, b.Name), cmp.Compare(a.DepotID, b.DepotID))
	})
	return depots
}

// ByDate returns the totals of each date of the period, those without a plan included.
func (r Report) ByDate() []Totals {
	plansOn := make(map[Date][]PlanSummary)
	for _, plan := range r.Plans {
		plansOn[plan.Date] = append(plansOn[plan.Date], plan)
	}
	dates := make([]Totals, r.Days())
	for i := range dates {
		dates[i] = r.Sum(plansOn[r.From.AddDays(i)]...)
	}
	return dates
}
