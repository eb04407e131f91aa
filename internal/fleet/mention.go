package fleet

import "fmt"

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
