package api

import (
	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/locate"
	"github.com/fleetplan/fleetplan/internal/streets/address"
)

// A Match is what a search makes of an address.
type Match struct {
	Match      address.Match `json:"match" enum:"exact,doubtful,none"`
	Doubt      address.Doubt `json:"doubt,omitempty" example:"spelling" doc:"Why a match is doubtful."`
	Reason     string        `json:"reason,omitempty" doc:"The same in a sentence."`
	Candidates []Candidate   `json:"candidates" nullable:"false" doc:"The best first."`
}

// A Candidate is a place that an address may mean.
type Candidate struct {
	Address string  `json:"address"`
	Lat     float64 `json:"lat"`
	Lon     float64 `json:"lon"`
}

// NewMatch returns a search's result as JSON.
func NewMatch(r address.Result) Match {
	m := Match{Match: r.Match, Doubt: r.Doubt, Reason: r.Reason(), Candidates: []Candidate{}}
	for _, c := range r.Candidates {
		m.Candidates = append(m.Candidates, Candidate{c.Label, c.Point.Lat(), c.Point.Lon()})
	}
	return m
}

// An UnsettledPlace is a customer, the depot or a further place of it, whose position a person has to settle.
type UnsettledPlace struct {
	ID      string   `json:"id" doc:"The customer's id in uploads and plans, or the depot's ref."`
	IsDepot bool     `json:"is_depot,omitempty" doc:"It is the depot, or another place where vehicles load, start or end."`
	Version int      `json:"version"`
	Name    string   `json:"name,omitempty"`
	Address string   `json:"address,omitempty"`
	Lat     *float64 `json:"lat,omitempty" doc:"The position of its earlier address, which plans use with a note until it is settled."`
	Lon     *float64 `json:"lon,omitempty"`
	Awaited bool     `json:"awaited,omitempty" doc:"The address server has not answered yet."`
	Match
}

// Addresses are what is unsettled at a depot.
type Addresses struct {
	Unsettled []UnsettledPlace `json:"unsettled" nullable:"false"`
	HasMap    bool             `json:"has_map"`
}

// NewAddresses returns a depot's questions as JSON.
func NewAddresses(questions locate.Questions) Addresses {
	all := Addresses{Unsettled: []UnsettledPlace{}, HasMap: questions.HasMap}
	for _, q := range questions.List {
		place := UnsettledPlace{ID: q.Ref, IsDepot: q.CustomerID == 0, Version: q.Version, Name: q.Name, Address: q.Address, Awaited: q.Awaited, Match: NewMatch(q.Result)}
		place.Lat, place.Lon = coordinates(q.Position)
		place.Reason = q.Reason()
		all.Unsettled = append(all.Unsettled, place)
	}
	return all
}

// A PinRequest says where a customer or the depot is. It counts as a pin set by hand.
type PinRequest struct {
	ID      string  `json:"id" minLength:"1" doc:"The customer's id in uploads and plans, or the depot's ref."`
	Version int     `json:"version,omitempty" minimum:"1" doc:"If it is given, the pin is refused when the record has changed since."`
	Lat     float64 `json:"lat" minimum:"-90" maximum:"90"`
	Lon     float64 `json:"lon" minimum:"-180" maximum:"180"`
}

// Answer returns the answer that the request gives.
func (r PinRequest) Answer() locate.Answer {
	return locate.Answer{Ref: clean(r.ID), Version: r.Version, Position: fleet.Position{Lat: r.Lat, Lon: r.Lon}}
}

// An AddressQuery is an address to look for.
type AddressQuery struct {
	Text string `query:"q" required:"true" maxLength:"500" doc:"The address in one line."`
}
