package sheet

import (
	"cmp"
	"math"
	"slices"
	"strconv"

	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/words"
	"github.com/fleetplan/fleetplan/planner"
)

var (
	asPriority = codec[fleet.Priority]{
		shape: Line, read: (*list).priority, show: shown(words.Priority),
		write: written(func(v fleet.Priority) Cell { return Text(textIf(v != planner.NormalPriority, words.Priority(v))) }),
	}
	asCount = codec[int]{
		shape: Figure, read: (*list).most, show: shown(words.Count),
		write: written(func(v int) Cell { return unlessZero(Number(strconv.Itoa(v))) }),
	}
	asClock = codec[fleet.Clock]{
		shape: Time, show: shown(fleet.Clock.String),
		read: func(l *list, row Row, field Field) fleet.Clock {
			return l.between(row, field, field, l.value(row, field), "").From
		},
		write: written(func(v fleet.Clock) Cell { return Moment(textIf(v != 0, FormatClock(v))) }),
	}
	asYes = codec[bool]{
		shape: Tick, show: shown(func(bool) string { return "Yes" }),
		read: func(l *list, row Row, field Field) bool {
			yes, _ := l.yes(row, field)
			return yes
		},
		write: written(func(yes bool) Cell { return Text(cmp.Or(textIf(yes, "yes"), "no")) }),
		typed: func(yes bool, _ Field, _ fleet.Unit) string { return textIf(yes, "on") },
	}
	asBreak = codec[fleet.BreakRule]{
		shape: Span, read: (*list).breakRule, show: shown(words.Break),
		write: func(v fleet.BreakRule, field Field, unit fleet.Unit) Cell {
			switch field {
			case Break:
				return asSpan(minute).write(v.Length, field, unit)
			case BreakAfter:
				return asSpan(hour).write(v.After, field, unit)
			default:
				return Text(formatWindow(v.Window))
			}
		},
	}
	asOwnHours = codec[ownHours]{
		shape: Time, read: (*list).ownHours, show: shown(func(v ownHours) string { return words.Window(v.Window) }),
		write: func(v ownHours, field Field, _ fleet.Unit) Cell {
			if field == ShiftStart {
				return Moment(textIf(v.hasStart || v.From != 0, FormatClock(v.From)))
			}
			return Moment(textIf(v.To != 0, FormatClock(v.To)))
		},
	}
)

var (
	highWords   = wordSet("high h urgent critical yes hoch dringend haute haut alta alto urgente hoog")
	normalWords = wordSet("normal medium m standard no mittel normale moyenne media normaal gemiddeld")
	lowWords    = wordSet("low l niedrig gering basse bas faible baja bajo laag bassa basso baixa baixo")
)

// priority does not guess at numbers: 1 is the highest for some planners, and the lowest for others.
func (l *list) priority(row Row, field Field) fleet.Priority {
	text := l.value(row, field)
	switch word := Normalise(text); {
	case highWords[word]:
		return planner.HighPriority
	case lowWords[word]:
		return planner.LowPriority
	case text != "" && !normalWords[word]:
		l.noteAt(row, field, NoteDoubt, "%s is not high, normal or low, and counts as normal.", quote(text))
	}
	return planner.NormalPriority
}

// most reads a limit on a number of stops or trips.
func (l *list) most(row Row, field Field) int {
	count, _, ok := l.number(row, field)
	if ok && (count < 1 || count != math.Trunc(count)) {
		l.fault(row, field, "%s is not a whole number from 1 up. Leave the cell empty for the default.", quote(l.value(row, field)))
		return 0
	}
	return int(min(count, planner.MaxStops))
}

// trips reads the most trips, or else works them out from the reloads. "Yes" allows one reload.
func (l *list) trips(row Row, field Field) int {
	text := l.value(row, Reloads)
	switch word := Normalise(text); {
	case text == "" || l.value(row, field) != "":
		return l.most(row, field)
	case noWords[word]:
		return 0
	case yesWords[word] && word != "1":
		l.noteAt(row, Reloads, "trips", "%s was read as one reload, which makes two trips. For more, write their number.", quote(text))
		return 2
	}
	return l.most(row, Reloads) + 1
}

// usualBreakAfter is when a break is due that has nothing but a length.
const usualBreakAfter fleet.Seconds = 4.5 * hour

func (l *list) breakRule(row Row, _ Field) fleet.BreakRule {
	rule := fleet.BreakRule{
		Length: l.span(row, Break, minute),
		Window: l.window(row, BreakStart, BreakEnd, BreakWindow),
		After:  l.span(row, BreakAfter, hour),
	}
	switch timed := !rule.Window.IsZero() || rule.After != 0; {
	case rule.Length == 0 && timed && l.typed:
		l.fault(row, Break, "enter how long the break is, or empty its other fields.")
	case rule.Length == 0 && timed && l.value(row, Break) == "":
		l.noteAt(row, l.firstFilled(row, BreakAfter, BreakWindow, BreakStart, BreakEnd), NoteDoubt, "the break has no length, so plans will not have it. Add break_min.")
	case rule.Length == 0:
	case !timed && l.typed:
		l.fault(row, BreakAfter, "say when the break is due: after so many hours, or between two times.")
	case !timed && l.options.Infer:
		l.noteAt(row, Break, "break", "nothing says when the break is due, so it is due after %s out. To change that, add break_window or break_after_hours.",
			words.Duration(usualBreakAfter))
		return fleet.BreakRule{Length: rule.Length, After: usualBreakAfter}
	case !timed:
		l.noteAt(row, Break, NoteDoubt, "nothing says when the break is due, so plans will not have it. Add break_window or break_after_hours.")
	case rule.Window.From != 0 && rule.Window.To == 0:
		l.fault(row, l.firstFilled(row, BreakWindow, BreakStart), "the break's window has no end. Write it like 11:30-13:00.")
	default:
		return rule
	}
	return fleet.BreakRule{}
}

func (l *list) firstFilled(row Row, fields ...Field) Field {
	return fields[max(slices.IndexFunc(fields, func(field Field) bool { return l.value(row, field) != "" }), 0)]
}

// ownHours are when a vehicle may be out.
type ownHours struct {
	fleet.Window
	hasStart bool // even if it is 00:00
}

func hoursOf(d fleet.Duty) ownHours       { return ownHours{d.Hours, d.OwnStart} }
func setHours(d *fleet.Duty, to ownHours) { d.Hours, d.OwnStart = to.Window, to.hasStart }

func (l *list) ownHours(row Row, _ Field) ownHours {
	start, end, from, to := l.shiftEnds(row)
	return ownHours{l.between(row, start, end, from, to), from != ""}
}
