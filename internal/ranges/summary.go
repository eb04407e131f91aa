package ranges

import (
	"cmp"
	"slices"

	"github.com/fleetplan/fleetplan/internal/fleet"
)

// A Summary is what the days of a study say together.
type Summary struct {
	Study fleet.Study
	Rows  []Row // one for each value

	// Planned counts the days that have plans. Hopeless ones have no valid plan at any value, even with more
	// vehicles, and are left out of the vehicles, distances and costs.
	Planned, Hopeless int

	Far []FarCustomer // the farthest first

	Estimated bool
}

// A Row sums up the days at one value of Dmax.
type Row struct {
	Dmax fleet.Metres

	// Complete reports that every planned day has a plan at this value.
	Complete bool

	// Fit days have a valid plan with the fleet, and Helped ones with at most MostExtra more vehicles. On Unreached
	// days a customer is out of reach, and on Unsolved ones no valid plan was found for another reason.
	Fit, Helped, Unreached, Unsolved int
	MostExtra                        int

	// UsualVehicles is enough on half of the days, or zero if no number is. Unlike Totals, it outlasts a few days without a plan.
	UsualVehicles int

	// Totals is nil unless every day has a valid plan, if need be with more vehicles.
	Totals *Totals

	// Replacement is nil unless the study has two types, and every day fits with some number replaced.
	Replacement *Replacement
}

// Totals are the figures of one plan for each day.
type Totals struct {
	Distance, TypeDistance fleet.Metres
	Cost                   fleet.Money

	// UsualVehicles is enough on half of the days, and MostVehicles on all.
	UsualVehicles, MostVehicles int
}

// Share returns how much of the distance the studied type drives, from 0 to 1.
func (t Totals) Share() float64 { return float64(t.TypeDistance) / float64(max(t.Distance, 1)) }

// A Replacement is the most vehicles of one type that the other can replace with every day still fitting.
type Replacement struct {
	Count, Of int
	Totals

	// Before is with none replaced, or nil if not every day fits then.
	Before *Totals

	// Hard counts the days that do not fit with one more replaced.
	Hard int

	// Proven reports that one more cannot be replaced, or that there is no more.
	Proven bool
}

// Spare reports that the days are driven as they were before, so that the new vehicles add nothing.
func (r Replacement) Spare() bool {
	return r.Count > 0 && r.Before != nil && r.Distance == r.Before.Distance && r.TypeDistance == r.Before.TypeDistance
}

// A FarCustomer is one who forces the range.
type FarCustomer struct {
	fleet.FarStop
	Needs fleet.Metres // the value of Dmax that reaches them, with the reserve
}

// A Cell is one day at one value.
type Cell struct {
	// Own is the plan with the fleet. Shown is the same, or the plan with more vehicles if only that is valid.
	Own, Shown fleet.CasePlan
}

// CellOf returns a day at a value, and whether that has been planned.
func CellOf(q fleet.Question, day fleet.StudyDay, dmax fleet.Metres) (Cell, bool) {
	c := day.Case(q, dmax, q.Joining)
	own, planned := day.Plan(c)
	if shown, ok := day.Plan(helped(c)); ok {
		return Cell{own, shown}, planned
	}
	return Cell{own, own}, planned
}

// Summarize sums up a study as far as it has come.
func Summarize(study fleet.Study) Summary {
	planned := slices.DeleteFunc(slices.Clone(study.Days), func(day fleet.StudyDay) bool { return len(day.Plans) == 0 })
	possible := slices.DeleteFunc(slices.Clone(planned), func(day fleet.StudyDay) bool {
		return !slices.ContainsFunc(day.Plans, func(plan fleet.CasePlan) bool { return plan.Status.Valid() })
	})
	s := Summary{
		Study: study, Planned: len(planned), Hopeless: len(planned) - len(possible), Far: farCustomers(study),
		Estimated: slices.ContainsFunc(planned, func(day fleet.StudyDay) bool { return day.Estimated }),
	}
	for _, dmax := range study.Values {
		row := countDays(study.Question, planned, dmax)
		shown := func(day fleet.StudyDay) fleet.CasePlan {
			cell, _ := CellOf(study.Question, day, dmax)
			return cell.Shown
		}
		if row.Complete {
			row.Totals, row.UsualVehicles = sum(possible, shown), usualVehicles(possible, shown)
		}
		if study.Replaces != "" && row.Complete {
			row.Replacement = replacement(study.Question, possible, dmax)
		}
		s.Rows = append(s.Rows, row)
	}
	return s
}

func countDays(q fleet.Question, days []fleet.StudyDay, dmax fleet.Metres) Row {
	row := Row{Dmax: dmax, Complete: len(days) > 0}
	for _, day := range days {
		switch cell, planned := CellOf(q, day, dmax); {
		case !planned:
			row.Complete = false
		case cell.Own.Status.Valid():
			row.Fit++
		case cell.Shown.Helped:
			row.Helped, row.MostExtra = row.Helped+1, max(row.MostExtra, cell.Shown.Extra)
		case cell.Own.OutOfReach > 0:
			row.Unreached++
		default:
			row.Unsolved++
		}
	}
	return row
}

