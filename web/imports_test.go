package web_test

import (
	"fmt"
	"net/http"
	"strings"
	"testing"

	"github.com/fleetplan/fleetplan/internal/apptest"
	"github.com/fleetplan/fleetplan/internal/dbtest"
	"github.com/fleetplan/fleetplan/internal/sheet"
	"github.com/fleetplan/fleetplan/views/urls"
)

const mondayOrders = `id,name,lat,lon,demand,note
DEP,Yard,48.2,16.37,0,
0012,Bäckerei Nord,48.21,16.40,1,"Ring twice, then wait"
1E3,=Best= Kiosk,48.15,16.36,2.5,
K5,Fish & <Chips>,48.24,16.39,4,
`

// uploadList opens an upload form and previews a file.
func uploadList(app *apptest.App, query, name, content string) *apptest.Page {
	return app.Get("/import"+query).SubmitFiles("Preview", nil, apptest.File{Field: "file", Name: name, Content: []byte(content)})
}

// withMondayOrders returns an app whose depot 1 has the orders above as day 1.
func withMondayOrders(t *testing.T) *apptest.App {
	t.Helper()
	app := apptest.Start(t)
	uploadList(app, "?date=2027-03-01", "monday.csv", mondayOrders).Submit("Confirm").Expect(http.StatusOK, "Imported 3 orders")
	return app
}

func expectImported(t *testing.T, app *apptest.App, want string) {
	t.Helper()
	got := dbtest.Value[string](t, app.DB, `select format('%s depots, %s customers, %s orders',
		(select count(*) from depots), (select count(*) from customers), (select count(*) from orders))`)
	if got != want {
		t.Fatalf("the database has %s, want %s", got, want)
	}
}

func TestAFirstImportSavesNothingUntilConfirmedAndThenLeadsToPlanning(t *testing.T) {
	t.Parallel()
	app := apptest.Start(t)
	preview := uploadList(app, "?date=2027-03-01", "monday.csv", mondayOrders).
		Expect(http.StatusOK, "Fish & <Chips>", "Confirming makes the depot Yard, adds 3 customers and saves 3 orders for Mon 1 Mar 2027.")
	expectImported(t, app, "0 depots, 0 customers, 0 orders")

	for range 2 {
		if page := preview.Submit("Confirm", "time_zone", "Europe/Vienna").Expect(http.StatusOK); page.Path != urls.NewPlan(1) {
			t.Fatalf("confirming led to %s", page.Path)
		}
		expectImported(t, app, "1 depots, 3 customers, 3 orders")
	}
	if depot := dbtest.Value[string](t, app.DB, `select concat_ws(' ', ref, name, lat, time_zone) from depots`); depot != "DEP Yard 48.2 Europe/Vienna" {
		t.Errorf("the depot is %s", depot)
	}
	app.Get(preview.Path).Expect(http.StatusOK, "This list has been imported")
}

func TestADepotThatIsNotInTheListIsTypedAndKeptWhenItIsWrong(t *testing.T) {
	t.Parallel()
	app := apptest.Start(t)
	preview := uploadList(app, "", "stops.csv", "name,lat,lon,load\nSchool,48.1,16.1,2\nClinic,48.2,16.2,3\n")

	refused := preview.Submit("Confirm", "name", "North yard", "lat", "148.2", "lon", "16.3").Expect(http.StatusUnprocessableEntity, "148.2 is not a latitude")
	if typed := refused.Find("[name=name]").AttrOr("value", ""); typed != "North yard" {
		t.Errorf("the name came back as %q", typed)
	}
	refused = refused.Submit("Confirm", "lat", "north").Expect(http.StatusUnprocessableEntity, `"north" is not a latitude`)
	refused = refused.Submit("Confirm", "lat", "48.3", "time_zone", "Vienna").Expect(http.StatusUnprocessableEntity, `"Vienna" is not a time zone`)
	refused.Submit("Confirm", "time_zone", "Europe/Vienna").Expect(http.StatusOK, "Imported 2 orders")
	if depot := dbtest.Value[string](t, app.DB, `select concat_ws(' ', name, lat, lon) from depots`); depot != "North yard 48.3 16.3" {
		t.Errorf("the depot is %s", depot)
	}
}

