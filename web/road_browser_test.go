package web_test

import (
	"strings"
	"testing"

	"github.com/fleetplan/fleetplan/internal/browsertest"
	"github.com/fleetplan/fleetplan/internal/dbtest"
	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/views/urls"
)

// planAgainAndPublish takes fields of the form as names and values in turn.
func planAgainAndPublish(desk *browsertest.Browser, fields ...string) {
	desk.Visit(urls.Day(1))
	desk.Click(".page-header .primary")
	for i := 0; i < len(fields); i += 2 {
		desk.Fill(fields[i], fields[i+1])
	}
	desk.Click("main .form-actions .primary")
	desk.WaitText("within every limit")
	desk.Press("Accept as a new plan")
	desk.Press("Publish")
	desk.WaitText("Published on")
}

func TestAPhoneAndADeskFollowOneDayAndNothingIsLostOrDoubled(t *testing.T) {
	d := newDayOnTheRoad(t)
	// Van 2 is far to the south, so Van 1 is the one to fetch an urgent order.
	dbtest.Exec(t, d.DB, `
		update customers set lat = 50 + 0.01 * id, version = version + 1 where id < 6;
		update customers set lat = 49, version = version + 1 where id = 6;
		update customers set name = 'Shop ' || id;
		insert into customers (depot_id, ref, name, lat, lon, load) values (1, 'U', 'Urgent shop', 50.06, 4, 4e6)`)
	d.Publish(d.RoutedPlan(1, "N1 N2 N3 S1 S2", "S3"))

	desk := browsertest.Open(t, d.URL)
	desk.Visit(urls.DriverLinks(2))
	desk.Press("Make links for all")
	van := openPhone(t, d.App, strings.TrimPrefix(browsertest.Eval[string](desk, `document.querySelector(".made-links input").value`), d.URL))
	desk.Visit(urls.Home)

	van.tap("Done", "Failed", "Nobody there")
	van.WaitFor("#unsent[hidden]")
	desk.WaitText("1 failed") // by itself
	desk.WaitText("Nobody there")

	van.offline.Store(true)
	van.tap("Done")
	van.WaitText("Waiting to be sent: 1")
	van.expectNext(t, "Shop 4")

	desk.Visit(urls.PickOrders(1))
	desk.Click(`[aria-label="Tick Urgent shop"]`)
	desk.Press("Add ticked customers")
	planAgainAndPublish(desk)
	desk.WaitText("Not seen")

	van.offline.Store(false) // and the page finds that out by itself
	van.WaitText("New: Urgent shop The stops for loading have changed.")
	if ahead := strings.Join(strings.Fields(van.Text("#ahead")), " "); !strings.Contains(ahead, "Trip 2: load at North Load 4 ") {
		t.Fatalf("the driver is not sent for the urgent goods alone: %s", ahead)
	}
	van.look("drive-urgent")
	expectEvents(t, d.App, "Van 1 N1 done, Van 1 N2 failed, Van 1 N3 done")
	van.tap("Got it")
	van.WaitFor("#unsent[hidden]")
	desk.Visit(urls.Home)
	desk.WaitText("2 of 6 done")
	desk.WaitText("Seen by the driver")

	// The van delivers once more without a signal, and then breaks down. The desk gives that stop to the other.
	van.offline.Store(true)
	moved := browsertest.Eval[string](van.Browser, `document.querySelector(".drive-next").dataset.stop`)
	van.tap("Done")
	planAgainAndPublish(desk, "state_0", string(fleet.ResendGoods))
	other := linksOf(t, d.App, 4)[1]
	if d.Get(other).Find(`#ahead [data-stop="`+moved+`"]`).Length() != 1 {
		t.Fatalf("%s has not moved to Van 2", moved)
	}
	van.offline.Store(false)
	van.wake()
	van.WaitText("No longer yours")
	van.WaitText("Stops left: 0")
	expectEvents(t, d.App, "Van 1 N1 done, Van 1 N2 failed, Van 1 N3 done, Van 1 "+moved+" done")
	if result := d.Get(other).Text(`#finished [data-stop="` + moved + `"] .drive-result span`); !strings.HasSuffix(result, "Van 1") {
		t.Errorf("Van 2 is told %q of the stop that Van 1 has served", result)
	}
	desk.Visit(urls.Home)
	desk.WaitText("3 of 7 stops done")
}
