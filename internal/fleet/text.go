package fleet

import "strings"

// Storable leaves out what Postgres refuses in text, and undoes the line ends that browsers add.
func Storable(text string) string {
	return strings.NewReplacer("\x00", "", "\r\n", "\n").Replace(strings.ToValidUTF8(text, "\uFFFD"))
}
