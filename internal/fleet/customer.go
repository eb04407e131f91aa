package fleet

// A Customer is the lasting record of a place that is delivered to.
type Customer struct {
	ID      int64
	DepotID int64
	Place

	// Usual fills in a new order of this customer.
	Usual Delivery

	// Standing has a form of its own, so saving the rest of a customer leaves it alone.
	Standing StandingOrder

	Archived bool
	Version  int
}
