package fleet

// An Outlook is what is known about a request before any search, to help choose its values.
type Outlook struct {
	DayID int64
	Input Input

	// UnderWay reports that the day's vehicles have left, so that a plan goes on from now. A sweep does not.
	UnderWay bool

	// Own are the vehicles that FleetChoice.Own stands for, and Matrices the depot's versions, newest first.
	Own      []Vehicle
	Matrices []MatrixVersion

	// Before are those that FleetChoice.AsBefore stands for, unless they are the same as Own.
	Before []Vehicle

	// Archived are the customers among the stops who are archived, unless the day is over.
	Archived []Place

	// Map is nil unless the depot lies on a street map.
	Map *MapOutlook

	// Lacking are the places that the chosen matrix does not have.
	Lacking []Place

	// Unfetched counts the places whose distances the road router has yet to be asked for, where one is in use.
	// FetchID is the fetch that is asking for them now, or zero.
	Unfetched int
	FetchID   int64

	// LeastDmax reaches every stop, and Farthest is the stop that needs it. Zero means that it is not known.
	LeastDmax Metres
	Farthest  Stop
}
