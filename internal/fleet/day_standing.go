package fleet

// A Standing is how far a depot has come with one day.
type Standing struct {
	Depot Depot
	Day   DaySummary
	Stage Stage

	// Plan is the one that the Stage speaks of. It is zero before there is one.
	Plan PlanSummary

	// LeftOut counts the stops of the day that a remedy took out of that plan.
	LeftOut int

	// Due counts the standing orders that a day without orders could be filled with.
	Due int

	// Shares split that plan by where its vehicles load, if some do so elsewhere. Only Today has them.
	Shares []LoadingShare

	// Stamp moves whenever the day, or a record that its plans depend on, changes. It is empty for a day without plans.
	Stamp string

	// These tell of the published plan on the road. Lists of days leave them out, and Progress may be nil if nothing is marked.
	Progress     *DayProgress
	RouteChanges []RouteChange
}

// A Stage is a step on a day's way from orders to a published plan.
type Stage int

// The stages.
const (
	StageNoOrders Stage = iota
	StageUnplanned
	StagePlanning
	StageFailed
	StagePlanned
	StageOutOfDate
	StagePublished
)
