package words

import (
	"slices"
	"strings"
)

// mostNamed is how many things a sentence names before it counts the rest.
const mostNamed = 8

// A List counts things and remembers the first few, for a message.
type List struct {
	Count int
	first []string
}

// Add counts one more.
func (l *List) Add(name string) { l.AddLazily(func() string { return name }) }

// AddLazily words a thing only if it will be shown, which matters among millions of pairs.
func (l *List) AddLazily(name func() string) {
	if l.Count++; l.Count <= mostNamed {
		l.first = append(l.first, name())
	}
}

func (l *List) String() string {
	text := strings.Join(l.first, ", ")
	if more := l.Count - len(l.first); more > 0 {
		text += " and " + Count(more) + " more"
	}
	return text
}

// Some lists the first few of many things, and counts the rest.
func Some(things []string) string {
	list := List{Count: len(things), first: things[:min(len(things), mostNamed)]}
	return list.String()
}

// Dotted joins the parts that are not empty.
func Dotted(parts ...string) string {
	return strings.Join(slices.DeleteFunc(parts, func(part string) bool { return part == "" }), " · ")
}
