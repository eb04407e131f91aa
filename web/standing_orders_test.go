package web_test

import (
	"fmt"
	"net/http"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/fleetplan/fleetplan/internal/apptest"
	"github.com/fleetplan/fleetplan/internal/browsertest"
	"github.com/fleetplan/fleetplan/internal/dbtest"
	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/views/urls"
)

// withStandingOrders starts an application in which A usually takes 12 crates and 140 kg, and gets them on Monday and Tuesday,
// and 20 crates on Saturday. B gets 5 crates on Monday, and C nothing.
func withStandingOrders(t *testing.T) *apptest.App {
	t.Helper()
	app := apptest.Start(t, onlyPages)
	dbtest.Exec(t, app.DB, `
		insert into depots (ref, name, lat, lon, time_zone, load_unit, load_unit_2) values ('D', 'North', 50, 4, 'UTC', 'crates', 'kg');
		insert into customers (depot_id, ref, name, lat, lon, load, more_loads, note)
			values (1, 'A', 'Bakery', 50.01, 4, 12e6, '{140000000}', 'Side door'), (1, 'B', 'Kiosk', 50, 4.01, 0, null, ''), (1, 'C', 'Hotel', 50, 4.02, 0, null, '')`)
	app.Get(urls.Customer(1)).Follow("Standing order").Submit("Save standing order", "on_monday", "on", "on_tuesday", "on", "saturday", "20").
		Expect(http.StatusOK, "Mon, Tue: 12 crates, 140 kg; Sat: 20 crates, 140 kg")
	app.Get(urls.StandingOrder(2)).Submit("Save standing order", "monday", "5").Expect(http.StatusOK, "Mon: 5 crates")
	return app
}

// comingWeek is a Wednesday. Its week begins on 3 March.
const comingWeek = "2031-03-05"

func fill(app *apptest.App) *apptest.Page { return app.Post(urls.FillWeek(1), "date", comingWeek) }

func wantWeek(t *testing.T, app *apptest.App, want string) {
	t.Helper()
	got := dbtest.Value[string](t, app.DB, `
		select coalesce(string_agg(concat(to_char(date, 'Dy'), ' ', ref, ' ', o.load / 1000000), ', ' order by date, ref), '')
		from days d left join orders o on o.day_id = d.id left join customers c on c.id = o.customer_id`)
	if got != want {
		t.Fatalf("the days have %q, want %q", got, want)
	}
}

func TestFillingAWeekDoublesNothingAndUndoesNothing(t *testing.T) {
	t.Parallel()
	app := withStandingOrders(t)
	fill(app).Expect(http.StatusOK, "Added 4 orders on 3 days, from Mon 3 Mar 2031 to Sat 8 Mar 2031.")
	wantWeek(t, app, "Mon A 12, Mon B 5, Tue A 12, Sat A 20")
	if order := got(app.Records.Day(t.Context(), 3))(t).Orders[0]; order.Loads() != (fleet.Loads{20e6, 140e6}) || order.Note != "Side door" {
		t.Errorf("Saturday's order is %+v", order.Delivery)
	}
	fill(app).Expect(http.StatusOK, "Nothing was added. 4 orders were there already")

	app.Get(urls.Order(1, 1)).Submit("Save order", "load", "7").Submit("Remove ticked orders", "order", "2").Expect(http.StatusOK)
	postJSON(app.Client, "/depots/1/orders?date=2031-03-04", `[{"id": "C", "load": 3}]`).Expect(http.StatusOK)
	app.Get(urls.Day(3)).Follow("Delete this day").Submit("Delete the day").Expect(http.StatusOK)
	app.Get(urls.StandingOrder(3)).Submit("Save standing order", "monday", "1", "tuesday", "9")
	fill(app).Expect(http.StatusOK, "Added 1 order on Mon 3 Mar 2031. 2 orders were there already", "3 orders were removed earlier")
	wantWeek(t, app, "Mon A 7, Mon C 1, Tue C 3")

	app.Get(urls.PickOrders(1)).Submit("Add ticked customers", "customer", "2").Expect(http.StatusOK)
	wantWeek(t, app, "Mon A 7, Mon B 5, Mon C 1, Tue C 3")
}

func TestFillingLeavesPastDaysAndArchivedCustomersAlone(t *testing.T) {
	t.Parallel()
	app := withStandingOrders(t)
	dbtest.Exec(t, app.DB, `update customers set weekdays = 127 where id = 2`)
	app.Post("/customers/1/archive")
	first := fleet.DateOf(time.Now().UTC())
	app.Get(urls.Days(1)).Expect(http.StatusOK, "1 standing order").Submit("Fill this week").Expect(http.StatusOK)
	today := fleet.DateOf(time.Now().UTC())
	dates := dbtest.Value[string](t, app.DB, `select coalesce(string_agg(concat(customer_id, '@', date), ' ' order by date), '') from orders join days on days.id = day_id`)
	var want []string
	for date := today; date.Monday() == today.Monday(); date = date.AddDays(1) {
		want = append(want, fmt.Sprint("2@", date))
	}
	if first == today && dates != strings.Join(want, " ") {
		t.Errorf("the orders are %s, want %v", dates, want)
	}
	app.Post(urls.FillWeek(1), "date", today.AddDays(-7).String()).Expect(http.StatusConflict, "is over, so nothing was added")
}

func TestTodayOffersToFillADayUntilItsOrdersAreRemovedOnPurpose(t *testing.T) {
	t.Parallel()
	app := withStandingOrders(t)
	// It is about noon at the depot, so that no real midnight falls into the test.
	dbtest.Exec(t, app.DB, fmt.Sprintf(`update customers set weekdays = 127; update depots set time_zone = 'Etc/GMT%+d'`, time.Now().UTC().Hour()-12))
	app.Get(urls.Home).Submit("Fill this week").Expect(http.StatusOK, "3 orders for 3 customers")
	app.Get(urls.Day(1)).Follow("Delete this day").Submit("Delete the day")
	if action := app.Get(urls.Home).Text("main .button.primary"); action != "Import orders" {
		t.Errorf("after the day was deleted, the main action is %q", action)
	}
}

