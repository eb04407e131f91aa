package web_test

import (
	"net/http"
	"strings"
	"testing"

	"github.com/PuerkitoBio/goquery"

	"github.com/fleetplan/fleetplan/internal/browsertest"
	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/views/urls"
)

func TestADepotWithoutRulesHasOnlyThePlainControls(t *testing.T) {
	t.Parallel()
	app := withVans(t)
	const delivery, kind = "load service window_from window_to note", "name capacity dmax shift one_way cost_per_distance cost_per_day"
	for path, want := range map[string]string{
		"/customers/1/edit": "name ref phone address lat lon " + delivery, urls.Order(1, 1): delivery + " order_number",
		urls.Vehicle(1): "name type", urls.VehicleType(1): kind, "/depots/1/vehicles/new": "count type " + kind,
		"/depots/1": "name ref address lat lon time_zone opens closes unit unit speed load_unit currency cost_per_distance cost_per_day",
	} {
		controls := app.Get(path).Expect(http.StatusOK).Find("form.card .form-section").Not(".more-rules *").Find("input[name], select, textarea").Not("[type=hidden]")
		if got := strings.Join(controls.Map(func(_ int, c *goquery.Selection) string { return c.AttrOr("name", "") }), " "); got != want {
			t.Errorf("%s shows %s, want %s", path, got, want)
		}
	}
	for _, file := range []string{"/days/1/orders.csv", "/depots/1/vehicles.csv"} {
		if header, _, _ := strings.Cut(string(app.Get(file).Body), "\r"); !strings.HasSuffix(header, "order_number") && !strings.HasSuffix(header, "returns") {
			t.Errorf("%s has the columns %s", file, header)
		}
	}
}

func TestABreakThatIsHalfStatedIsRefusedAndShown(t *testing.T) {
	t.Parallel()
	page := withVans(t).Get(urls.Vehicle(1)).Submit("Save vehicle", "break", "45").Expect(http.StatusUnprocessableEntity, "Say when the break is due")
	if page.Find(".more-rules [name^=break]").Length() > 0 {
		t.Error("the fields with the fault are folded away")
	}
}

func TestADepotBeginsToUseRulesOnItsFormsInChromium(t *testing.T) {
	t.Parallel()
	app := withVans(t)
	b := browsertest.Open(t, app.URL)
	b.DisableScripts()
	unfold := func(path, shot string) {
		b.Visit(path)
		b.Resize(390, 800)
		const longer = `(() => { const form = document.querySelector("form.card"), more = form.querySelector(".more-switch"), height = form.offsetHeight;
			more.style.display = "none"; const added = height - form.offsetHeight; more.style.display = ""; return added })()`
		if added := browsertest.Eval[int](b, longer); added != 0 {
			t.Errorf("on a phone, the switch makes %s %d pixels longer", path, added)
		}
		b.Resize(1440, 900)
		b.Click(".more-switch input")
		b.Screenshot(shot)
	}
	unfold("/depots/1", "rules-depot")
	b.Fill("load_unit_2", "crates")
	b.Press("Save depot")
	b.WaitText("is saved")

	unfold(urls.VehicleType(1), "rules-type")
	b.Fill("capacity_2", "40")
	b.Fill("trips", "2")
	b.Press("Save type")
	b.WaitText("is saved")

	unfold(urls.Vehicle(1), "rules-vehicle")
	b.Fill("driver", "Anna")
	b.Fill("break", "45")
	b.Fill("break_window", "11:30-13:00")
	b.Press("Save vehicle")
	b.WaitText("Anna · break of 45 min, 11:30–13:00")

	unfold(urls.Order(1, 1), "rules-order")
	b.Fill("load_2", "3")
	b.Fill("usual_vehicle", "Van 1")
	b.Fill("more_windows", "14:00-17:00")
	b.Press("Save order")
	b.WaitText("is saved")

	in := dayInput(t, app, 1)
	if want := fleet.RuleLoad2 | fleet.RuleTrips | fleet.RuleDrivers | fleet.RuleBreaks | fleet.RuleUsual; !in.Uses().Has(want) {
		t.Errorf("the day uses the rules %b, want %b", in.Uses(), want)
	}
	if app.Get(urls.Vehicle(2)).Find(".more-rules [name=break]").Length() > 0 {
		t.Error("another van's form still folds the break away")
	}
}

func TestTheScreensOfRecordsWithRulesAreAccessibleAndFitAPhone(t *testing.T) {
	t.Parallel()
	app := withRules(t)
	b := browsertest.Open(t, app.URL)
	for name, path := range map[string]string{
		"order": urls.Order(1, 1), "vehicle": urls.Vehicle(1), "type": urls.VehicleType(1), "customer": "/customers/1",
		"vehicles": "/depots/1/vehicles", "customers": "/depots/1/customers", "preview": uploadList(app, "?depot=1&date=2099-03-03", "orders.csv", ruledOrders).Path,
	} {
		b.Visit(path)
		checkScreen(b, "ruled-"+name)
	}
}
