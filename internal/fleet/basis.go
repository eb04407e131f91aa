package fleet

// A Basis names what to plan: a depot's date, an earlier plan, or both. See PlanRequest for what each means.
type Basis struct {
	DepotID  int64
	Date     Date
	ParentID int64
}
