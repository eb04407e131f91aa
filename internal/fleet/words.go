package fleet

import (
	"fmt"
	"strings"
)

// Grouped puts commas between the thousands of a number that has no sign: 12,345.6.
func Grouped(digits string) string {
	point := strings.IndexByte(digits+".", '.')
	for i := point - 3; i > 0; i -= 3 {
		digits = digits[:i] + "," + digits[i:]
	}
	return digits
}

// Counted writes "1 pair" or "3 pairs".
func Counted(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return fmt.Sprintf("%d %s", n, noun)
}

// Mention names a place in a sentence: "Clinic (K7)", or "K7" if it has no name.
// Erasing a customer looks for this form in saved messages.
func (p Place) Mention() string { return mention(p.Name, p.Ref) }

// Mention is like that of the stop's place, but tells two stops at one place apart.
func (s Stop) Mention() string { return mention(s.Name, s.ID) }

func mention(name, id string) string {
	if name == "" || name == id {
		return id
	}
	return fmt.Sprintf("%s (%s)", name, id)
}
