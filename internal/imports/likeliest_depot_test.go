package imports

import (
	"testing"

	"github.com/fleetplan/fleetplan/internal/sheet"
)

func TestABlankAddressDoesNotMakeTheFirstCustomerTheDepot(t *testing.T) {
	rows := make([]sheet.StopRow, 3)
	if at := likeliestDepot(rows); at != 0 {
		t.Errorf("of bare ids the depot is row %d, want the first", at)
	}
	rows[0].Address, rows[1].Address = "9 Chapel Street", "13 Kiln Street"
	if at := likeliestDepot(rows); at != -1 {
		t.Errorf("of bare addresses the depot is row %d, want none", at)
	}
}
