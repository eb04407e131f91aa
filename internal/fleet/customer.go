package fleet

// A Delivery is what a visit involves.
type Delivery struct {
	Load    Load
	Service Seconds
	Window  Window // bounds the start of service
	Note    string // for the driver
}

// A Customer is the lasting record of a place that is delivered to.
type Customer struct {
	ID      int64
	DepotID int64
	Place

	// Usual fills in a new order of this customer.
	Usual Delivery

	Archived bool
	Version  int
}
