package export_test

import (
	"encoding/csv"
	"io"
	"slices"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"github.com/fleetplan/fleetplan/internal/export"
	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/sheet"
)

// night is the morning's plan begun at 23:50, with windows that end at midnight and after it, and a stop left out.
func night(t *testing.T) export.Routes {
	t.Helper()
	routes := morning(t, func(in *fleet.Input, _ *fleet.Matrix) {
		in.Depot.Hours = fleet.Window{From: fleet.FullDay - 600}
		in.Stops[0].Window = fleet.Window{From: 22 * 3600, To: fleet.FullDay}
		in.Stops[1].Window = fleet.Window{From: 25 * 3600, To: 26 * 3600}
	})
	for _, id := range []string{"Z1", "Z2"} {
		stop := fleet.Stop{ID: id, Place: fleet.Place{Ref: id, Name: "Far farm"}, Delivery: fleet.Delivery{Load: 3e6}}
		routes.Result.Unserved = append(routes.Result.Unserved, fleet.Unserved{Stop: stop, Reason: fleet.Note{Message: "It is too far."}})
	}
	return routes
}

// column returns the first cells below a header.
func column(t *testing.T, rows [][]string, header string, count int) []string {
	t.Helper()
	at := slices.Index(rows[0], header)
	if at < 0 || len(rows) <= count {
		t.Fatalf("no %d cells under %q in %q", count, header, rows)
	}
	var cells []string
	for _, row := range rows[1 : 1+count] {
		cells = append(cells, row[at])
	}
	return cells
}

func parsed(t *testing.T, text string) [][]string {
	t.Helper()
	rows, err := csv.NewReader(strings.NewReader(strings.TrimPrefix(text, "\ufeff"))).ReadAll()
	if err != nil {
		t.Fatal(err)
	}
	return rows
}

func TestTimesAfterMidnightKeepTheirDay(t *testing.T) {
	rows := parsed(t, strings.Join(csvOf(t, night(t), sheet.Plain), "\n"))
	for header, want := range map[string][]string{
		"arrival":         {"", "23:53:00", "00:02:30", "01:06:00"},
		"arrival_at":      {"", "2026-06-01 23:53:00", "2026-06-02 00:02:30", "2026-06-02 01:06:00"},
		"departure_at":    {"2026-06-01 23:50:00", "2026-06-01 23:58:00", "2026-06-02 01:00:00", ""},
		"window_end":      {"", "24:00", "02:00", ""},
		"window_start_at": {"", "2026-06-01 22:00:00", "2026-06-02 01:00:00", ""},
		"window_end_at":   {"", "2026-06-02 00:00:00", "2026-06-02 02:00:00", ""},
	} {
		same(t, header, column(t, rows, header, 4), want)
	}
}

func TestAWindowInTheSmallHoursIsDatedAsItWasPlanned(t *testing.T) {
	routes := night(t)
	for _, route := range routes.Result.Routes {
		for i, visit := range route.Visits {
			if visit.Stop.Window.From > fleet.FullDay {
				route.Visits[i].Stop.Window = fleet.Window{From: 1 * 3600, To: 2 * 3600}
			}
		}
	}
	rows := parsed(t, strings.Join(csvOf(t, routes, sheet.Plain), "\n"))
	same(t, "start", column(t, rows, "window_start_at", 3)[2], "2026-06-02 01:00:00")
	same(t, "end", column(t, rows, "window_end_at", 3)[2], "2026-06-02 02:00:00")
}

func TestEveryDownloadNamesTheStopsLeftOut(t *testing.T) {
	routes := night(t)
	same(t, "CSV", column(t, parsed(t, strings.Join(csvOf(t, routes, sheet.Plain), "\n")), "left_out", 2), []string{"Z1, Z2", ""})
	same(t, "GPX", strings.Contains(written(t, routes.GPX), "Left out of every route: Far farm (Z1), Far farm (Z2)."), true)
	same(t, "GeoJSON", strings.Count(written(t, routes.GeoJSON), `"kind":"unserved"`), 2)

	book, err := excelize.OpenReader(strings.NewReader(written(t, routes.XLSX)))
	if err != nil {
		t.Fatal(err)
	}
	defer book.Close()
	rows, _ := book.GetRows("Left out")
	same(t, "XLSX", rows[1:], [][]string{{"Z1", "Far farm", "", "3", "It is too far."}, {"Z2", "Far farm", "", "3", "It is too far."}})
}

func TestTheRoutesOfManyPlansKeepDepotAndPlanWhereScriptsCountThem(t *testing.T) {
	routes := night(t)
	rows := parsed(t, written(t, func(w io.Writer) error {
		table := export.NewPlansCSV(w, sheet.Plain, fleet.Kilometre, export.Extras{})
		plan := fleet.Plan{Input: routes.Input, Result: &routes.Result}
		plan.ID = 7
		table.Add(plan)
		return table.Close()
	}))
	same(t, "header", rows[0][17:21], []string{"distances", "depot", "plan", "arrival_at"})
	same(t, "row", rows[2][17:21], []string{"road", "Depot", "7", "2026-06-01 23:53:00"})
}