func TestTwoPeopleFillAWeekAtOnceAndItIsFilledOnce(t *testing.T) {
	t.Parallel()
	app := withStandingOrders(t)
	depot := got(app.Records.Depot(t.Context(), 1))(t)
	var group sync.WaitGroup
	for range 4 {
		group.Go(func() {
			if _, err := app.Records.FillWeek(t.Context(), depot, fleet.Date{Year: 2031, Month: 3, Day: 9}); err != nil {
				t.Error(err)
			}
		})
	}
	group.Wait()
	wantWeek(t, app, "Mon A 12, Mon B 5, Tue A 12, Sat A 20")
}

func TestAStandingOrderSurvivesOtherEditsAndGoesWithErasure(t *testing.T) {
	t.Parallel()
	app := withStandingOrders(t)
	form := app.Get(urls.StandingOrder(1))
	app.Get("/customers/1/edit").Submit("Save customer", "load", "10").Expect(http.StatusOK, "Mon, Tue: 10 crates")
	form = form.Submit("Save standing order", "on_saturday", "").Expect(http.StatusConflict, "has changed since")
	form = form.Submit("Save standing order", "monday", "0", "tuesday_2", "lots").Expect(http.StatusUnprocessableEntity, "untick Monday", `"lots" is not a number`)
	form.Submit("Save standing order", "monday", "", "tuesday_2", "90").Expect(http.StatusOK, "; Tue: 10 crates, 90 kg Change")

	fill(app)
	app.Post("/customers/1/erase", "confirm", "A").Expect(http.StatusOK, "erased")
	if left := got(app.Records.Customer(t.Context(), 1))(t).Standing; left != (fleet.StandingOrder{}) || dbtest.Value[int](t, app.DB, `select count(*) from removed_orders`) > 0 {
		t.Errorf("erasure left %+v, or the dates of its orders", left)
	}
}

func TestStandingOrdersAreImportedAndDownloadedWithTheCustomers(t *testing.T) {
	t.Parallel()
	app := withStandingOrders(t)
	uploadList(app, "?depot=1&kind=customers", "week.csv", "id,Mon,Tue,Sat,Sat kg\nB,6,x,,\nC,,,3,45\n").
		Expect(http.StatusOK, "Mon: 6 crates; Tue", "Sat: 3 crates, 45 kg").Submit("Confirm").Expect(http.StatusOK)
	uploadList(app, "?depot=1&kind=orders&date=2031-04-01", "orders.csv", "id,crates\nB,1\n").Submit("Confirm").Expect(http.StatusOK)
	before := got(app.Records.Customers(t.Context(), 1))(t)

	for _, format := range []string{"csv", "xlsx"} {
		file := app.Get(urls.CustomersFile(1, format)).Body
		dbtest.Exec(t, app.DB, `update customers set weekdays = 16, weekday_loads = null`)
		uploadList(app, "?depot=1&kind=customers", "customers."+format, string(file)).Submit("Confirm").Expect(http.StatusOK)
		for i, customer := range got(app.Records.Customers(t.Context(), 1))(t) {
			if customer.Standing != before[i].Standing {
				t.Errorf("through %s, %v became %v", format, before[i].Standing, customer.Standing)
			}
		}
	}
	fill(app)
	wantWeek(t, app, "Mon A 12, Mon B 6, Tue A 12, Tue B 0, Sat A 20, Sat C 3, Tue B 1")
}

func TestADepotWithoutStandingOrdersOrUsualVehiclesHearsOfNeither(t *testing.T) {
	t.Parallel()
	app := townRecords(t, 2, onlyPages)
	for _, page := range []*apptest.Page{app.Post(urls.Days(1), "date", comingWeek), app.Get(urls.Days(1)), app.Get(urls.Customers(1))} {
		if text := strings.ToLower(page.Text("main")); strings.Contains(text, "week") || strings.Contains(text, "usual") {
			t.Errorf("%s says %q", page.Path, text)
		}
	}
}

func TestAWeekIsFilledWithoutJavaScriptInChromium(t *testing.T) {
	t.Parallel()
	app := withStandingOrders(t)
	dbtest.Exec(t, app.DB, `update customers set usual_vehicle = 'Van ' || id % 2 + 1`)
	app.Post(urls.Days(1), "date", "2031-03-03")
	b := browsertest.Open(t, app.URL)
	for name, path := range map[string]string{
		"standing-order": urls.StandingOrder(1), "standing-customer": urls.Customer(1), "standing-days": urls.Days(1), "usual-vehicles": urls.UsualVehicles(1),
	} {
		b.Visit(path)
		checkScreen(b, name)
	}
	b.DisableScripts()
	b.Visit(urls.Day(1))
	b.Press("Fill this week")
	b.WaitText("Added 4 orders")
	b.WaitText("Side door")
	b.Screenshot("standing-day")
}

// repeatWeeks is a part of TestEveryFormSentTwiceActsOnce.
func (d *doubleClicker) repeatWeeks() {
	customer, plan := d.last("customers where depot_id = 2"), d.last("plans where origin = 'search' and day_id = 1")
	d.send(customer+"/standing-order", customer+"/standing-order", "on_sunday", "on")
	d.send("/depots/2/days", "/depots/2/days/fill", "date", "2132-03-03")
	d.send(plan, plan+"/usual")
	d.send(urls.UsualVehicles(1), urls.UsualVehicles(1)+"/forget")
}
