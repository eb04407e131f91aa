package roads

import (
	"fmt"
	"math"
	"strings"

	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/words"
)

// maxNamed is how many stops or pairs one message names.
const maxNamed = 8

// A List counts things and remembers the first few, for a message.
type List struct {
	Count int
	first []string
}

// Add counts one more.
func (l *List) Add(name string) { l.addLazily(func() string { return name }) }

// addLazily words a thing only if it will be shown, which matters among millions of pairs.
func (l *List) addLazily(name func() string) {
	if l.Count++; l.Count <= maxNamed {
		l.first = append(l.first, name())
	}
}

func (l *List) String() string {
	text := strings.Join(l.first, ", ")
	if more := l.Count - len(l.first); more > 0 {
		text += " and " + words.Count(more) + " more"
	}
	return text
}

func note(kind, format string, args ...any) fleet.Note {
	return fleet.Note{Kind: kind, Message: fmt.Sprintf(format, args...)}
}

// length writes a distance for a message, in miles for a depot that uses them.
func length(metres float64, unit fleet.Unit) string {
	if unit != fleet.Mile {
		unit = fleet.Kilometre
	}
	switch value := metres / unit.Size(); {
	case value < 1 && unit == fleet.Kilometre:
		return fmt.Sprintf("%.0f m", metres)
	case value < 1:
		return fmt.Sprintf("%.2g mi", math.Round(value*1e4)/1e4)
	case value < 100:
		return fmt.Sprintf("%.1f %s", value, unit)
	default:
		return words.Grouped(fmt.Sprintf("%.0f", value)) + " " + string(unit)
	}
}
