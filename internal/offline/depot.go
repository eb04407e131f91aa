package offline

import (
	"slices"

	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/sheet"
	"github.com/fleetplan/fleetplan/internal/words"
)

// findDepot takes the depot from its row. Most exports of orders have none: then the matrix or --depot-at places it.
func (r *dayReader) findDepot(list sheet.StopList) error {
	id := r.Day.Depot
	at, notes := list.FindDepot(id)
	if at < 0 && id == "" && r.Day.DepotAt != "" {
		id = "depot"
		at, notes = list.FindDepot(id)
	}
	switch r.notes = append(r.notes, notes...); {
	case at >= 0:
		r.in.Depot = fleet.Depot{Place: list.Stops[at].Place, Hours: list.Stops[at].Window}
	case id == "":
		return invalid("%s: no row is marked as the depot. Give its id in the list or the matrix with --depot, or its coordinates with --depot-at.", list.File)
	case r.Day.DepotAt == "" && r.Day.Matrix == "":
		var ids []string
		for _, stop := range list.Stops {
			ids = append(ids, stop.Ref)
		}
		return invalid("%s: no row has the depot's id %q. The ids are %s. If the depot is not in the list, add --depot-at LAT,LON.", list.File, id, words.Some(slices.Compact(ids)))
	default:
		r.in.Depot.Ref = id
		if r.Day.Depot != "" {
			r.noteOfStops("depot", "no row has the id %q, so the depot is a place of its own and every row is a stop.", id)
		}
	}
	if r.Day.DepotAt == "" {
		return nil
	}
	position, err := sheet.ParsePosition(r.Day.DepotAt)
	if r.in.Depot.Position = position; err != nil {
		return invalid("--depot-at: %s", err)
	}
	return nil
}

// loadedDepot warns that a depot's load is not delivered. If it is plainly a customer, since another row is the depot, that is a fault.
func (r *dayReader) loadedDepot(list sheet.StopList, row sheet.StopRow) error {
	other := slices.IndexFunc(list.Stops, func(s sheet.StopRow) bool { return s.Ref != row.Ref && (s.Depot || s.NamedDepot() && s.Load == 0) })
	if other >= 0 && !row.Depot && !row.NamedDepot() {
		return invalid("%s row %d: --depot names %q, a customer whose load of %s would not be delivered. The depot seems to be %q: name that, or empty this load.",
			list.File, row.Row, row.Ref, row.Load, list.Stops[other].Ref)
	}
	r.warn("%s: %q is a depot, so its load of %s is not delivered. If it is a customer, name the real depot with --depot or --depot-at.",
		list.File, row.Ref, row.Load)
	return nil
}

// readDepot completes the depot's row from the flags.
func (r *dayReader) readDepot() error {
	depot, size := &r.in.Depot, r.Day.Unit.Size()/fleet.Kilometre.Size()
	depot.Unit, depot.TimeZone = r.Day.Unit, r.Day.TimeZone
	depot.Speed = fleet.Speed(r.Day.Speed * size)
	depot.Rates = fleet.Rates{PerKm: fleet.Money(r.Day.DistanceCost / size), PerDay: fleet.Money(r.Day.VehicleCost)}
	if r.in.Date.IsZero() {
		r.in.Date = fleet.DateOf(r.Started.In(r.list.Zone))
	}
	_, _, err := r.flaggedHours()
	return err
}

// addBase takes a row that is marked as a depot and is not the main one.
func (r *dayReader) addBase(row sheet.StopRow) {
	r.in.Bases = slices.DeleteFunc(r.in.Bases, func(b fleet.Base) bool { return b.Ref == row.Ref })
	r.in.Bases = append(r.in.Bases, fleet.Base{Place: row.Place, Hours: row.Window})
}

// findBases turns the places that vehicles name into Refs, and drops the depots that no vehicle uses.
func (r *dayReader) findBases() error {
	places, refs := []fleet.Place{r.in.Depot.Place}, []string{r.in.Depot.Ref}
	for _, base := range r.in.Bases {
		places, refs = append(places, base.Place), append(refs, base.Ref)
	}
	used := make(map[string]bool)
	for i, vehicle := range r.in.Vehicles {
		duty := &r.in.Vehicles[i].Duty
		for _, name := range []*string{&duty.Depot, &duty.From, &duty.To} {
			if *name == "" {
				continue
			}
			at := named(places, *name, func(p fleet.Place) []string { return []string{p.Ref, p.Name, p.Address} })
			if at < 0 {
				return invalid("%s: %s uses the place %q, and the depots are %s. Give that place a row in %s with is_depot = yes, or leave the column out with --fleet-column HEADER=ignore.",
					r.Day.Fleet, vehicle.Name, *name, words.Some(refs), r.Day.Stops)
			}
			*name, used[refs[at]] = refs[at], true
		}
	}
	if unused := slices.DeleteFunc(refs[1:], func(ref string) bool { return used[ref] }); len(unused) > 0 {
		r.noteOfStops("depot", "marked as a depot, so not served, and no vehicle has it as its depot, start_place or end_place: %s.", words.Some(unused))
	}
	r.in.Bases = slices.DeleteFunc(r.in.Bases, func(b fleet.Base) bool { return !used[b.Ref] })
	return nil
}
