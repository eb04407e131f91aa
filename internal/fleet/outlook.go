package fleet

// An Outlook is what is known about a request before any search, to help choose its values.
type Outlook struct {
	DayID int64
	Input Input

	// Own are the vehicles that FleetChoice.Own stands for, and Matrices the depot's versions, newest first.
	Own      []Vehicle
	Matrices []MatrixVersion

	// BrokenDown names the vehicles, other than the depot's own, that broke down on the day. A number of vehicles leaves them out.
	BrokenDown []string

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
