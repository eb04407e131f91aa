package vrplib

import (
	"cmp"
	"slices"
	"strings"

	"github.com/fleetplan/fleetplan/planner"
)

// settleDmax leaves in f.distance the limit that holds for all vehicles, and reports whether service counts toward Dmax.
func (f *file) settleDmax(asked float64) (countsService bool, err error) {
	own := f.fleet[maxDistances]
	if own == nil {
		f.distance = cmp.Or(asked, f.distance)
		return true, nil
	}
	if f.distance != 0 && (f.service != 0 || f.tables[serviceTimes] != nil) {
		return false, fault(own.line, "%s counts no service time and DISTANCE does, so a file cannot have both", maxDistances)
	}
	if own.all != nil {
		f.distance = min(own.all.value(0), cmp.Or(f.distance, maxQuantity))
		delete(f.fleet, maxDistances)
	}
	f.distance = cmp.Or(asked, f.distance)
	return false, nil
}

func (f *file) addVehicles(in *Instance, ids []int, capacity float64) error {
	p := &in.Problem
	in.Priced = f.fleet[fixedCosts] != nil || f.fleet[unitCosts] != nil
	p.Dmax = planner.Distance(limit(f.distance, in.Scale))
	p.Vehicles = make([]planner.Vehicle, cmp.Or(f.vehicles, f.dimension-max(len(f.depots), 1)))
	for i := range p.Vehicles {
		p.Vehicles[i] = f.vehicle(in, i, capacity)
		if err := cmp.Or(f.checkKinds(i), f.station(p, ids, i)); err != nil {
			return err
		}
	}
	for i := range p.Stops {
		if i == 0 || p.Stops[i].Depot {
			p.Stops[i].Earliest = 0
		}
	}
	return f.allowClients(p, ids)
}

// vehicle returns the limits and costs of the vehicle at an index. A capacity that is not zero replaces its own.
func (f *file) vehicle(in *Instance, i int, capacity float64) planner.Vehicle {
	holds := f.fleet[capacities].of(i)
	v := planner.Vehicle{
		Capacity:  planner.Load(limit(cmp.Or(capacity, holds.value(0)), in.LoadScale)),
		Dmax:      planner.Distance(limit(f.fleet[maxDistances].of(i).value(0), in.Scale)),
		Shift:     planner.Duration(limit(f.fleet[maxDurations].of(i).value(0), in.Scale)),
		FixedCost: f.fleet[fixedCosts].of(i).value(0),
	}
	for kind := range v.MoreCapacity {
		v.MoreCapacity[kind] = planner.Load(limit(holds.value(kind+1), in.LoadScale))
	}
	if v.Shift != 0 {
		v.Leave = planner.LeaveJustInTime
	}
	if rates := f.fleet[unitCosts]; rates != nil {
		v.DistanceCost = rates.of(i).value(0) / in.Scale
	} else if in.Priced {
		v.DistanceCost = 1 / in.Scale
	}
	return v
}

// checkKinds makes sure that no kind of load goes without its capacity.
func (f *file) checkKinds(vehicle int) error {
	holds := f.fleet[capacities].of(vehicle)
	if len(holds.values) > 0 && len(holds.values) < f.loadKinds {
		return fault(holds.line, "the nodes have %d kinds of load, and CAPACITY has %d", f.loadKinds, len(holds.values))
	}
	return nil
}

// station gives the vehicle at an index its depots, and the hours of its own.
func (f *file) station(p *planner.Problem, ids []int, i int) error {
	find := func(name string) (int, error) {
		e := f.fleet[name].of(i)
		if len(e.values) == 0 {
			return 0, nil
		}
		depot := slices.Index(ids, int(e.value(0)))
		if depot != 0 && (depot < 0 || !p.Stops[depot].Depot) {
			return 0, fault(e.line, "%s names node %.0f, which is not in DEPOT_SECTION", name, e.value(0))
		}
		return depot, nil
	}
	home, err := find(homeDepots)
	if err != nil {
		return err
	}
	v := &p.Vehicles[i]
	v.From, v.To, v.Depot, v.Start = home, home, home, p.Stops[home].Earliest

	reloads := f.fleet[reloadDepots].of(i)
	if len(reloads.values) == 0 {
		return nil
	}
	if v.Depot, err = find(reloadDepots); err != nil {
		return err
	}
	if at, own := p.Stops[v.Depot], p.Stops[home]; at.Earliest != own.Earliest || at.Latest != own.Latest {
		return fault(reloads.line, "vehicle %d reloads at a depot with other hours than its own, which is not supported", i+1)
	}
	v.Trips = f.dimension
	if most := f.fleet[maxReloads]; most != nil {
		v.Trips = int(min(most.of(i).value(0)+1, float64(f.dimension)))
	}
	return nil
}

// allowClients states as skills which vehicles may serve which stops. Stops that have the same
// vehicles share one skill, which is named after the first of them.
func (f *file) allowClients(p *planner.Problem, ids []int) error {
	lists := f.fleet[allowedClients]
	if lists == nil {
		return nil
	}
	allowed := make(map[int][]byte, len(ids)) // for each node, a 1 for each of its vehicles
	for _, id := range ids {
		allowed[id] = make([]byte, len(p.Vehicles))
	}
	for vehicle := range p.Vehicles {
		list := lists.of(vehicle)
		for _, id := range list.values {
			if allowed[int(id)] == nil {
				return fault(list.line, "%s names %.0f, which is not one of the nodes", allowedClients, id)
			}
			allowed[int(id)][vehicle] = 1
		}
	}

	skillOf, skills := make(map[string]planner.Skills), make([][]string, len(p.Vehicles))
	for i := 1; i < len(ids); i++ {
		stop, vehicles := &p.Stops[i], allowed[ids[i]]
		if stop.Depot || !slices.Contains(vehicles, 0) {
			continue
		}
		if stop.Skills = skillOf[string(vehicles)]; stop.Skills != "" {
			continue
		}
		stop.Skills = planner.Skills("node-" + stop.ID)
		skillOf[string(vehicles)] = stop.Skills
		for vehicle, may := range vehicles {
			if may == 1 {
				skills[vehicle] = append(skills[vehicle], string(stop.Skills))
			}
		}
	}
	for vehicle, words := range skills {
		p.Vehicles[vehicle].Skills = planner.Skills(strings.Join(words, " "))
	}
	return nil
}
