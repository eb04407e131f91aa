package offline

import (
	"fmt"

	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/locate"
	"github.com/fleetplan/fleetplan/internal/streets/address"
	"github.com/fleetplan/fleetplan/internal/words"
)

// toLocate returns the places whose distances are wanted: those of the day, or all if there is no day.
func (r *dayReader) toLocate() (places []*fleet.Place) {
	if r.in.Depot.Ref == "" {
		for i := range r.places {
			places = append(places, &r.places[i])
		}
		return places
	}
	places = append(places, &r.in.Depot.Place)
	for i := range r.in.Stops {
		places = append(places, &r.in.Stops[i].Place)
	}
	for i := range r.in.Bases {
		places = append(places, &r.in.Bases[i].Place)
	}
	return places
}

// locateAddresses gives a position to each place that has only an address. Whatever is not sure is a fault, unless the
// request accepts best guesses or has a matrix that needs no positions.
func (r *dayReader) locateAddresses() error {
	var faults fleet.Invalid
	var guesses []string
	found := map[string]*fleet.Position{}
	for _, place := range r.toLocate() {
		position, seen := found[place.Ref]
		if !place.Unsettled() {
			continue
		} else if seen {
			place.Position = position
			continue
		}
		fault := func(format string, args ...any) {
			faults = append(faults, fleet.Fault{File: r.Day.Stops, Message: place.Mention() + ": " + fmt.Sprintf(format, args...)})
		}
		switch result := r.streets.Addresses.Find(place.Address); {
		case result.Match == address.None:
			fault("%q was not found on the map. Correct the address, or add its coordinates.", place.Address)
		case result.Match == address.Doubtful && !r.Day.AcceptDoubtful:
			fault("%q may be %q. %s Correct the address, add its coordinates, or use --accept-doubtful.", place.Address, result.Candidates[0].Label, result.Reason())
		case result.Match == address.Doubtful:
			guesses = append(guesses, place.Mention()+" at "+result.Candidates[0].Label)
			fallthrough
		default:
			place.Position = new(locate.Position(result.Candidates[0].Point))
		}
		found[place.Ref] = place.Position
	}
	if len(guesses) > 0 {
		r.noteOfStops("doubtful_addresses", `the best guess was taken for %s. "fleetplan locate" says what is doubtful.`, words.Some(guesses))
	}
	if r.Day.Matrix != "" {
		return nil
	}
	return faults.Err()
}
