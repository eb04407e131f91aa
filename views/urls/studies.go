package urls

import "fmt"

// Studies lists a depot's studies.
func Studies(depotID int64) string { return Depot(depotID) + "/studies" }

// NewStudy is the form that starts one.
func NewStudy(depotID int64) string { return Studies(depotID) + "/new" }

// Study is a study's page.
func Study(id int64) string { return fmt.Sprintf("/studies/%d", id) }
