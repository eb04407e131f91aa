package words

import (
	"strings"

	"github.com/fleetplan/fleetplan/internal/fleet"
)

// Windows writes the windows of a stop: 08:00–12:00, 14:00–17:00.
func Windows(windows []fleet.Window) string {
	texts := make([]string, len(windows))
	for i, window := range windows {
		texts[i] = Window(window)
	}
	return strings.Join(texts, ", ")
}

// Priority writes high, normal or low.
func Priority(p fleet.Priority) string {
	switch {
	case p > 0:
		return "high"
	case p < 0:
		return "low"
	}
	return "normal"
}

// Break writes a rule for breaks: 45 min after 4 h 30 min, or 45 min, 11:30–13:00. It writes nothing if there is none.
func Break(rule fleet.BreakRule) string {
	if rule.Length == 0 {
		return ""
	}
	text := Duration(rule.Length)
	if rule.After != 0 {
		text += " after " + Duration(rule.After)
	}
	if !rule.Window.IsZero() {
		text += ", " + Window(rule.Window)
	}
	return text
}
