package roads

import (
	"fmt"
	"strings"

	"github.com/fleetplan/fleetplan/internal/fleet"
)

// maxNamed is how many stops or pairs one message names.
const maxNamed = 8

// A list counts things and remembers the first few, for a message.
type list struct {
	count int
	first []string
}

func (l *list) add(name string) { l.addLazily(func() string { return name }) }

// addLazily words a thing only if it will be shown, which matters among millions of pairs.
func (l *list) addLazily(name func() string) {
	if l.count++; l.count <= maxNamed {
		l.first = append(l.first, name())
	}
}

func (l *list) String() string {
	text := strings.Join(l.first, ", ")
	if more := l.count - len(l.first); more > 0 {
		text += fmt.Sprintf(" and %d more", more)
	}
	return text
}

func note(kind, format string, args ...any) fleet.Note {
	return fleet.Note{Kind: kind, Message: fmt.Sprintf(format, args...)}
}
