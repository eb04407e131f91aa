package web_test

import (
	"net/http"
	"strings"
	"testing"

	"github.com/fleetplan/fleetplan/internal/apptest"
	"github.com/fleetplan/fleetplan/internal/dbtest"
)

func TestADateWhoseOrdersAreAllCancelledIsEmptied(t *testing.T) {
	t.Parallel()
	app := withRules(t) // with three orders on 2 March
	const list = "id,Crates,Date,Status\nK1,4,2099-03-02,cancelled\nK2,6,2099-03-03,open\nK3,1,2099-03-04,cancelled\n"
	uploadList(app, "?depot=1&date=2099-03-02", "shop.csv", list).Expect(http.StatusOK, "Every order for 2099-03-02 is cancelled")
	uploadList(app, "?depot=1", "shop.csv", list).Expect(http.StatusOK, "replaces the 3 orders").Submit("Confirm").Expect(http.StatusOK, "Imported 1 order", "3 March 2099")
	const orders = `select string_agg(date || ': ' || (select count(*) from orders where day_id = days.id), ', ' order by date) from days`
	if got := dbtest.Value[string](t, app.DB, orders); got != "2099-03-02: 0, 2099-03-03: 1" {
		t.Errorf("the days have %s", got)
	}
}

func TestAListOfOrdersSaysWhereItsWeekdaysBelong(t *testing.T) {
	t.Parallel()
	app := apptest.Start(t)
	for days, said := range map[string]bool{"Mon-Fri": true, "Mon": false, "Back door": false} {
		page := uploadList(app, "", "list.csv", "id,load,Weekdays\nA,1,Tue\nB,2,"+days+"\n")
		if strings.Contains(page.Text("main"), "also import the list as customers") != said {
			t.Errorf("with %q the preview says %s", days, page.Text("main"))
		}
	}
}
