package fleet

// A Day is one depot's work on one date.
type Day struct {
	ID      int64
	DepotID int64
	Date    Date
	Orders  []Order

	// Unavailable lists the IDs of the vehicles that cannot drive on this day.
	Unavailable []int64

	// BrokenDown names those that cannot either, and that are only counted in its plans.
	BrokenDown []string

	Version int // rises with each change of the above

	// Known are the stops whose IDs must go on meaning the same deliveries, because visits are recorded under them.
	Known []KnownStop
}

// An Order is a customer on a day.
type Order struct {
	ID       int64
	Customer Customer
	Delivery
}

// A Stop is one visit to be planned.
type Stop struct {
	// ID is unique within a plan. It is the place's Ref, with "#2" and so on for further visits to one place.
	ID         string
	CustomerID int64 // zero for a stop from a file
	Place
	Delivery
}

// A DaySummary is a day without its orders, for lists.
type DaySummary struct {
	ID      int64 // zero for a date that has no day yet
	DepotID int64
	Date    Date

	Orders, Customers int
	Load              Load

	Plans     int // of a sweep's plans, only a published one counts
	Published bool
}
