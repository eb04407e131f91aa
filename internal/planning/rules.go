package planning

import (
	"cmp"
	"slices"
	"time"

	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/planner"
)

// addRules adds the planning rules of the input to a problem that has its stops and vehicles.
// The bases follow the stops. Rules about time are left out where driving times are not known.
func (t *Task) addRules() {
	for _, base := range t.Input.Bases {
		place := planner.Stop{ID: base.Ref, Depot: true}
		if t.Timed() {
			_, place.Latest = t.day.window(base.Hours)
		}
		t.Problem.Stops = append(t.Problem.Stops, place)
	}
	for i, stop := range t.Input.Stops {
		t.addStopRules(i+1, stop)
	}
	for i, vehicle := range t.Input.Vehicles {
		t.addVehicleRules(&t.Problem.Vehicles[i], vehicle)
	}
}

func (t *Task) addStopRules(index int, stop fleet.Stop) {
	p, rules := &t.Problem, stop.Rules
	s := &p.Stops[index]
	s.Skills, s.Priority = planner.Skills(rules.Skills), rules.Priority
	copyLoads(s.MoreLoad[:], rules.MoreLoad[:])
	copyLoads(s.Pickup[:], rules.Pickup[:])
	if t.Timed() {
		s.Ready, _ = t.day.window(fleet.Window{From: rules.Ready})
	}
	if windows := t.windows(stop.Windows()); len(windows) == 1 {
		s.Earliest, s.Latest = windows[0].Earliest, windows[0].Latest
	} else if len(windows) > 1 {
		s.Earliest, s.Latest, p.Windows = 0, 0, with(p.Windows, index, windows)
	}
	if vehicle, ok := t.vehicleIndex[rules.Usual]; ok && rules.Usual != "" {
		// One metre more, so that the usual vehicle stays when another saves exactly this much.
		p.Usual, p.UsualWorth = with(p.Usual, index, vehicle), planner.Distance(t.Input.Settings.UsualWorth+1)
	}
}

// windows puts windows in order, and joins those that overlap.
func (t *Task) windows(stated []fleet.Window) []planner.Window {
	all := make([]planner.Window, len(stated))
	for i, window := range stated {
		all[i].Earliest, all[i].Latest = t.day.window(window)
	}
	slices.SortFunc(all, func(a, b planner.Window) int { return cmp.Compare(a.Earliest, b.Earliest) })
	var joined []planner.Window
	for _, window := range all {
		switch last := len(joined) - 1; {
		case last < 0 || joined[last].Latest != 0 && joined[last].Latest < window.Earliest:
			joined = append(joined, window)
		case joined[last].Latest != 0 && (window.Latest == 0 || window.Latest > joined[last].Latest):
			joined[last].Latest = window.Latest
		}
	}
	return joined
}

var leaves = map[fleet.Leave]planner.Leave{fleet.LeaveEarliest: planner.LeaveJustInTime, fleet.LeaveLatest: planner.LeaveLatest}

func (t *Task) addVehicleRules(v *planner.Vehicle, vehicle fleet.Vehicle) {
	rules, duty := vehicle.Type.Rules, vehicle.Duty
	copyLoads(v.MoreCapacity[:], rules.MoreCapacity[:])
	v.MaxStops, v.Trips, v.DmaxPerTrip, v.Skills = rules.MaxStops, rules.Trips, rules.DmaxPerTrip, planner.Skills(duty.Skills)
	v.Depot, v.From, v.To = t.base(duty.Depot), t.base(cmp.Or(duty.From, duty.Depot)), t.base(cmp.Or(duty.To, duty.Depot))
	if !t.Timed() {
		return
	}
	v.Reload, v.TimeCost = planner.Duration(rules.Reload), float64(rules.PerHour)/time.Hour.Seconds()
	v.MaxRide = planner.Duration(rules.MaxRide)
	if leave, chosen := leaves[t.Input.Settings.Leave]; chosen {
		v.Leave = leave
	}
	v.Break = planner.BreakRule{Length: planner.Duration(duty.Break.Length), After: planner.Duration(duty.Break.After)}
	v.Break.Window.Earliest, v.Break.Window.Latest = t.day.window(duty.Break.Window)

	// A further depot without hours opens with the main one. The command line has settled that in each vehicle's own hours.
	if v.Depot != 0 && (!t.baseAt(v.Depot).Hours.IsZero() || duty.OwnStart || t.Input.LeaveNear == 0) {
		v.Start = t.opens(v.Depot)
	}
	if v.From != 0 {
		v.Start = max(v.Start, t.opens(v.From))
	}
	var own planner.Duration
	own, v.End = t.day.window(duty.Hours)
	if v.Start = max(v.Start, own); v.End != 0 {
		v.Start = min(v.Start, v.End) // its hours are over before it may leave, so it stays at home
	}
}

// base returns the index in the problem of the base with a Ref. Any other Ref means the depot.
func (t *Task) base(ref string) int {
	if i := slices.IndexFunc(t.Input.Bases, func(b fleet.Base) bool { return b.Ref == ref }); i >= 0 {
		return 1 + len(t.Input.Stops) + i
	}
	return 0
}

// baseAt is the reverse of base. For the depot it returns the zero Base.
func (t *Task) baseAt(index int) fleet.Base {
	if index == 0 {
		return fleet.Base{}
	}
	return t.Input.Bases[index-1-len(t.Input.Stops)]
}

func (t *Task) opens(base int) planner.Duration {
	opens, _ := t.day.window(t.baseAt(base).Hours)
	return opens
}

func copyLoads(to []planner.Load, from []fleet.Load) {
	for kind, load := range from {
		to[kind] = planner.Load(load)
	}
}

// with sets an entry of a map that may be nil.
func with[V any](m map[int]V, key int, value V) map[int]V {
	if m == nil {
		m = make(map[int]V)
	}
	m[key] = value
	return m
}
