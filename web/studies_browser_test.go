package web_test

import (
	"fmt"
	"net/http"
	"strings"
	"testing"
	"time"

	"github.com/chromedp/chromedp"

	"github.com/fleetplan/fleetplan/internal/apptest"
	"github.com/fleetplan/fleetplan/internal/browsertest"
	"github.com/fleetplan/fleetplan/internal/dbtest"
	"github.com/fleetplan/fleetplan/internal/demo"
	"github.com/fleetplan/fleetplan/internal/fleet"
)

func TestAMonthIsImportedStudiedAndPrintedInChromium(t *testing.T) {
	t.Parallel()
	app, town := apptest.Start(t, withIdleWorkers), demo.City(24, 1)
	file := fmt.Sprintf("id,name,lat,lon,is_depot,date,load\nDEPOT,Riverton,%g,%g,yes,,\n", town.Depot.Position.Lat, town.Depot.Position.Lon)
	for _, day := range town.DaysBefore(fleet.Date{Year: 2026, Month: time.March, Day: 31}, 21, 1) {
		for _, order := range day.Orders {
			c := order.Customer
			file += fmt.Sprintf("%s,%s,%g,%g,,%s,%s\n", c.Ref, c.Name, c.Position.Lat, c.Position.Lon, day.Date, order.Load)
		}
	}
	b := browsertest.Open(t, app.URL)
	look := func(screen string) {
		b.CheckAccessibility()
		b.CheckFitsPhone()
		b.Screenshot(screen)
	}

	b.Visit("/import")
	b.Upload("file", "march.csv", []byte(file))
	b.WaitText("Confirming makes the depot Riverton")
	b.Press("Confirm")
	b.WaitText("Imported")
	app.Do(http.MethodPost, "/api/v1/depots/1/vehicles", "text/csv", strings.NewReader("name,count,capacity,cost_per_km,cost_per_day\nDiesel,3,90,0.45,120\n")).Expect(http.StatusOK)
	b.Press("Studies")
	b.WaitText("Dmax applies to")
	b.Fill("type", "A new type")
	b.Fill("name", "E-van")
	b.Fill("distance_cost", "0.2")
	b.Fill("replaces", "Diesel")
	b.Fill("reserve", "20")
	b.Fill("values", "15:50:5")
	look("study-form")
	b.Press("Start the study")
	b.WaitText("0 of 21 days finished")

	// The results come into the open page.
	dbtest.Exec(t, app.DB, `update plans set iterations = 150`)
	app.StartWorkers(t)
	b.WaitText("Print the report")
	b.WaitText("all 21 days fit")
	if grid := b.Text("#study-days tbody"); !strings.Contains(grid, "+1") || strings.Contains(grid, "no plan") {
		t.Errorf("more vehicles must serve every day whose customers are in reach:\n%s", grid)
	}
	look("study")

	answer := b.Text(".answer-words")
	pages := printedPages(t, b, "study", chromedp.PaperA4)
	printed := strings.Join(strings.Fields(strings.Join(pages, " ")), " ")
	for _, want := range []string{strings.Split(answer, ".")[0], "How many can be replaced?", "20% of each value", "straight-line estimates", "Mon 30 Mar"} {
		if !strings.Contains(printed, want) {
			t.Errorf("the print lacks %q:\n%s", want, printed)
		}
	}
	if len(pages) > 2 || strings.Contains(printed, "Delete this study") {
		t.Errorf("the print has %d pages:\n%s", len(pages), printed)
	}

	b.Click("#study-days tbody tr:last-child button.good")
	b.WaitText("(study)")
	b.WaitText("E-van 1")
	b.Screenshot("study-plan")
}
