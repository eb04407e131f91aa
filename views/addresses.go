package views

import (
	"slices"

	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/locate"
	"github.com/fleetplan/fleetplan/internal/streets/address"
	"github.com/fleetplan/fleetplan/views/draw"
	"github.com/fleetplan/fleetplan/views/ui"
	"github.com/fleetplan/fleetplan/views/urls"
)

// AddressesView is what the page of unsettled addresses shows.
type AddressesView struct {
	locate.Questions
	Current int // in the List

	// Search is what the page found for the form's field q, which starts as the current address.
	Search Search
	Form   ui.Form
	Layers draw.MapLayers
}

// A Search is the outcome of looking for an address.
type Search struct {
	address.Result
	Failure string // of the address server
}

func (v AddressesView) question() locate.Question { return v.List[v.Current] }

func (v AddressesView) url(q locate.Question) string {
	return QuestionURL(v.Depot.ID, v.DayID, q.Subject)
}

// QuestionURL opens the page of addresses at one place.
func QuestionURL(depotID, dayID int64, subject locate.Subject) string {
	return urls.WithQuery(urls.Address(depotID, dayID, subject.CustomerID), "place", unlessZero(subject.BaseID, urls.ID))
}

// recordURL is the form in which the address of a question is corrected.
func (v AddressesView) recordURL(q locate.Question) string {
	switch {
	case q.CustomerID != 0:
		return urls.Customer(q.CustomerID) + "/edit"
	case q.BaseID != 0:
		return urls.Base(q.BaseID)
	}
	return urls.Depot(v.Depot.ID)
}

// pinnedID is the customer's ID that pinMap takes for a question.
func pinnedID(q locate.Question) int64 {
	if q.BaseID != 0 {
		return newCustomer
	}
	return q.CustomerID
}

// NextURL is where to go once the addresses are done with.
func (v AddressesView) NextURL() string {
	if v.DayID != 0 {
		return urls.NewPlan(v.DayID)
	}
	return urls.Customers(v.Depot.ID)
}

func (v AddressesView) nextLabel() string {
	if v.DayID != 0 {
		return "Go on to planning"
	}
	return "Back to the customers"
}

// shown keeps the list short, and the current question in it.
func (v AddressesView) shown() []locate.Question {
	const most, before = 50, 5
	from := max(0, min(v.Current-before, len(v.List)-most))
	return v.List[from:min(len(v.List), from+most)]
}

func (v AddressesView) awaited() (count int) {
	for _, q := range v.List {
		if q.Awaited {
			count++
		}
	}
	return count
}

// searched reports whether the page shows the results of another text than the address.
func (v AddressesView) searched() bool {
	return address.Key(v.Form.Get("q")) != address.Key(v.question().Address)
}

// AnswerForm fills the forms of a question. The pin starts where the place is, or else on the best candidate.
func AnswerForm(q locate.Question, query string, found address.Result) ui.Form {
	form := ui.NewForm("q", query)
	pin := q.Position
	if len(found.Candidates) > 0 && (pin == nil || query != q.Address) {
		pin = new(locate.Position(found.Candidates[0].Point))
	}
	if pin != nil {
		SetPin(form, *pin)
	}
	return form
}

// pickValue is how a button sends a position.
func pickValue(at fleet.Position) string { return degrees(at.Lat) + " " + degrees(at.Lon) }

func questionBadge(q locate.Question) (ui.Tone, string) {
	switch {
	case q.Basis.Earlier():
		return ui.Warning, "New address"
	case q.Address == "":
		return ui.Bad, "No position"
	case q.Awaited:
		return ui.Neutral, "Looking it up"
	case q.Match == address.None:
		return ui.Bad, "Not found"
	}
	return ui.Warning, "Doubtful"
}

func questionTitle(q locate.Question) string {
	if q.IsDepot() {
		return q.Label() + " (the depot)"
	}
	return q.Label()
}

func (s Search) verdict() string {
	if s.Match == address.Exact {
		return "This is a sure match."
	}
	return s.Reason()
}

// unsettledAmong counts those of a depot's customers in use whose addresses wait to be settled.
// It spares a depot that plans from a matrix, with no positions at all.
func unsettledAmong(customers []fleet.Customer) int {
	if !slices.ContainsFunc(customers, func(c fleet.Customer) bool { return c.Position != nil }) {
		return 0
	}
	return len(slices.DeleteFunc(slices.Clone(customers), func(c fleet.Customer) bool { return c.Archived || !c.Unsettled() }))
}
