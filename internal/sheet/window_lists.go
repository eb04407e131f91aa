package sheet

import (
	"regexp"
	"slices"
	"strings"

	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/words"
)

// windows are all those of a stop, the unused ones last. They are one value, so a file that has any replaces them all.
type windows [fleet.MaxWindows]fleet.Window

func windowsOf(d fleet.Delivery) (all windows) {
	copy(all[:], d.Windows())
	return all
}

func setWindows(d *fleet.Delivery, all windows) { d.SetWindows(all[:]) }

func (w windows) list() []fleet.Window { return slices.DeleteFunc(w[:], fleet.Window.IsZero) }

var asWindows = func() codec[windows] {
	first := asWindow(WindowStart, WindowEnd, Window)
	further := func(w windows) string {
		var texts []string
		for _, window := range slices.DeleteFunc(w[1:], fleet.Window.IsZero) {
			texts = append(texts, formatWindow(window))
		}
		return strings.Join(texts, ", ")
	}
	return codec[windows]{
		shape: Time, read: (*list).windows,
		show: shown(func(w windows) string { return words.Windows(w.list()) }),
		write: func(w windows, field Field, unit fleet.Unit) Cell {
			if field == secondWindow {
				return Text(further(w))
			}
			return first.write(w[0], field, unit)
		},
		typed: func(w windows, field Field, unit fleet.Unit) string {
			if field == secondWindow {
				return further(w)
			}
			return first.typed(w[0], field, unit)
		},
	}
}()

// formatWindow writes a window for one cell.
func formatWindow(w fleet.Window) string {
	switch {
	case w.IsZero():
		return ""
	case w.To == 0:
		return "after " + FormatClock(w.From)
	}
	return FormatClock(w.From) + "-" + FormatClock(w.To)
}

var windowListSeparator = regexp.MustCompile(`(?i)\s*[,;|&+\n]\s*|\s+(?:/|or|and|oder|und|ou|et|o|y|of|en|e)\s+`)
var spaceBetweenWindows = regexp.MustCompile(`(-\s*\d[\d:.h]*)(?:\s+|/)(\d)`)

// listedWindows parts a text that lists several windows. It returns any other text whole.
func listedWindows(text string) []string {
	isWindow := func(text string) bool {
		_, _, ok := splitWindow(text)
		return ok
	}
	if !strings.ContainsAny(text, ",;") && isWindow(text) {
		return []string{text}
	}
	parts := windowListSeparator.Split(spaceBetweenWindows.ReplaceAllString(text, "$1,$2"), -1)
	parts = slices.DeleteFunc(parts, func(part string) bool { return part == "" })
	if len(parts) == 0 || slices.ContainsFunc(parts, func(part string) bool { return !isWindow(part) }) {
		return []string{text}
	}
	return parts
}

// firstWindow reads the first window that a cell lists.
func (l *list) firstWindow(row Row, field Field, text string) fleet.Window {
	listed := listedWindows(text)
	if len(listed) > 1 && field == BreakWindow {
		l.fault(row, field, "%s lists several windows, and a break has one.", quote(text))
	}
	return l.windowIn(row, field, listed[0])
}

// windows reads the windows that have columns of their own, and those that follow the first in a cell.
func (l *list) windows(row Row, _ Field) (all windows) {
	var found []fleet.Window
	for _, fields := range windowFields {
		from, to, both := fields[0], fields[1], fields[2]
		if len(l.columns[from])+len(l.columns[to])+len(l.columns[both]) == 0 {
			continue
		}
		found = append(found, l.window(row, from, to, both))
		if text := l.value(row, both); text != "" {
			for _, further := range listedWindows(text)[1:] {
				found = append(found, l.windowIn(row, both, further))
			}
		}
	}
	if found = slices.DeleteFunc(found, fleet.Window.IsZero); len(found) > fleet.MaxWindows {
		l.fault(row, l.firstFilled(row, Window, secondWindow), "the stop has %d windows, and the limit is %d.", len(found), fleet.MaxWindows)
	}
	copy(all[:], found)
	return all
}

// windowFields hold the start, the end and the whole of each window that may have columns.
var windowFields = func() (fields [windowColumns][3]Field) {
	for n := range fields {
		fields[n] = [3]Field{ofKind(WindowStart, n), ofKind(WindowEnd, n), ofKind(Window, n)}
	}
	return fields
}()
