package locate

import (
	"slices"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/geo"

	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/streets/address"
)

// Sources are where addresses are looked for. Either may be missing.
type Sources struct {
	Map *address.Index

	// Answers are what the address server has said so far, by address.Key. They are nil if there is no server.
	Answers map[string][]Hit
}

// A Hit is a place that the address server found. It is stored as JSON.
type Hit struct {
	address.House
	Label string
}

// Any reports whether there is anywhere to look.
func (s Sources) Any() bool { return s.Map != nil || s.Answers != nil }

// around drops a map that lies far from a depot. An address without a town would otherwise match its namesake there.
func (s Sources) around(depot fleet.Depot) Sources {
	const far = 100_000
	if s.Map != nil && depot.Position != nil {
		if bound, ok := s.Map.Bound(); ok && !geo.BoundPad(bound, far).Contains(orb.Point{depot.Position.Lon, depot.Position.Lat}) {
			s.Map = nil
		}
	}
	return s
}

// Area returns two opposite corners of the map, or nil if there is none.
func (s Sources) Area() []fleet.Position {
	if s.Map != nil {
		if bound, ok := s.Map.Bound(); ok {
			return []fleet.Position{Position(bound.Min), Position(bound.Max)}
		}
	}
	return nil
}

// Find looks on the map, and for what that lacks among the server's answers.
func (s Sources) Find(text string) address.Result {
	result := address.Result{Match: address.None}
	if s.Map != nil {
		result = s.Map.Find(text)
	}
	if result.Match == address.Exact || len(s.Answers) == 0 {
		return result
	}
	hits := s.Answers[address.Key(text)]
	if len(hits) == 0 {
		return result
	}
	houses, offered := make([]address.House, len(hits)), make([]address.Candidate, len(hits))
	for i, hit := range hits {
		houses[i], offered[i] = hit.House, address.Candidate{Point: hit.Point, Street: hit.Street, Label: hit.Label}
	}
	// Where the map knows several places that fit, the server's choice of one settles nothing.
	if sure, ok := address.Confirm(text, houses); ok && result.Doubt != address.Several {
		return address.Result{Match: address.Exact, Candidates: []address.Candidate{sure}}
	}
	if result.Match == address.None {
		result.Match, result.Doubt = address.Doubtful, address.Unconfirmed
	}
	result.Candidates = slices.Concat(result.Candidates, offered)
	return result
}

// Awaits reports whether the server is still to be asked about an address that has no sure match.
func (s Sources) Awaits(text string) bool {
	key := address.Key(text)
	_, answered := s.Answers[key]
	return s.Answers != nil && key != "" && !answered && s.Find(text).Match != address.Exact
}
