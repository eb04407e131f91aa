package web_test

import (
	"net/http"
	"strings"
	"testing"

	"github.com/fleetplan/fleetplan/internal/apptest"
	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/views/urls"
)

func TestAShopsListLosesItsCancelledOrdersAndAsksOnceAboutPickups(t *testing.T) {
	t.Parallel()
	app := withRules(t)
	const list = "id,Crates,Unloading (min),Method,Status\nK1,4,12,Delivery,open\nK2,6,5,Pickup,open\nK3,1,5,Delivery,cancelled\n"
	uploadList(app, "?depot=1&date=2099-03-03", "shop.csv", list).Expect(http.StatusOK, "1 question", "as cancelled: row 4 (K3)").
		Submit("Update preview", "answer-1", "direction method").Submit("Confirm").Expect(http.StatusOK, "Imported 2 orders")
	uploadList(app, "?depot=1&date=2099-03-04", "shop.csv", list).Submit("Confirm").Expect(http.StatusOK, "Imported 2 orders")
	stops := dayInput(t, app, 3).Stops
	if stops[0].Load != 4e6 || stops[0].Service != 720 || stops[1].Load != 0 || stops[1].Rules.Pickup[0] != 6e6 {
		t.Errorf("the stops are %+v", stops)
	}
}

func TestAddingAListAgainSaysThatItsOrdersWouldComeTwice(t *testing.T) {
	t.Parallel()
	uploadList(withRules(t), "?depot=1&date=2099-03-02", "orders.csv", ruledOrders).Expect(http.StatusOK, "3 would be delivered twice")
}

func TestADepotWithoutUnitsTakesItsKindsInTheOrderOfTheColumns(t *testing.T) {
	t.Parallel()
	for kind, list := range map[string]string{
		"customers": "id,Crates,Weight (kg),Fri,Sat,Sat kg\nC1,12,140,x,20,200\n",
		"vehicles":  "Van,Crates,Payload (kg)\nVan 1,40,600\n",
	} {
		app := apptest.Start(t)
		postJSON(app.Client, "/depots", `{"ref": "DEP", "name": "North", "lat": 48.2, "lon": 16.37, "time_zone": "UTC"}`).Expect(http.StatusCreated)
		uploadList(app, "?depot=1&kind="+kind, "list.csv", list).Submit("Confirm").Expect(http.StatusOK, "added")
		if units := got(app.Records.Depot(t.Context(), 1))(t).LoadUnits(); units != (fleet.LoadUnits{"crates", "kg"}) {
			t.Errorf("a list of %s gives the kinds %v", kind, units)
		}
	}
}

func TestTheFormsSayWhatCountedVehiclesLackAndWhoseUsualVehicleHolds(t *testing.T) {
	t.Parallel()
	app := apptest.Start(t)
	uploadList(app, "?date=2099-03-02", "orders.csv", ruledOrders).Submit("Confirm").Expect(http.StatusOK,
		"add up to 19 crates", "cannot serve the orders that need the skill chilled, and have no limit in kg", "Add your vehicles")
	uploadList(app, "?depot=1&date=2099-03-03", "next.csv", "id,Crates\nK1,1\n").Submit("Confirm").Expect(http.StatusOK, "the farthest is Hotel")
	app.Get(urls.Order(1, 1)).Expect(http.StatusOK, "The customer's: Anna")
}

func TestListsHaveOnlyTheColumnsThatAreInUse(t *testing.T) {
	t.Parallel()
	app := apptest.Start(t)
	uploadList(app, "?date=2099-03-02", "plain.csv", "id,is_depot,lat,lon,service\nDEP,yes,48.2,16.37,\nK1,,48.22,16.37,5\n").Submit("Confirm")
	for _, path := range []string{urls.Day(1), urls.Customers(1), urls.PickOrders(1)} {
		page := string(app.Get(path).Expect(http.StatusOK, "Service", "5 min").Body)
		if strings.Contains(page, ">Load</th>") || strings.Contains(page, ">Window</th>") {
			t.Errorf("%s has an empty column", path)
		}
	}
}
