package offline

import (
	"cmp"
	"slices"
	"strings"
	"time"

	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/words"
)

// UsualSaving is the default of Rules.UsualSaving.
const UsualSaving = 5

// Rules are the flags about planning rules. Those about vehicles replace the fleet's columns.
type Rules struct {
	Leave fleet.Leave

	// UsualSaving is the distance, in the day's unit, that another vehicle must save to take a stop from its usual one.
	UsualSaving float64

	Trips, MaxStops int
	Reload          time.Duration
	DmaxPerTrip     bool
}

// readRules applies the flags, and ties the names in each list to the rows of the other.
func (r *dayReader) readRules() error {
	flags, settings := r.Day.Rules, &r.in.Settings
	settings.UsualWorth, settings.OfferTrips = max(1, r.Day.Unit.Metres(flags.UsualSaving)), true
	if r.Day.Start == "" {
		settings.Leave = cmp.Or(flags.Leave, fleet.LeaveEarliest)
	} else if flags.Leave != "" {
		return invalid("--start fixes when vehicles leave, and --leave lets them choose. Give one of them.")
	}
	for i := range r.in.Vehicles {
		rules := &r.in.Vehicles[i].Type.Rules
		rules.Trips, rules.MaxStops = cmp.Or(flags.Trips, rules.Trips), cmp.Or(flags.MaxStops, rules.MaxStops)
		rules.Reload = cmp.Or(fleet.Seconds((flags.Reload+time.Second-1)/time.Second), rules.Reload)
		rules.DmaxPerTrip = flags.DmaxPerTrip || rules.DmaxPerTrip
	}
	r.findUsualVehicles()
	r.noteIdleRules()
	if flags.Leave == fleet.LeaveLatest && !r.hasDeadline() {
		return invalid("--leave latest needs a time to keep. Add --end, a shift_end or a window.")
	}
	return r.findBases()
}

func (r *dayReader) hasDeadline() bool {
	closes := func(w fleet.Window) bool { return w.To != 0 }
	return r.Day.End != "" || slices.ContainsFunc(r.depotHours(), func(w *fleet.Window) bool { return closes(*w) }) ||
		slices.ContainsFunc(r.in.Vehicles, func(v fleet.Vehicle) bool { return closes(v.Duty.Hours) }) ||
		slices.ContainsFunc(r.in.Stops, func(s fleet.Stop) bool { return slices.ContainsFunc(s.Windows(), closes) })
}

// findUsualVehicles only notes a name that the fleet lacks, since that vehicle may have the day off.
func (r *dayReader) findUsualVehicles() {
	if absent := r.in.FindUsualVehicles(r.in.Vehicles); len(absent) > 0 {
		r.noteOfStops("usual_vehicle", "the fleet lacks these usual vehicles, so their stops go to any: %s.", words.Some(absent))
	}
}

// named returns the index of the item whose first name is exactly this one, or else of the only item that has
// it in any case of letters among its names, or -1.
func named[T any](items []T, name string, names func(T) []string) int {
	if i := slices.IndexFunc(items, func(item T) bool { return names(item)[0] == name }); i >= 0 {
		return i
	}
	alike := func(item T) bool {
		return slices.ContainsFunc(names(item), func(own string) bool { return strings.EqualFold(own, name) })
	}
	if i := slices.IndexFunc(items, alike); i >= 0 && !slices.ContainsFunc(items[i+1:], alike) {
		return i
	}
	return -1
}

// noteIdleRules tells of a rule that is stated on one side only, and so does nothing.
func (r *dayReader) noteIdleRules() {
	anyStop := func(test func(fleet.Stop) bool) bool { return slices.ContainsFunc(r.in.Stops, test) }
	anyVehicle := func(test func(fleet.TypeRules) bool) bool {
		return slices.ContainsFunc(r.in.Vehicles, func(v fleet.Vehicle) bool { return test(v.Type.Rules) })
	}
	for kind := 1; kind < fleet.LoadKinds; kind++ {
		loaded := anyStop(func(s fleet.Stop) bool { return s.Loads()[kind]+s.Rules.Pickup[kind] > 0 })
		switch limited := anyVehicle(func(t fleet.TypeRules) bool { return t.MoreCapacity[kind-1] > 0 }); {
		case loaded && !limited:
			r.warn("The stops have a load_%d, but no vehicle has a capacity_%[1]d, so none ever counts as full of it.", kind+1)
		case limited && !loaded:
			r.warn("The vehicles have a capacity_%d, but no stop has a load_%[1]d, so none ever counts as full of it.", kind+1)
		}
	}
	if !r.DropStops && anyStop(func(s fleet.Stop) bool { return s.Rules.Priority != 0 }) {
		r.noteOfStops("priority", "priorities say which stops to leave out first, and count only with --drop-stops.")
	}
	if anyVehicle(func(t fleet.TypeRules) bool { return t.Trips < 2 && (t.Reload != 0 || t.DmaxPerTrip) }) && !anyVehicle(func(t fleet.TypeRules) bool { return t.Trips > 1 }) {
		r.notes = append(r.notes, fleet.Note{Kind: "trips", Message: "No vehicle may reload, since each has one trip. Add a column trips, or use --trips."})
	}
}
