package locate

import (
	"slices"

	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/streets/address"
)

// A Question is a place whose position a person has to settle, with what a search makes of its address.
type Question struct {
	CustomerID int64 // zero for the depot
	Version    int
	fleet.Place
	address.Result

	Awaited bool // the address server has not answered yet
}

// Questions are what is unsettled at a depot, or among the customers of one of its days.
type Questions struct {
	Depot     fleet.Depot
	Customers []fleet.Customer // those in question and those who are settled
	DayID     int64            // zero for the whole depot
	List      []Question       // the depot first, then the customers in the order they were added

	HasMap, HasServer, HasMatrix bool
	Area                         []fleet.Position // see Sources.Area
}

// NewQuestions finds what is unsettled. The depot needs a position even if it has no address.
func NewQuestions(sources Sources, depot fleet.Depot, customers []fleet.Customer) Questions {
	customers = slices.DeleteFunc(slices.Clone(customers), func(c fleet.Customer) bool { return c.Archived })
	sources = sources.around(depot)
	q := Questions{Depot: depot, Customers: customers, HasMap: sources.Map != nil, HasServer: sources.Answers != nil}
	ask := func(id int64, version int, place fleet.Place) {
		q.List = append(q.List, Question{id, version, place, sources.Find(place.Address), sources.Awaits(place.Address)})
	}
	if depot.Unsettled() || depot.Position == nil {
		ask(0, depot.Version, depot.Place)
	}
	for _, customer := range customers {
		if customer.Unsettled() {
			ask(customer.ID, customer.Version, customer.Place)
		}
	}
	if len(q.List) > 0 {
		q.Area = sources.Area()
	}
	return q
}

// Answerable reports whether a question is worth leading someone to. One who plans from a matrix alone is left in peace.
func (all Questions) Answerable(q Question) bool {
	placesAddresses := slices.ContainsFunc(all.Customers, func(c fleet.Customer) bool { return c.Basis == fleet.Matched })
	return q.Basis.Earlier() || (all.HasMap || all.HasServer) && (q.Address != "" || placesAddresses) && (!all.HasMatrix || placesAddresses)
}

// NeedsMap reports that the customers have addresses only, and that there is neither a map to find them on nor a matrix.
func (all Questions) NeedsMap() bool {
	return !all.HasMap && !all.HasServer && !all.HasMatrix && slices.ContainsFunc(all.Customers, fleet.Customer.Unsettled) &&
		!slices.ContainsFunc(all.Customers, func(c fleet.Customer) bool { return c.Position != nil })
}

// MostlyMissing reports that most customers' streets were not found, which suggests a map of another region.
func (all Questions) MostlyMissing() bool {
	missing := 0
	for _, q := range all.List {
		if q.Match == address.None && q.CustomerID != 0 {
			missing++
		}
	}
	return 2*missing > len(all.Customers)
}

// Overdue reports that the place has a sure match that it was not given yet, as in the moment after a map is ready.
func (q Question) Overdue() bool { return q.Match == address.Exact && q.Basis != fleet.PinnedEarlier }

// Reason says in a sentence why the place is asked about.
func (q Question) Reason() string {
	switch {
	case q.Basis == fleet.PinnedEarlier:
		return "The address has changed since its pin was set by hand."
	case q.Basis == fleet.GivenEarlier:
		return "The address has changed, and the position is still that of the earlier one."
	case q.Address == "":
		return "It has no address."
	case q.Match == address.None:
		return "The address was not found."
	}
	return q.Result.Reason()
}

// An Answer says where the depot or a customer is.
type Answer struct {
	CustomerID int64  // zero for the depot
	Ref        string // names either of them instead, if it is not empty
	Version    int    // of the record that the person saw; zero accepts any
	Position   fleet.Position
}