func TestEveryFaultIsListedAndNothingIsSaved(t *testing.T) {
	t.Parallel()
	app := apptest.Start(t)
	const rows = "id\tlat\tlon\tload\nDEP\t48.2\t16.3\t0\nA\t148.2\t16.3\t1\nB\t48.1\t16.3\tmany\n"
	preview := app.Get("/import").Submit("Preview", "rows", rows).Expect(http.StatusOK, "2 faults in the list")
	if got := preview.Text(".import-faults tbody"); !strings.Contains(got, "148.2 is not a latitude") || !strings.Contains(got, `"many" is not a number`) {
		t.Errorf("the faults are %s", got)
	}
	app.Post(preview.Path, "step", "confirm", "stamp", preview.Find("[name=stamp]").AttrOr("value", "")).Expect(http.StatusUnprocessableEntity)
	expectImported(t, app, "0 depots, 0 customers, 0 orders")

	if kept := preview.Follow("Use another list").Find("textarea").Text(); kept != rows {
		t.Errorf("the pasted rows came back as %q", kept)
	}
}

func TestAFileThatCannotBeReadIsRefusedOnTheUploadForm(t *testing.T) {
	t.Parallel()
	app := apptest.Start(t)
	app.Get("/import").Submit("Preview").Expect(http.StatusUnprocessableEntity, "Choose a file, or paste rows")
	uploadList(app, "", "empty.csv", "").Expect(http.StatusUnprocessableEntity, "empty.csv: the file is empty")
	uploadList(app, "", "old.xls", "\xd0\xcf\x11\xe0").Expect(http.StatusUnprocessableEntity, "Save it as .xlsx")
	uploadList(app, "", "huge.csv", strings.Repeat("x", sheet.MaxListBytes+1)).Expect(http.StatusUnprocessableEntity, "limit of 20 MB")
	uploadList(app, "?kind=vehicles", "vans.csv", "name\nVan").Expect(http.StatusUnprocessableEntity, "Vehicles belong to a depot")
}

func TestImportingAgainSaysWhatChangesAndReplacesOrAdds(t *testing.T) {
	t.Parallel()
	app := withMondayOrders(t)
	const query, late = "?depot=1&date=2027-03-01", "id,name,load\n12,,3\nK5,Chip shop,1\nK9,School,2\n"
	preview := uploadList(app, query, "late.csv", late).Expect(http.StatusOK,
		"12 as 0012", "Name was Fish & <Chips>", "Drops 1 order", "adds 1 customer, changes 1 customer and replaces the 3 orders of Mon 1 Mar 2027 with 3")
	if rows := preview.Follow("Changed").Find("#rows tbody tr").Length(); rows != 1 {
		t.Errorf("%d rows are listed as changed", rows)
	}
	preview.Submit("Confirm", "existing", "add").Expect(http.StatusOK)
	expectImported(t, app, "1 depots, 4 customers, 6 orders")

	uploadList(app, query, "late.csv", late).Submit("Confirm").Expect(http.StatusOK, "No customer changed")
	expectImported(t, app, "1 depots, 4 customers, 3 orders")
}

func TestConfirmingAPreviewThatHasChangedShowsItAgain(t *testing.T) {
	t.Parallel()
	app := withMondayOrders(t)
	const query = "?depot=1&date=2027-03-02"
	mine := uploadList(app, query, "mine.csv", "id\nK5\n")
	uploadList(app, query, "theirs.csv", "id\n0012\n1E3\n").Submit("Confirm")

	again := mine.Submit("Confirm").Expect(http.StatusConflict, "the preview has changed", "replaces the 2 orders")
	expectImported(t, app, "1 depots, 3 customers, 5 orders")
	again.Submit("Confirm").Expect(http.StatusOK)
	expectImported(t, app, "1 depots, 3 customers, 4 orders")
}

