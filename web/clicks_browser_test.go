package web_test

import (
	"strings"
	"testing"

	"github.com/fleetplan/fleetplan/internal/apptest"
	"github.com/fleetplan/fleetplan/internal/browsertest"
	"github.com/fleetplan/fleetplan/internal/dbtest"
	"github.com/fleetplan/fleetplan/internal/demo"
	"github.com/fleetplan/fleetplan/views/urls"
)

// clicks is a browser that counts them. Pressing anything is a click, and so is choosing a file.
type clicks struct {
	*browsertest.Browser
	count int
}

func (c *clicks) Press(text string) {
	c.count++
	c.Browser.Press(text)
}

func (c *clicks) Click(selector string) {
	c.count++
	c.Browser.Click(selector)
}

func (c *clicks) Upload(name, fileName string, content []byte) {
	c.count++
	c.Browser.Upload(name, fileName, content)
}

func TestAFirstPlanOnRoadsIsExportedInEightClicksAndTheNextPublishedInFive(t *testing.T) {
	t.Parallel()
	town, app := demo.City(8, 7), apptest.Start(t, briefSearches)
	b := &clicks{Browser: browsertest.Open(t, app.URL)}

	b.Visit(urls.Home)
	b.Press("Import your stops")
	b.Upload("file", "stops.csv", town.StopsCSV())
	b.WaitText("Not saved yet")
	b.Press("Confirm")
	b.Upload("matrix_file", "matrix.csv", town.MatrixCSV())
	b.Press("Metres") // the file does not say
	b.WaitText("Saved version 1")
	b.Press("Plan routes")
	b.WaitText("All 8 stops are served")
	b.Press("Download")
	b.Click(`.page-header a[href$="/routes.csv"]`)
	if b.count > 8 {
		t.Errorf("the first plan took %d clicks", b.count)
	}
	if in := savedPlan(t, app, 1).Input; in.MatrixID == 0 || in.Detour != 0 {
		t.Errorf("the plan has matrix %d and detour factor %v, want roads alone", in.MatrixID, in.Detour)
	}

	// With its day moved into the past, the depot stands as it does on the next morning.
	dbtest.Exec(t, app.DB, `update days set date = date - 1; update plans set date = date - 1`)
	b = &clicks{Browser: browsertest.Open(t, app.URL)} // in the old tab, the download could still abort the next page
	b.Visit(urls.Home)
	b.Press("Import orders")
	b.Upload("file", "today.csv", town.StopsCSV())
	b.WaitText("Not saved yet")
	b.Press("Confirm")
	b.Press("Plan routes")
	b.WaitText("All 8 stops are served")
	b.Press("Publish")
	b.WaitText("Published on")
	if b.count > 5 {
		t.Errorf("the next day took %d clicks", b.count)
	}
}

func TestThePlanFormTakesAMatrixAndKeepsWhatWasEntered(t *testing.T) {
	t.Parallel()
	town := demo.City(3, 7)
	b := browsertest.Open(t, apptest.Start(t, onlyPages).URL)
	b.Visit("/import")
	b.Upload("file", "stops.csv", town.StopsCSV())
	b.WaitText("Not saved yet")
	b.Press("Confirm")
	b.Fill("capacity", "77")
	b.Press("Fewest vehicles")

	b.Upload("matrix_file", "roads-km.csv", []byte(",D,C1,C2\nD,0,<b>far</b>,6\nC1,5,0,4\nC2,6,4,0\n"))
	if fault := b.Text("[data-matrix-upload] .fault"); !strings.Contains(fault, "<b>far</b>") {
		t.Errorf("a bad cell is reported as %q", fault)
	}
	b.Upload("matrix_file", "roads.csv", town.MatrixCSV())
	b.WaitText("Which unit")
	checkScreen(b, "new-plan-unit")
	b.Press("Metres")
	b.WaitText("Saved version 1")

	form := browsertest.Eval[map[string]string](b, `Object.fromEntries(new URLSearchParams(new FormData(document.querySelector(".plan-form"))))`)
	if form["matrix"] != "1" || form["capacity"] != "77" || form["objective"] != "vehicles" {
		t.Errorf("after the upload the form holds %v", form)
	}
}
