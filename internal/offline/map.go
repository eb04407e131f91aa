package offline

import (
	"context"
	"errors"
	"os"
	"slices"
	"time"

	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/roads"
	"github.com/fleetplan/fleetplan/internal/roads/streetmap"
	"github.com/fleetplan/fleetplan/internal/streets"
	"github.com/fleetplan/fleetplan/internal/streets/osmfile"
)

var drivingFlags = map[string]string{"height": "--vehicle-height", "weight": "--vehicle-weight", "time_factor": "--time-factor"}

// readMap prepares the street map, if there is one, and finds the addresses on it. Preparing does not count toward --time, which it could use up.
func (r *dayReader) readMap(ctx context.Context) error {
	if r.Day.Map == "" {
		return nil
	}
	if r.streets = r.reading.streets; r.streets != nil {
		return r.locateAddresses()
	}
	if faults := r.Day.Driving.Check(); faults != nil {
		return invalid("%s: %s", drivingFlags[faults[0].Field], faults[0].Message)
	}
	options := streets.Options{Reach: r.Day.MapReach * fleet.Kilometre.Size()}
	if options.Reach > 0 {
		first := slices.IndexFunc(r.places, func(p fleet.Place) bool { return p.Ref == r.in.Depot.Ref || r.in.Depot.Ref == "" })
		if first < 0 || r.places[first].Position == nil {
			return invalid("--map-reach needs the coordinates of the depot, or of the first row if there is no depot.")
		}
		options.Around = append(options.Around, streetmap.Point(*r.places[first].Position))
	}
	began := time.Now()
	err := readFile(r.Day.Map, func(file *os.File) (err error) {
		r.streets, err = streets.Prepare(ctx, file, options)
		return err
	})
	r.Started = r.Started.Add(time.Since(began))
	if err != nil {
		return mapFault(r.Day.Map, err)
	}
	r.reading.streets = r.streets
	return r.locateAddresses()
}

// mapFault makes a fault of a map file bad input.
func mapFault(path string, err error) error {
	if fault, ok := errors.AsType[osmfile.Error](err); ok {
		return fleet.Invalid{{File: path, Message: fault.Error()}}
	}
	return err
}

func (r *dayReader) router() *streetmap.Router { return streetmap.New(r.streets, r.Day.Driving) }

// atlas is nil without a map.
func (r *dayReader) atlas() fleet.Atlas {
	if r.streets == nil {
		return nil
	}
	return r.router()
}

// survey measures between the places on the map, and notes those that are far from a street.
func (r *dayReader) survey(ctx context.Context, places []fleet.Place) (roads.Survey, error) {
	if unplaced := roads.Unplaced(places); unplaced.Count > 0 {
		return roads.Survey{}, invalid("%s has no coordinates for %v. Add them, or an address that the map has.", r.Day.Stops, unplaced)
	}
	survey, err := new(roads.Survey).Renew(ctx, r.router(), places, nil)
	r.notes = append(r.notes, survey.FarSnaps(places, r.Day.Unit)...)
	return survey, err
}
