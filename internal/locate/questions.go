package locate

import (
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

// Questions are all that is unsettled at a depot.
type Questions struct {
	Depot fleet.Depot
	List  []Question // the depot first, then its customers in the order they were added

	HasMap, HasServer bool
}

// NewQuestions finds what is unsettled. The depot needs a position even if it has no address.
func NewQuestions(sources Sources, depot fleet.Depot, customers []fleet.Customer) Questions {
	q := Questions{Depot: depot, HasMap: sources.Map != nil, HasServer: sources.Answers != nil}
	ask := func(id int64, version int, place fleet.Place) {
		q.List = append(q.List, Question{id, version, place, sources.Find(place.Address), sources.Awaits(place.Address)})
	}
	if depot.Unsettled() || depot.Position == nil {
		ask(0, depot.Version, depot.Place)
	}
	for _, customer := range customers {
		if customer.Unsettled() && !customer.Archived {
			ask(customer.ID, customer.Version, customer.Place)
		}
	}
	return q
}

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
	CustomerID int64 // zero for the depot
	Version    int   // of the record that the person saw
	Position   fleet.Position
}
