package planner

import "slices"

// maxTripsToAdd is more than any dispatcher would agree to.
const maxTripsToAdd = 9

// ruleLevers returns the changes to trips, numbers of stops and skills that could help.
func (p Problem) ruleLevers(reloads bool) []lever {
	var levers []lever
	gainsByReload := func(v Vehicle) bool { return v.Capacities() != Loads{} || v.DmaxPerTrip }
	if reloads && (len(p.Underway) > 0 || slices.ContainsFunc(p.Vehicles, gainsByReload)) {
		levers = append(levers, p.countLever(MoreTrips, maxTripsToAdd, func(v *Vehicle, more int) {
			v.Trips = min(v.mostTrips(), MaxStops) + more
		}))
	}
	if slices.ContainsFunc(p.Vehicles, func(v Vehicle) bool { return v.MaxStops != 0 }) {
		levers = append(levers, p.countLever(MoreStops, len(p.Stops), func(v *Vehicle, more int) {
			if v.MaxStops != 0 {
				v.MaxStops = min(v.MaxStops, MaxStops) + more
			}
		}))
	}
	if skills := p.skillLever(); skills.last > 0 {
		levers = append(levers, skills)
	}
	return levers
}

// countLever raises a count of every vehicle by one for each notch.
func (p Problem) countLever(kind RemedyKind, last int, raise func(v *Vehicle, more int)) lever {
	return lever{
		kind: kind, last: int64(last),
		amount: func(notch int64) int64 { return notch },
		loosen: func(more int64) Problem {
			looser := p
			looser.Vehicles = slices.Clone(p.Vehicles)
			for i := range looser.Vehicles {
				raise(&looser.Vehicles[i], int(more))
			}
			return looser
		},
	}
}

// skillLever gives one more vehicle every skill for each notch. Its remedy names only the skills that the routes use.
func (p Problem) skillLever() lever {
	all := p.skillsOf(p.served())
	hasAll := func(vehicle int) bool { return len(all.Without(p.Vehicles[vehicle].Skills)) == 0 }
	lacking := p.byAbility(slices.DeleteFunc(p.allVehicles(), hasAll))
	return lever{
		kind: GiveSkills, last: int64(len(lacking)),
		amount: func(notch int64) int64 { return notch },
		loosen: func(count int64) Problem {
			looser := p
			looser.Vehicles = slices.Clone(p.Vehicles)
			for _, vehicle := range lacking[:count] {
				looser.Vehicles[vehicle].Skills = all
			}
			return looser
		},
		describe: func(r *Remedy) {
			r.Skills = make(map[int]Skills)
			for _, route := range r.Routes {
				if gained := p.skillsOf(route.Stops).Without(p.Vehicles[route.Vehicle].Skills); len(gained) > 0 {
					r.Skills[route.Vehicle] = joinSkills(gained)
				}
			}
			r.Amount = int64(len(r.Skills))
		},
	}
}
