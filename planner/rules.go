package planner

import (
	"slices"
	"strings"
)

// LoadKinds is the most kinds of load that a problem has, such as crates, kilograms and pallets.
const LoadKinds = 4

// Loads is an amount of each kind of load.
type Loads [LoadKinds]Load

func joinLoads(first Load, more [LoadKinds - 1]Load) Loads {
	return Loads{first, more[0], more[1], more[2]}
}

func (l *Loads) add(other Loads) {
	for kind, load := range other {
		l[kind] += load
	}
}

// A Window bounds the time at which something begins. A zero Latest means no bound.
type Window struct {
	Earliest, Latest Duration
}

// Skills are words with spaces between them, such as "chilled tail-lift". Case counts, and order does not.
type Skills string

// Without returns the words of s that other lacks.
func (s Skills) Without(other Skills) []string {
	if s == "" {
		return nil
	}
	have := other.words()
	return slices.DeleteFunc(s.words(), func(word string) bool { return slices.Contains(have, word) })
}

func (s Skills) words() []string { return strings.Fields(string(s)) }

func joinSkills(words []string) Skills { return Skills(strings.Join(words, " ")) }

// A Priority ranks optional stops. Serving one stop outranks serving any number of a lower priority.
type Priority int

// The values of Priority.
const (
	LowPriority Priority = iota - 1
	NormalPriority
	HighPriority
)

// Leave is a way to choose when a vehicle leaves. It never leaves before its Start, nor before the goods
// of its first trip are Ready.
type Leave int

const (
	// LeaveAtStart leaves as soon as it can, and waits at the stops.
	LeaveAtStart Leave = iota
	// LeaveJustInTime leaves at the earliest of the times that give the least time out.
	LeaveJustInTime
	// LeaveLatest leaves at the latest of those times, or at the earliest if nothing bounds them.
	LeaveLatest
)

// A BreakRule says when a driver must rest. The zero BreakRule asks for no break.
//
// A break is taken at a stop or at a reload, once before the work there, once after it, or both. It begins
// at once, or when the Window opens. Waiting is no break.
type BreakRule struct {
	// Length is how long one break takes. It needs a Window with a Latest, or After.
	Length Duration

	// Window is when a break may begin. One is owed by a vehicle that leaves before its Latest and is back after it.
	Window Window

	// After is the longest time out without a break. Zero means no limit.
	After Duration
}

// Underway is the day so far of a vehicle that has already left. Its From and Start say where and when it goes on,
// whatever its Leave, and it may take a break there first. Its Trips and MaxStops are what it has left, the
// present trip included. It has a route even if it gets no stop, since it must still drive to its To.
type Underway struct {
	// Left is when it left, from which its time out counts. Rested is when its last break ended, or zero.
	Left, Rested Duration

	// Driven counts toward Dmax, and in no figure. Under DmaxPerTrip it is the distance since the last reload.
	Driven Distance

	// Aboard lists the stops whose goods it carries, which no other vehicle may serve. Until it reloads,
	// it can serve only those, and stops that have a Pickup and no load.
	Aboard []int

	// Collected is what else it carries until it reloads, such as pickups and goods that were refused.
	Collected Loads

	// SetOff is when the present trip began, if that was after Left. Boarded is when service began at that trip's
	// first Pickup, or zero if it has had none. Only MaxRide reads them.
	SetOff, Boarded Duration
}
