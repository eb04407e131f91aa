package web_test

import (
	"context"
	"testing"

	"github.com/chromedp/cdproto/cdp"
	"github.com/chromedp/cdproto/emulation"
	"github.com/chromedp/chromedp"
	"golang.org/x/text/encoding/charmap"

	"github.com/fleetplan/fleetplan/internal/apptest"
	"github.com/fleetplan/fleetplan/internal/browsertest"
	"github.com/fleetplan/fleetplan/internal/dbtest"
)

const germanExcelOrders = "Lieferungen Montag;;;;;;;\r\n" +
	"Kundennummer;Name;Breitengrad;Längengrad;Gebinde;Zeitfenster;Bemerkung;Telefon\r\n" +
	"DEP;Lager Süd;48,2;16,37;0;;;\r\n" +
	"0012;Bäckerei Nord;48,21229;16,408686;1;8-12 Uhr;Hintereingang;01 555 0101\r\n" +
	"0107;Café Süd;48,229519;16,440792;4;;;01 555 0102\r\n" +
	"C-7;Markt, Halle 2;48,22399;16,437572;2,5;;\"Rampe 3; klingeln\";\r\n" +
	"Summe;;;;7,5;;;\r\n"

func TestAGermanExcelFileIsCorrectedImportedAndPlannedInChromium(t *testing.T) {
	t.Parallel()
	file, err := charmap.Windows1252.NewEncoder().Bytes([]byte(germanExcelOrders))
	if err != nil {
		t.Fatal(err)
	}
	app := apptest.Start(t, func(config *apptest.Config) { config.Dispatch.Solve = solveBriefly })
	b := browsertest.Open(t, app.URL)
	b.Do(func(ctx context.Context, tab *chromedp.Target) (chromedp.Void, error) {
		_, err := cdp.Call(ctx, tab, emulation.SetTimezoneOverride, emulation.SetTimezoneOverrideParams{TimezoneID: "Europe/Vienna"})
		return chromedp.Void{}, err
	})
	check := func(screen string) {
		b.CheckAccessibility()
		b.CheckFitsPhone()
		b.Screenshot(screen)
	}

	b.Visit("/import")
	check("import-upload")
	b.Upload("file", "Lieferungen.csv", file)
	b.WaitText("Confirming makes the depot Lager Süd, adds 3 customers")
	b.Fill("column-gebinde", "Load")
	b.WaitText("Total load")
	b.Fill("date", "2027-03-01")
	b.WaitText("saves 3 orders for Mon 1 Mar 2027")
	check("import-preview")
	b.Press("Confirm")

	b.WaitText("Imported 3 orders")
	b.Fill("speed", "30")
	b.Press("Plan routes")
	b.WaitText("Bäckerei Nord")
	b.WaitText("estimate")
	saved := dbtest.Value[string](t, app.DB, `
		select concat_ws(' ', (select time_zone from depots), (select sum(load) from orders), (select stops_served from plans))`)
	if want := "Europe/Vienna 7500000 3"; saved != want {
		t.Errorf("the zone, load and stops served are %s, want %s", saved, want)
	}

	b.Visit("/import?depot=1")
	b.Fill("rows", "id\tname\tlat\tlon\tload\n12\t\t48.3\t16.4\t1,250\nK8\tSchule\t148.2\t16.3\tviel\n")
	b.Press("Preview")
	b.WaitText("2 faults in the list")
	check("import-faults")
}
