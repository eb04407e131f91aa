package web_test

import (
	"net/http"
	"strings"
	"testing"

	"github.com/fleetplan/fleetplan/internal/apptest"
	"github.com/fleetplan/fleetplan/internal/browsertest"
	"github.com/fleetplan/fleetplan/internal/dbtest"
	"github.com/fleetplan/fleetplan/views/urls"
)

// withVans returns an app whose depot 1 has Monday's orders, and vans that carry 1,200 kg.
func withVans(t *testing.T) *apptest.App {
	t.Helper()
	app := withMondayOrders(t)
	uploadList(app, "?depot=1&kind=vehicles", "vans.csv", "type,count,Payload (kg)\nVan,2,1200\n").
		Expect(http.StatusOK, "From now on Yard counts loads in kg", "seem to count in different units").
		Submit("Confirm", "answer-1", "capacity payloadkg").Expect(http.StatusOK, "2 vehicles added")
	return app
}

func previewTuesday(app *apptest.App, content string) *apptest.Page {
	return uploadList(app, "?depot=1&date=2027-03-02", "tuesday.csv", content)
}

func expectTuesday(t *testing.T, app *apptest.App, want string) {
	t.Helper()
	got := dbtest.Value[string](t, app.DB, `
		select coalesce(string_agg(concat_ws(' ', ref, o.load / 1e6::float, nullif(o.window_to, 0) / 3600), ', ' order by o.id), '')
		from orders o join customers c on c.id = customer_id join days d on d.id = day_id where date = '2027-03-02'`)
	if got != want {
		t.Errorf("Tuesday's orders are %q, want %q", got, want)
	}
}

func TestAListIsConvertedToTheDepotsUnitOfLoad(t *testing.T) {
	t.Parallel()
	app := withVans(t)
	previewTuesday(app, "id,Quantity,Weight (t)\nK5,90,1.8\n").Expect(http.StatusOK, "1.8 t was read as 1800 kg").Submit("Confirm").Expect(http.StatusOK, "Imported 1 order")
	expectTuesday(t, app, "K5 1800")

	app.Get(urls.Order(2, 4)).Submit("Save order", "load", "0.5 t").Expect(http.StatusOK, "is saved")
	expectTuesday(t, app, "K5 500")

	app.Do(http.MethodPost, "/api/v1/depots/1/orders?date=2027-03-02", "text/csv", strings.NewReader("id,lbs\nK5,1000\n")).Expect(http.StatusOK)
	expectTuesday(t, app, "K5 453.59237")
	app.Get("/api/v1/depots/1").Expect(http.StatusOK, `"load_unit":"kg"`)
}

func TestUnitsThatCannotBeConvertedAreAskedAboutOrRefused(t *testing.T) {
	t.Parallel()
	app := withVans(t)
	const crates = "id,Crates\nK5,90\n"
	app.Do(http.MethodPost, "/api/v1/depots/1/orders?date=2027-03-02", "text/csv", strings.NewReader(crates)).
		Expect(http.StatusUnprocessableEntity, "counts in crates")
	preview := previewTuesday(app, crates).Expect(http.StatusOK, `Column "Crates" counts in crates, and the other loads and capacities in kg`, "1 thing to settle")
	preview = preview.Submit("Confirm").Expect(http.StatusUnprocessableEntity, "Choose an answer")
	expectTuesday(t, app, "")
	preview.Submit("Confirm", "answer-1", "load crates").Expect(http.StatusOK, "Imported 1 order")
	expectTuesday(t, app, "K5 90")
}

const unknownHeaders = "id,name,Paino,Kerros,Aika\nN,New,700,2,10:00\n"

func TestThePreviewAsksAboutUnreadLimitsOnceAndTheAPIWarns(t *testing.T) {
	t.Parallel()
	app := withVans(t)
	app.Do(http.MethodPost, "/api/v1/depots/1/orders?date=2027-03-03", "text/csv", strings.NewReader(unknownHeaders)).
		Expect(http.StatusOK, `"kind":"doubt"`, "holds times", "no column is read as the load")

	preview := previewTuesday(app, unknownHeaders).Expect(http.StatusOK, "2 questions")
	preview = preview.Submit("Confirm").Expect(http.StatusUnprocessableEntity, "Choose an answer to question 2")
	preview.Submit("Update preview", "answer-1", "window_end aika", "answer-2", "load paino").Submit("Confirm").Expect(http.StatusOK, "Imported 1 order")
	expectTuesday(t, app, "N 700 10")

	previewTuesday(app, strings.Replace(unknownHeaders, "700", "650", 1)).Submit("Confirm").Expect(http.StatusOK, "Imported 1 order")
	expectTuesday(t, app, "N 650 10")
}

