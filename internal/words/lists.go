package words

import (
	"slices"
	"strings"
)

// mostNamed is how many things a sentence names before it counts the rest.
const mostNamed = 8

// Some lists the first few of many things, and counts the rest.
func Some(things []string) string {
	if len(things) <= mostNamed {
		return strings.Join(things, ", ")
	}
	return strings.Join(things[:mostNamed], ", ") + " and " + Count(len(things)-mostNamed) + " more"
}

// Dotted joins the parts that are not empty.
func Dotted(parts ...string) string {
	return strings.Join(slices.DeleteFunc(parts, func(part string) bool { return part == "" }), " · ")
}
