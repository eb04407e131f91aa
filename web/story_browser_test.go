package web_test

import (
	"encoding/csv"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/fleetplan/fleetplan/internal/apptest"
	"github.com/fleetplan/fleetplan/internal/browsertest"
	"github.com/fleetplan/fleetplan/internal/demo"
	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/words"
	"github.com/fleetplan/fleetplan/views/urls"
)

func TestADispatcherImportsPlansComparesAndDownloadsInChromium(t *testing.T) {
	t.Parallel()
	town, released := demo.City(24, 7), make(chan struct{})
	app := apptest.Start(t, heldSearches(released))
	b := browsertest.Open(t, app.URL)

	b.Visit(urls.Home)
	b.Press("Import your stops")
	b.Upload("file", "stops.csv", town.StopsCSV())
	b.WaitText("Not saved yet")
	b.Press("Confirm")
	b.Press("Upload a distance matrix")
	b.Press("Metres")
	b.Upload("matrix", "matrix.csv", town.MatrixCSV())
	b.Press("Upload matrix")

	b.WaitText("Reaching every stop takes at least")
	b.Fill("vehicles", "9")
	b.Fill("capacity", "250")
	b.Fill("dmax", "30")
	checkScreen(b, "new-plan")
	b.Press("Plan routes")

	b.WaitText("Found a plan that keeps every limit")
	checkScreen(b, "plan-running")
	close(released)
	b.WaitText("All 24 stops are served")
	checkScreen(b, "plan")
	first := b.Path()

	for _, again := range []struct{ dmax, verdict string }{{"50", "All 24 stops are served"}, {"8", "It is impossible"}} {
		b.Press("More")
		b.Press("Plan again")
		b.Fill("dmax", again.dmax)
		b.Press("Plan routes")
		b.WaitText(again.verdict)
	}
	b.WaitText("Over Dmax")
	b.Screenshot("plan-violations")

	b.Click(".crumbs li:nth-child(2) a")
	b.WaitText("Tick two or more")
	for id := 1; id <= 3; id++ {
		b.Click(fmt.Sprintf(`[name=plan][value="%d"]`, id))
	}
	checkScreen(b, "history")
	b.Press("Compare ticked plans")
	for _, text := range []string{"Compare 3 plans", "8 km", "30 km", "50 km"} {
		b.WaitText(text)
	}

	b.Visit(first)
	file := browsertest.Eval[string](b, `
		fetch([...document.links].find((link) => link.textContent.trim() === "CSV").href).then((answer) => answer.text())`)
	total := checkRoutesAgainstMatrix(t, file, town.Matrix, 30_000)
	if shown, want := b.Text(".kpi-value"), words.Distance(total, fleet.Kilometre); shown != want {
		t.Errorf("the page shows %s, and the downloaded routes add up to %s", shown, want)
	}
}

// checkRoutesAgainstMatrix drives the routes of a routes.csv over the uploaded matrix, and returns their length.
func checkRoutesAgainstMatrix(t *testing.T, file string, m fleet.Matrix, dmax fleet.Metres) (total fleet.Metres) {
	t.Helper()
	rows, err := csv.NewReader(strings.NewReader(file)).ReadAll()
	if err != nil {
		t.Fatal(err)
	}
	cell := func(row []string, column string) string { return row[slices.Index(rows[0], column)] }
	index, unvisited := m.Index(), m.Index()
	var driven fleet.Metres
	for i, row := range rows[1:] {
		stop, before := cell(row, "stop_id"), rows[i]
		delete(unvisited, stop)
		if cell(row, "vehicle") != cell(before, "vehicle") {
			driven = 0
			continue
		}
		leg := fleet.Metres(m.Distances[index[cell(before, "stop_id")]*len(m.Refs)+index[stop]])
		driven, total = driven+leg, total+leg
		if km, _ := strconv.ParseFloat(cell(row, "cumulative_km"), 64); math.Round(km*1000) != float64(driven) || driven > dmax {
			t.Errorf("row %d says %g km; the matrix says %d m, and Dmax is %d m", i+2, km, driven, dmax)
		}
	}
	if len(unvisited) > 0 {
		t.Errorf("no route visits %v", unvisited)
	}
	return total
}
