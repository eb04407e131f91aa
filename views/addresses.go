package views

import (
	"slices"
	"strconv"

	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/locate"
	"github.com/fleetplan/fleetplan/internal/streets/address"
	"github.com/fleetplan/fleetplan/internal/words"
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

// SetPin fills a form's coordinates.
func SetPin(form ui.Form, at fleet.Position) {
	form.Values.Set("lat", degreesValue(at.Lat))
	form.Values.Set("lon", degreesValue(at.Lon))
}

func degreesValue(degrees float64) string { return strconv.FormatFloat(degrees, 'f', -1, 64) }

// pickValue is how a button sends a position.
func pickValue(at fleet.Position) string { return degreesValue(at.Lat) + " " + degreesValue(at.Lon) }

func questionBadge(q locate.Question) (ui.Tone, string) {
	switch {
	case q.Basis.Earlier():
		return ui.Warning, "New address"
	case q.Address == "":
		return ui.Bad, "No position"
	case q.Awaited:
		return ui.Neutral, "Being asked"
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

// pinMap draws the form's coordinates and a search's candidates among the depot's places, but for the one being placed.
func (p PlaceMap) pinMap(customerID int64, form ui.Form, found address.Result) draw.PinMap {
	m := draw.PinMap{Map: draw.Map{Title: "The pin among the depot's places", Unit: p.Depot.Unit}}
	if customerID != depotItself {
		m.Depot = p.Depot.Place
	}
	for _, customer := range p.Customers {
		if customer.Position != nil && customer.ID != customerID {
			m.Unplanned = append(m.Unplanned, fleet.Stop{Place: customer.Place})
			m.Around = append(m.Around, *customer.Position)
		}
	}
	if m.Depot.Position != nil {
		m.Around = append(m.Around, *m.Depot.Position)
	}
	lat, latErr := strconv.ParseFloat(form.Get("lat"), 64)
	lon, lonErr := strconv.ParseFloat(form.Get("lon"), 64)
	if pin := (fleet.Position{Lat: lat, Lon: lon}); latErr == nil && lonErr == nil && len(fleet.CheckPlace("", &pin)) == 0 {
		m.Pin = &pin
	}
	for _, candidate := range found.Candidates {
		m.Candidates = append(m.Candidates, locate.Position(candidate.Point))
	}
	switch {
	case found.Town != nil:
		const reach = 0.008 // degrees, or about a kilometre
		town := locate.Position(*found.Town)
		m.Around = []fleet.Position{{Lat: town.Lat - reach, Lon: town.Lon - reach}, {Lat: town.Lat + reach, Lon: town.Lon + reach}}
	case len(m.Around) > 0:
	case p.Area != nil:
		m.Around = p.Area
	case p.Layers.Leaflet && p.Layers.Tiles != "":
		m.Around = []fleet.Position{{Lat: -45, Lon: -85}, {Lat: 65, Lon: 85}}
	}
	return m
}

// The customer's ID that stands for the depot, and for any other place that is no saved customer.
const depotItself, newCustomer = 0, -1

// unsettledAmong counts those of a depot's customers in use whose addresses wait to be settled.
// It spares a depot that plans from a matrix, with no positions at all.
func unsettledAmong(customers []fleet.Customer) int {
	if !slices.ContainsFunc(customers, func(c fleet.Customer) bool { return c.Position != nil }) {
		return 0
	}
	return len(slices.DeleteFunc(slices.Clone(customers), func(c fleet.Customer) bool { return c.Archived || !c.Unsettled() }))
}

// reachHint says which days a change of a customer's name, address or position reaches. They come latest first.
func reachHint(days []fleet.DaySummary) string {
	if len(days) == 0 {
		return "Orders of past days keep the name, address and position that they had."
	}
	return "A change reaches the orders of " + words.Days(days) + ". Past days keep what they had."
}

var basisWords = map[fleet.PositionBasis]string{fleet.Matched: "found from the address", fleet.Pinned: "set by hand"}

// wantsMap reports whether a street map is the next thing that an input lacks. It is not for a list of bare ids, nor while
// the stops are placed and the depot is not.
func wantsMap(in fleet.Input) bool {
	return in.Depot.Position != nil || in.Unsettled() > 0 && len(withoutPosition(in)) == len(in.Places())
}
