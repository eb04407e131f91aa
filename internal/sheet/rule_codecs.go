package sheet

import (
	"math"
	"regexp"
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"

	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/planner"
)

var (
	asSkills   = codec[fleet.Skills]{shape: Line, read: (*list).skills}
	asPriority = codec[fleet.Priority]{shape: Line, read: (*list).priority}
	asCount    = codec[int]{shape: Figure, read: (*list).most}
	asBreak    = codec[fleet.BreakRule]{shape: Span, read: (*list).breakRule}

	asReady = codec[fleet.Clock]{shape: Time, read: func(l *list, row Row, field Field) fleet.Clock {
		return l.between(row, field, field, l.value(row, field), "").From
	}}

	asYes = codec[bool]{shape: Tick, read: func(l *list, row Row, field Field) bool {
		yes, _ := l.yes(row, field)
		return yes
	}}
)

// skills also takes the brackets and quotes of a list that a program wrote.
func (l *list) skills(row Row, field Field) fleet.Skills {
	text := strings.TrimSuffix(norm.NFKC.String(l.value(row, field)), ".")
	return fleet.NewSkills(strings.FieldsFunc(text, func(r rune) bool { return strings.ContainsRune(`,;|[]"'`, r) })...)
}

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

func (l *list) breakRule(row Row, _ Field) fleet.BreakRule {
	rule := fleet.BreakRule{
		Length: l.span(row, Break, minute),
		Window: l.window(row, BreakStart, BreakEnd, BreakWindow),
		After:  l.span(row, BreakAfter, hour),
	}
	switch timed := !rule.Window.IsZero() || rule.After != 0; {
	case rule.Length == 0 && timed && l.value(row, Break) == "":
		l.noteAt(row, l.firstFilled(row, BreakAfter, BreakWindow, BreakStart, BreakEnd), NoteDoubt, "the break has no length, so plans will not have it. Add break_min.")
	case rule.Length == 0:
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

// ownHours reads when a vehicle may be out. Without ListOptions.Rules, a shift has only a length.
func (l *list) ownHours(row Row, duty *fleet.Duty) {
	if start, end, from, to := l.shiftEnds(row); l.options.Rules {
		duty.Hours, duty.OwnStart = l.between(row, start, end, from, to), from != ""
	}
}

var windowListSeparator = regexp.MustCompile(`(?i)\s*[,;|&+\n]\s*|\s+(?:/|or|and|oder|und|ou|et|o|y|of|en|e)\s+`)
var spaceBetweenWindows = regexp.MustCompile(`(-\s*\d[\d:.h]*)(?:\s+|/)(\d)`)

// listedWindows parts a text that lists several windows. It returns any other text whole.
func listedWindows(text string) []string {
	isWindow := func(text string) bool {
		_, _, ok := splitWindow(text)
		return ok
	}
	if isWindow(text) {
		return []string{text}
	}
	parts := windowListSeparator.Split(spaceBetweenWindows.ReplaceAllString(text, "$1,$2"), -1)
	parts = slices.DeleteFunc(parts, func(part string) bool { return part == "" })
	if len(parts) == 0 || slices.ContainsFunc(parts, func(part string) bool { return !isWindow(part) }) {
		return []string{text}
	}
	return parts
}

// firstWindow reads the first window that a cell lists. allWindows adds the others.
func (l *list) firstWindow(row Row, field Field, text string) fleet.Window {
	listed := listedWindows(text)
	switch {
	case len(listed) == 1:
	case field == BreakWindow:
		l.fault(row, field, "%s lists several windows, and a break has one.", quote(text))
	case !l.options.Rules:
		l.fault(row, field, "%s lists several windows, which only the command line plans with. Keep one.", quote(text))
	}
	return l.windowIn(row, field, listed[0])
}

// allWindows gives a stop the windows that follow the first in its cells.
func (l *list) allWindows(row Row, d *fleet.Delivery) {
	if !l.options.Rules {
		return
	}
	windows := d.Windows()
	for n := range windowColumns {
		field := ofKind(Window, n)
		if text := l.value(row, field); text != "" {
			for _, further := range listedWindows(text)[1:] {
				windows = append(windows, l.windowIn(row, field, further))
			}
		}
	}
	if len(windows) > fleet.MaxWindows {
		l.fault(row, Window, "the stop has %d windows, and the limit is %d.", len(windows), fleet.MaxWindows)
	}
	d.SetWindows(windows)
}
