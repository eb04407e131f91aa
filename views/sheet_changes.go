package views

import (
	"slices"

	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/words"
)

// A stopMark is what has become of a stop since its plan was made.
type stopMark struct {
	cancelled bool
	moved     bool   // so the plan no longer knows the way
	detail    string // of a change
}

// withChanges marks on a sheet those of its day's changes that concern its driver.
func (s routeSheet) withChanges(c fleet.Changes) routeSheet {
	s.marks = make(map[string]stopMark)
	var cancelled, changed int
	for _, visit := range s.route.Visits {
		isIt := func(stop fleet.Stop) bool { return stop.ID == visit.Stop.ID }
		if slices.ContainsFunc(c.Removed, isIt) {
			s.marks[visit.Stop.ID] = stopMark{cancelled: true}
			cancelled++
		} else if i := slices.IndexFunc(c.Changed, isIt); i >= 0 {
			s.marks[visit.Stop.ID] = stopMark{moved: elsewhere(visit.Stop.Place, c.Changed[i].Place), detail: stopChange(visit.Stop, c.Changed[i], s.plan.Input.Depot)}
			changed++
		}
	}
	add := func(applies bool, change string) {
		if applies {
			s.changes = append(s.changes, change)
		}
	}
	own := s.route.Vehicle
	isOwn := func(v fleet.Vehicle) bool { return v.ID == own.ID && (v.ID != 0 || v.Name == own.Name) }
	add(slices.ContainsFunc(c.VehiclesGone, isOwn), own.Name+" is no longer available")
	add(slices.ContainsFunc(c.VehiclesChanged, isOwn), own.Name+" has other limits")
	add(cancelled > 0, words.Plural(cancelled, "order")+" cancelled")
	add(changed > 0, words.Plural(changed, "order")+" changed")
	add(c.DepotMoved, "the depot has moved")
	add(c.ChangeAPlaceOf(own), "where it loads, starts or ends has changed")
	add(c.DepotHours != nil, "the depot has other hours")
	if len(s.changes) > 0 {
		s.caution = words.Dotted(s.caution, "Out of date")
	}
	return s
}

func elsewhere(was, now fleet.Place) bool {
	return was.Address != now.Address || navigationURL(was) != navigationURL(now)
}
