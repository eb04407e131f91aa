package web_test

import (
	"net/http"
	"strings"
	"testing"

	"github.com/fleetplan/fleetplan/internal/apptest"
	"github.com/fleetplan/fleetplan/internal/dbtest"
	"github.com/fleetplan/fleetplan/views/urls"
)

const numberedOrders = `Customer ID,Order No.,Name,Phone,lat,lon,load
DEP,,Yard,,48.2,16.37,0
A,SO-1001,Bakery,+43 1 555 0100,48.21,16.40,1
A,SO-1002,Bakery,,48.21,16.40,2
B,SO-1003,Kiosk,0660 555 0199,48.15,16.36,2
`

func withNumberedOrders(t *testing.T) *apptest.App {
	t.Helper()
	app := apptest.Start(t)
	uploadList(app, "?date=2027-03-01", "orders.csv", numberedOrders).Expect(http.StatusOK, "SO-1002", "+43 1 555 0100").Submit("Confirm")
	return app
}

func TestOrderNumbersAndPhonesReachTheDriverAndEveryExportUntilTheyAreErased(t *testing.T) {
	t.Parallel()
	app := withNumberedOrders(t)
	routedPlan(t, app, 1, "A B")
	for _, path := range []string{"/plans/1/sheets", "/plans/1/routes.csv", "/api/v1/plans/1"} {
		app.Get(path).Expect(http.StatusOK, "SO-1001, SO-1002", "43 1 555 0100")
	}
	app.Get(urls.OrdersFile(1, "csv")).Expect(http.StatusOK, "is_depot,date,phone,order_number", "0660 555 0199,SO-1003")
	app.Get("/api/v1/depots/1/customers").Expect(http.StatusOK, `"phone":"0660 555 0199"`)

	app.Post("/customers/1/erase", "confirm", "A").Expect(http.StatusOK, "erased")
	everything := dbtest.Value[string](t, app.DB, `select schema_to_xml('public', true, false, '')::text`)
	for text, want := range map[string]bool{"SO-1001": false, "SO-1002": false, "555 0100": false, "SO-1003": true, "555 0199": true} {
		if strings.Contains(everything, text) != want {
			t.Errorf("the database holds %s: %v, want %v", text, !want, want)
		}
	}
}

func TestAnOrderNumberAndAPhoneAreEditedOnFormsAndSentAsJSON(t *testing.T) {
	t.Parallel()
	app := withNumberedOrders(t)
	app.Get(urls.Order(1, 3)).Submit("Save order", "order_number", "SO-2000").Expect(http.StatusOK, "Order SO-2000", "0660 555 0199")
	app.Get("/customers/2/edit").Submit("Save customer", "phone", "555 0142").Expect(http.StatusOK, "555 0142")
	postJSON(app.Client, "/depots/1/orders?date=2027-03-01", `[{"id": "B", "order_number": "SO-3000"}, {"id": "C", "phone": "555 0177"}]`).Expect(http.StatusOK)
	day := app.Get(urls.Day(1)).Expect(http.StatusOK, "Order SO-3000", "555 0142", "555 0177")
	wantRows(t, app.Get(urls.Day(1)+"?q=so-3000"), "Orders", 1)

	copied := day.Follow("Copy to another date").Submit("Open the day", "date", "2027-03-02").Expect(http.StatusOK, "555 0142")
	if strings.Contains(string(copied.Body), "SO-3000") {
		t.Error("the copy of an order has the same number")
	}
}
