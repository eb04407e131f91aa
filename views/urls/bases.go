package urls

import "fmt"

// Bases takes a new further place of a depot.
func Bases(depotID int64) string { return Depot(depotID) + "/places" }

// NewBase is the form of [Bases]. Unless likeID is zero, it starts as a copy of that depot.
func NewBase(depotID, likeID int64) string {
	if likeID == 0 {
		return Bases(depotID) + "/new"
	}
	return WithQuery(NewBase(depotID, 0), "like", ID(likeID))
}

// Base is the form of a further depot, a garage or a home.
func Base(id int64) string { return fmt.Sprintf("/places/%d", id) }
