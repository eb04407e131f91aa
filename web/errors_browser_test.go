package web_test

import (
	"testing"

	"github.com/fleetplan/fleetplan/internal/apptest"
	"github.com/fleetplan/fleetplan/internal/browsertest"
)

func TestAnErrorPageIsAccessibleAndLeadsHome(t *testing.T) {
	t.Parallel()
	b := browsertest.Open(t, apptest.Start(t).URL)

	b.Visit("/no/such/page")
	b.WaitText("There is nothing at this address")
	b.CheckAccessibility()
	b.CheckFitsPhone()
	b.Screenshot("not-found")

	b.Press("Go to Today")
	if path := b.Path(); path != "/" {
		t.Errorf("the way out leads to %s, want the home page", path)
	}
}
