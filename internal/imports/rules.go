package imports

import (
	"maps"
	"slices"

	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/sheet"
	"github.com/fleetplan/fleetplan/internal/words"
)

// noteIdleRules tells of what the stops ask for and no vehicle answers. It waits until the depot has both.
func (p *Preview) noteIdleRules(records Records) {
	stops, vehicles := p.bothSides(records)
	if len(stops) == 0 || len(vehicles) == 0 {
		return
	}
	goods := fleet.TotalLoads(stops, func(s fleet.Stop) fleet.Loads { return s.Loads() })
	room := fleet.TotalLoads(vehicles, func(v fleet.Vehicle) fleet.Loads { return v.Type.Capacities() })
	for kind := range fleet.LoadKinds {
		// Where nothing has a capacity, weighLoads has said so.
		if goods[kind] > 0 && room[kind] == 0 && room != (fleet.Loads{}) {
			p.note(sheet.NoteDoubt, "No vehicle has a capacity for %s, so none will ever count as full of that.", words.LoadKind(kind, p.Depot))
		}
	}

	asked := map[fleet.Skills]bool{}
	for _, stop := range stops {
		asked[stop.Rules.Skills] = true
	}
	for _, skills := range slices.Sorted(maps.Keys(asked)) {
		if !slices.ContainsFunc(vehicles, func(v fleet.Vehicle) bool { return skills.Without(v.Duty.Skills) == "" }) {
			p.note(sheet.NoteDoubt, "Some stops need %q, and no vehicle has that. They cannot be served until one does.", words.Some(skills.List()))
		}
	}

	in := fleet.Input{Stops: stops}
	if unknown := in.FindUsualVehicles(vehicles); len(unknown) > 0 {
		p.note(sheet.NoteDoubt, "These are named as usual vehicles, and fit no single vehicle or driver: %s. Their stops go to any.", words.Some(unknown))
	}
}

// bothSides returns the list's stops with the saved vehicles, or its vehicles and the other saved ones with the saved customers.
func (p *Preview) bothSides(records Records) (stops []fleet.Stop, vehicles []fleet.Vehicle) {
	listed := make(map[string]bool, len(p.Vehicles))
	for _, vehicle := range p.Vehicles {
		listed[vehicle.Name] = true
	}
	vehicles = append(slices.DeleteFunc(slices.Clone(records.Vehicles), func(v fleet.Vehicle) bool { return v.Archived || listed[v.Name] }), p.Vehicles...)
	if p.Kind != Vehicles {
		for _, line := range p.Lines {
			stops = append(stops, fleet.Stop{Delivery: line.Stop.Delivery})
		}
		return stops, vehicles
	}
	for _, customer := range records.Customers {
		if !customer.Archived {
			stops = append(stops, fleet.Stop{Delivery: customer.Usual})
		}
	}
	return stops, vehicles
}

// noteRiders says which way a list's passengers travel, since a bare "Pupils" may as well mean those of a morning run.
func (p *Preview) noteRiders() {
	takenOut := slices.ContainsFunc(p.Lines, func(line Line) bool { return line.Stop.Load > 0 })
	if p.Depot.LoadUnit == fleet.Seats && takenOut && !p.Reading.Has(sheet.Pickup) {
		p.note("riders", "The passengers are taken from %s to their stops. If they are picked up instead, as on the way to school, choose “To collect” for their column.", p.Depot.Name)
	}
}