func TestCorrectionsAndAnswersAreRememberedForTheSameHeaders(t *testing.T) {
	t.Parallel()
	app := withMondayOrders(t)
	uploadList(app, "?depot=1", "a.tsv", "id\tKolli\tqty\tdate\nK5\t2\t7\t03/04/2027\n0012\t1,250\t7\t03/04/2027\n").
		Expect(http.StatusOK, "Which day is 03/04/2027?").
		Submit("Update preview", "column-kolli", "load", "date-order", "mdy").Expect(http.StatusOK, "What does 1,250 mean?").
		Submit("Update preview", "decimal", ",").Expect(http.StatusOK, "Thu 4 Mar 2027").
		Submit("Confirm").Expect(http.StatusOK, "Imported 2 orders")

	next := uploadList(app, "?depot=1", "b.tsv", "Date\tID\tQty\tKOLLI\n05/06/2027\tK5\t9\t2,500\n").
		Expect(http.StatusOK, "as you chose for the last file", "Thu 6 May 2027")
	if load := next.Text("#rows td.num"); load != "2.5" {
		t.Errorf("the load is %s, want 2.5", load)
	}
}

func TestASheetIsChosenOnThePreview(t *testing.T) {
	t.Parallel()
	app := withMondayOrders(t)
	var file strings.Builder
	book := sheet.NewXLSX(&file, "Monday")
	book.Write(sheet.Texts("id", "name")...)
	book.Write(sheet.Texts("M", "Market")...)
	book.AddSheet("Tuesday")
	book.Write(sheet.Texts("name", "id")...)
	book.Write(sheet.Texts("Theatre", "T")...)
	if err := book.Close(); err != nil {
		t.Fatal(err)
	}
	uploadList(app, "?depot=1&kind=customers", "week.xlsx", file.String()).Expect(http.StatusOK, "the sheets Monday, Tuesday look alike").
		Submit("Update preview", "sheet", "Tuesday").Expect(http.StatusOK, "Theatre", "Confirming adds 1 customer.")
}

func TestADiscardedUploadIsGone(t *testing.T) {
	t.Parallel()
	app := apptest.Start(t)
	preview := uploadList(app, "", "monday.csv", mondayOrders)
	app.Post(urls.DiscardImport(1))
	app.Get(preview.Path).Expect(http.StatusNotFound)
}

func TestTemplatesImportAndExportsReadBackUnchanged(t *testing.T) {
	t.Parallel()
	app := withMondayOrders(t)
	for _, format := range []string{"csv", "xlsx"} {
		for _, kind := range []string{"orders", "customers", "vehicles"} {
			template := app.Get(urls.ImportTemplate(kind, format)).Expect(http.StatusOK)
			uploadList(app, "?depot=1&kind="+kind, "template."+format, string(template.Body)).Expect(http.StatusOK, "Confirm")
		}
	}
	uploadList(app, "?depot=1&kind=vehicles", "vans.csv", "type,count,capacity,range (mi)\nVan,2,12.5,100\n").Submit("Confirm").
		Expect(http.StatusOK, "2 vehicles added")

	for _, format := range []string{"csv", "xlsx"} {
		for kind, path := range map[string]string{
			"customers": urls.CustomersFile(1, format), "vehicles": urls.VehiclesFile(1, format),
		} {
			uploadList(app, "?depot=1&kind="+kind, "export."+format, string(app.Get(path).Body)).Expect(http.StatusOK, "Everything in this list is saved already.")
		}
		before := app.Get(urls.OrdersFile(1, "csv")).Body
		uploadList(app, "?depot=1", "export."+format, string(app.Get(urls.OrdersFile(1, format)).Body)).Submit("Confirm").Expect(http.StatusOK, "No customer changed")
		if after := app.Get(urls.OrdersFile(1, "csv")).Body; string(after) != string(before) {
			t.Errorf("the orders went from\n%s\nto\n%s", before, after)
		}
	}
}

func TestALongPreviewIsPaged(t *testing.T) {
	t.Parallel()
	var list strings.Builder
	list.WriteString("id,load\nDEP,0\n")
	for i := range 5000 {
		fmt.Fprintf(&list, "C%d,1\n", i)
	}
	preview := uploadList(apptest.Start(t), "", "long.csv", list.String()).Expect(http.StatusOK, "1–50 of 5,001", "adds 5,000 customers")
	if len(preview.Body) > 100_000 {
		t.Errorf("the page has %d bytes", len(preview.Body))
	}
}
