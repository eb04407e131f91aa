package fleet

// A SweepFilter selects a page of sweeps, newest first. A zero field selects all.
type SweepFilter struct {
	DepotID int64
	Date    Date
	Before  int64 // only those with a lower ID
	Limit   int
}

// A ListedSweep is a summary with the depot and date of its day, for lists across days.
type ListedSweep struct {
	SweepSummary
	DepotID int64
	Date    Date
}
