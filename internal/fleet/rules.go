package fleet

import (
	"cmp"
	"slices"

	"github.com/fleetplan/fleetplan/planner"
)

// LoadKinds is the most kinds of load in a plan, and MaxWindows the most windows of a stop.
const (
	LoadKinds  = planner.LoadKinds
	MaxWindows = 6
)

// StopRules are what a visit may involve besides one load and one window.
type StopRules struct {
	MoreLoad    [LoadKinds - 1]Load
	Pickup      Loads
	MoreWindows [MaxWindows - 1]Window // service may begin in any one of these instead
	Skills      Skills
	Ready       Clock // when the goods are at the depot
	Priority    Priority
	Usual       string // the name of the vehicle that usually serves it, or of its driver. See Input.FindUsualVehicles
}

// A Priority says which stops are left out first.
type Priority = planner.Priority

// absorb adds the rules of another order to those of a visit, but for its windows.
func (r *StopRules) absorb(other StopRules) {
	for kind := range r.MoreLoad {
		r.MoreLoad[kind] += other.MoreLoad[kind]
	}
	for kind := range r.Pickup {
		r.Pickup[kind] += other.Pickup[kind]
	}
	r.Skills = NewSkills(string(r.Skills), string(other.Skills))
	r.Ready, r.Priority, r.Usual = max(r.Ready, other.Ready), max(r.Priority, other.Priority), cmp.Or(r.Usual, other.Usual)
}

// Windows returns the windows that a visit has. It has none if any time will do.
func (d Delivery) Windows() []Window {
	return slices.DeleteFunc(append([]Window{d.Window}, d.Rules.MoreWindows[:]...), Window.IsZero)
}

// SetWindows replaces the windows of a visit with the first MaxWindows of some.
func (d *Delivery) SetWindows(windows []Window) {
	d.Window, d.Rules.MoreWindows = Window{}, [MaxWindows - 1]Window{}
	if len(windows) > 0 {
		d.Window = windows[0]
		copy(d.Rules.MoreWindows[:], windows[1:])
	}
}

// sharedWindows returns the times that suit two orders, and whether there are any.
func (d Delivery) sharedWindows(other Delivery) (shared []Window, ok bool) {
	own, others := d.Windows(), other.Windows()
	if len(own) == 0 || len(others) == 0 {
		return append(own, others...), true
	}
	for _, a := range own {
		for _, b := range others {
			if both := a.shared(b); both.possible() {
				shared = append(shared, both)
			}
		}
	}
	return shared, len(shared) > 0
}

// TypeRules are what the vehicles of a type may share besides their Limits and Rates. A zero value means no rule.
type TypeRules struct {
	MoreCapacity [LoadKinds - 1]Load
	MaxStops     int
	Trips        int     // the most runs in a day
	Reload       Seconds // at the depot between two
	DmaxPerTrip  bool
	PerHour      Money
	MaxRide      Seconds // the longest time that anyone is aboard
}

// A Duty is what one vehicle and its driver have of their own.
type Duty struct {
	Hours    Window // it leaves no earlier than From, and is back by To
	OwnStart bool   // Hours.From is stated, even if it is 00:00
	Break    BreakRule
	Skills   Skills

	// Depot is the Ref of the place where it loads, by default the plan's depot.
	// From and To are those where it starts and ends, by default its Depot.
	Depot, From, To string
}

// A BreakRule is a rest of a Length that begins in a Window, or that is due After some time out.
type BreakRule struct {
	Length Seconds
	Window Window
	After  Seconds
}

// Leave says when vehicles leave.
type Leave string

// The values of Leave. The last two choose among the times that give a vehicle the least time out.
const (
	LeaveAtOpening Leave = ""
	LeaveEarliest  Leave = "earliest"
	LeaveLatest    Leave = "latest"
)
