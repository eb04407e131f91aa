package locate

import (
	"cmp"
	"slices"

	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/streets/address"
)

// A Subject names the record of a place: a customer, a base, or with neither the depot.
type Subject struct{ CustomerID, BaseID int64 }

// IsDepot reports whether it names the depot.
func (s Subject) IsDepot() bool { return s == Subject{} }

// Before reports whether it is asked about before another.
func (s Subject) Before(other Subject) bool {
	return cmp.Or(cmp.Compare(s.CustomerID, other.CustomerID), cmp.Compare(s.BaseID, other.BaseID)) < 0
}

// A Question is a place whose position a person has to settle, with what a search makes of its address.
type Question struct {
	Subject
	Version int
	fleet.Place
	address.Result

	Awaited bool // the address server has not answered yet
}

// Questions are what is unsettled at a depot, or among the customers of one of its days.
type Questions struct {
	Depot     fleet.Depot
	Customers []fleet.Customer // those in question and those who are settled
	DayID     int64            // zero for the whole depot
	List      []Question       // the depot first, then its bases and its customers in the order they were added

	HasMap, HasServer, HasMatrix bool
	Area                         []fleet.Position // see Sources.Area
}

// NewQuestions finds what is unsettled. The depot needs a position even if it has no address,
// and so does any other place where the street map is to measure between places that have one.
func NewQuestions(sources Sources, depot fleet.Depot, customers []fleet.Customer, bases ...fleet.Base) Questions {
	customers = slices.DeleteFunc(slices.Clone(customers), func(c fleet.Customer) bool { return c.Archived })
	sources = sources.around(depot)
	q := Questions{Depot: depot, Customers: customers, HasMap: sources.Map != nil, HasServer: sources.Answers != nil}
	ask := func(subject Subject, version int, place fleet.Place) {
		q.List = append(q.List, Question{subject, version, place, sources.Find(place.Address), sources.Awaits(place.Address)})
	}
	if depot.Unsettled() || depot.Position == nil {
		ask(Subject{}, depot.Version, depot.Place)
	}
	measured := q.HasMap && slices.ContainsFunc(customers, func(c fleet.Customer) bool { return c.Position != nil })
	for _, base := range fleet.BasesInUse(bases) {
		if base.Unsettled() || measured && base.Position == nil {
			ask(Subject{BaseID: base.ID}, base.Version, base.Place)
		}
	}
	for _, customer := range customers {
		if customer.Unsettled() || measured && customer.Position == nil {
			ask(Subject{CustomerID: customer.ID}, customer.Version, customer.Place)
		}
	}
	if len(q.List) > 0 {
		q.Area = sources.Area()
	}
	return q
}

// WithMatrix returns the questions of a depot that has uploaded a matrix, for which an id is enough.
func (all Questions) WithMatrix() Questions {
	all.HasMatrix = true
	all.List = slices.DeleteFunc(slices.Clone(all.List), func(q Question) bool { return !q.IsDepot() && !q.Unsettled() })
	return all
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
		if q.Match == address.None && q.CustomerID != 0 && q.Address != "" {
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

// An Answer says where the depot, a base or a customer is.
type Answer struct {
	Subject
	Ref      string // names the place instead, if it is not empty
	Version  int    // of the record that the person saw; zero accepts any
	Position fleet.Position
}