func TestNumbersOnADaysListDoNotOverwriteOtherCustomers(t *testing.T) {
	t.Parallel()
	app := withMondayOrders(t)
	names := func() string {
		return dbtest.Value[string](t, app.DB, `select string_agg(name, ' ' order by id) from customers where id > 3`)
	}
	previewTuesday(app, "Nr,Name,Address\n1,Inn,Markt 5\n2,Bar,Weg 1\n").Submit("Confirm")
	previewTuesday(app, "Nr,Name,Address\n1,Pub,Ring 9\n2,Inn,Markt 5\n").Submit("Confirm")
	previewTuesday(app, "id,Name,Address\n7,Farm,Feld 1\n9,Mill,Bach 2\n").Submit("Confirm")
	previewTuesday(app, "id,Name,Address\n7,Mill,Bach 2\n9,Club,Park 3\n").Expect(http.StatusOK, "Farm (7) would become Mill").
		Submit("Update preview", "answer-1", "ignore id").Submit("Confirm").Expect(http.StatusOK, "1 customer added, 0 changed")
	if got := names(); got != "Inn Bar Pub Farm Mill Club" {
		t.Errorf("the customers are %s", got)
	}
}

func TestThePreviewShowsTheDepotAsItWillBeSaved(t *testing.T) {
	t.Parallel()
	app := withMondayOrders(t)
	const moved = "id,lat,lon,is_depot\nDEP,48.3,16.5,1\nHUB,48.4,16.6,1\nK5,,,\n"
	position := func() string { return dbtest.Value[string](t, app.DB, `select concat(lat, ' ', lon) from depots`) }

	preview := previewTuesday(app, moved).Expect(http.StatusOK, "Row 2 gives the depot other coordinates (48.3, 16.5). An import does not change these")
	if rows := preview.Text("#rows tbody"); !strings.Contains(rows, "48.20000, 16.37000") || strings.Contains(rows, "48.3") || !strings.Contains(rows, "Further placeHUB") {
		t.Errorf("the rows to be saved are %s", rows)
	}
	if preview.Submit("Confirm"); position() != "48.2 16.37" {
		t.Errorf("the depot has moved to %s", position())
	}

	dbtest.Exec(t, app.DB, `update depots set lat = null, lon = null`)
	if previewTuesday(app, moved).Expect(http.StatusOK, "48.30000, 16.50000", "updates the depot Yard").Submit("Confirm"); position() != "48.3 16.5" {
		t.Errorf("a depot without a position got %q", position())
	}
}

func TestMovingAnImportToAFreeDateNeedsNoSecondConfirmation(t *testing.T) {
	t.Parallel()
	app := withMondayOrders(t)
	uploadList(app, "?depot=1&date=2027-03-01", "again.csv", "id,load\nK5,7\n").Expect(http.StatusOK, "replaces the 3 orders").
		Submit("Confirm", "date", "2027-03-02").Expect(http.StatusOK, "Imported 1 order")
	expectTuesday(t, app, "K5 7")
}

func TestThePreviewFollowsItsAnswersAndATypedDateInChromium(t *testing.T) {
	t.Parallel()
	app := withVans(t)
	b := browsertest.Open(t, app.URL)
	b.Visit("/import?depot=1&date=2027-03-02")
	b.Upload("file", "orders.csv", []byte(unknownHeaders))
	b.WaitText("2 questions about the list")
	b.CheckAccessibility()
	b.CheckFitsPhone()
	b.Screenshot("import-questions")
	b.Click(`[value="load paino"]`)
	b.WaitText("1 question about the list")
	b.Click(`[value="ignore aika"]`)
	b.WaitText("saves 1 order for Tue 2 Mar 2027")

	b.Fill("date", "2027-03-01")
	b.WaitText("3 orders saved already for Mon 1 Mar 2027")
	if page := b.Text("#import-preview"); strings.Contains(page, "Tue 2 Mar") || !strings.Contains(page, "replaces the 3 orders of Mon 1 Mar 2027") {
		t.Errorf("after a change of date the preview reads:\n%s", page)
	}
	if focused := browsertest.Eval[string](b, `document.activeElement.name`); focused != "date" {
		t.Errorf("the focus has moved to %q", focused)
	}
	b.Press("Confirm")
	b.WaitText("Imported 1 order")
}

func TestOrderNumbersAndPhonesFitTheirPagesInChromium(t *testing.T) {
	t.Parallel()
	app := withNumberedOrders(t)
	routedPlan(t, app, 1, "A B")
	b := browsertest.Open(t, app.URL)
	for name, path := range map[string]string{
		"order-form": urls.Order(1, 1), "customer-form": "/customers/1/edit", "day-numbers": urls.Day(1), "sheet-numbers": "/plans/1/sheets", "depot-form": "/depots/1",
	} {
		b.Visit(path)
		b.CheckFitsPhone()
		b.Screenshot(name)
	}
}
