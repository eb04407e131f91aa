package fleet

// PlanDetails are a plan and how it stands with its day. What concerns its routes is zero until it has a result.
type PlanDetails struct {
	Plan     Plan
	Matrix   MatrixVersion // zero for a plan on estimates alone
	Remedies Remedies
	Changes  Changes

	ParentName string // of the plan that it was made from, unless that is pruned
	Past       bool   // its day is over

	// FromStudy says that it comes from a study, itself or through earlier plans. StudyID is zero once that is deleted.
	FromStudy bool
	StudyID   int64

	// Proposals wait to bring it up to date.
	Proposals []Proposal

	Leftovers []Leftover

	// Archived are the customers among its stops who are archived, unless the day is over.
	Archived []Place

	Publications Publications // of the plan's day

	// RouteChanges are those of its day, if it is the published plan and the day is not over.
	RouteChanges []RouteChange

	// Dropped is the work that publishing the plan would undo: the published plan, and those that only that one comes from.
	Dropped []PlanSummary
}

// Unowned names the vehicles with a route that a study made up. A vehicle without a type is only one of a number,
// and nothing says whether the depot has it.
func (d PlanDetails) Unowned() (names []string) {
	if !d.FromStudy || d.Plan.Result == nil {
		return nil
	}
	for _, route := range d.Plan.Result.Routes {
		if v := route.Vehicle; v.ID == 0 && v.Type.Name != "" {
			names = append(names, v.Name)
		}
	}
	return names
}

// A Comparison is the plans that someone has chosen to compare.
type Comparison struct {
	Plans      []Plan   // the finished ones, each once and in the order given
	Unfinished []string // the names of the rest

	// Matrices are the versions that the plans used, by ID.
	Matrices map[int64]MatrixVersion

	// Alternatives, where there is just one plan, are those that it could be compared with.
	Alternatives []PlanSummary
}

// DayDetails are what there is to know of a day.
type DayDetails struct {
	Standing Standing
	Vehicles []Vehicle // in use at the depot

	Orders    []DayOrder
	Published *Plan // nil unless the day has a published plan

	Plans     []PlanSummary // the newest, and the one that Standing speaks of
	MorePlans bool
	Sweeps    []SweepSummary

	Publications Publications

	// Earlier are the days that an empty day can be copied from.
	Earlier []DaySummary
}