// sum adds up one plan of each day. It returns nil unless all are valid.
func sum(days []fleet.StudyDay, planOf func(fleet.StudyDay) fleet.CasePlan) *Totals {
	if len(days) == 0 {
		return nil
	}
	t := Totals{UsualVehicles: usualVehicles(days, planOf)}
	for _, day := range days {
		plan := planOf(day)
		if !plan.Status.Valid() {
			return nil
		}
		t.Distance, t.TypeDistance, t.Cost = t.Distance+plan.Distance, t.TypeDistance+plan.TypeDistance, t.Cost+plan.Cost
		t.MostVehicles = max(t.MostVehicles, plan.Vehicles)
	}
	return &t
}

// usualVehicles returns the median. A day without a valid plan counts as needing more than any other.
func usualVehicles(days []fleet.StudyDay, planOf func(fleet.StudyDay) fleet.CasePlan) int {
	var vehicles []int
	for _, day := range days {
		if plan := planOf(day); plan.Status.Valid() {
			vehicles = append(vehicles, plan.Vehicles)
		}
	}
	if len(vehicles) <= len(days)/2 {
		return 0
	}
	slices.Sort(vehicles)
	return vehicles[len(days)/2]
}

func replacement(q fleet.Question, days []fleet.StudyDay, dmax fleet.Metres) *Replacement {
	with := func(count int) func(fleet.StudyDay) fleet.CasePlan {
		return func(day fleet.StudyDay) fleet.CasePlan {
			plan, _ := day.Plan(day.Case(q, dmax, count))
			return plan
		}
	}
	r := Replacement{Before: sum(days, with(0))}
	for _, day := range days {
		r.Of = max(r.Of, day.Replaceable)
	}
	for r.Count = r.Of; r.Count >= 0; r.Count-- {
		if totals := sum(days, with(r.Count)); totals != nil {
			r.Totals, r.Proven = *totals, r.Count == r.Of
			for _, day := range days {
				if status := with(r.Count + 1)(day).Status; !status.Valid() {
					r.Hard, r.Proven = r.Hard+1, r.Proven || status == fleet.Infeasible
				}
			}
			return &r
		}
	}
	return nil
}

func farCustomers(study fleet.Study) (far []FarCustomer) {
	const mostNamed = 5
	places := make(map[string]int)
	for _, day := range study.Days {
		for _, stop := range day.Far {
			at, seen := places[stop.ID]
			if !seen {
				at, places[stop.ID], far = len(far), len(far), append(far, FarCustomer{FarStop: stop})
			}
			c := &far[at]
			c.Length = max(c.Length, stop.Length)
			c.Needs = study.Needed(c.Length)
		}
	}
	slices.SortStableFunc(far, func(a, b FarCustomer) int { return cmp.Compare(b.Length, a.Length) })
	return far[:min(len(far), mostNamed)]
}

// Enough returns the row of the least value at which every planned day fits, and whether there is one.
func (s Summary) Enough() (Row, bool) {
	at := slices.IndexFunc(s.Rows, func(row Row) bool { return row.Complete && row.Fit == s.Planned })
	if at < 0 {
		return Row{}, false
	}
	return s.Rows[at], true
}

// Headline returns the value that answers the study's question, or zero. A study that only asks how many vehicles
// could be replaced is answered by the least value that replaces the most: that today's fleet fits is no news.
func (s Summary) Headline() fleet.Metres {
	if !s.onlyReplacing() {
		enough, _ := s.Enough()
		return enough.Dmax
	}
	rows := s.completeRows()
	if at := mostReplaced(rows); at >= 0 {
		return rows[at].Dmax
	}
	return 0
}

func (s Summary) onlyReplacing() bool { return s.Study.Replaces != "" && s.Study.Joining == 0 }

func (s Summary) completeRows() []Row {
	return slices.DeleteFunc(slices.Clone(s.Rows), func(row Row) bool { return !row.Complete })
}

func (r Row) replaced() int {
	if r.Replacement == nil {
		return 0
	}
	return r.Replacement.Count
}

// mostReplaced returns the first of some rows that replaces as many as the last, or -1 if that replaces none.
func mostReplaced(rows []Row) int {
	return slices.IndexFunc(rows, func(row Row) bool { return row.replaced() > 0 && row.replaced() == rows[len(rows)-1].replaced() })
}

// Priced reports that the vehicles have costs.
func (s Summary) Priced() bool {
	return slices.ContainsFunc(s.Rows, func(row Row) bool {
		return row.Totals != nil && row.Totals.Cost > 0 || row.Replacement != nil && row.Replacement.Cost > 0
	})
}
