package systemtest

import (
	"fmt"
	"net/http"
	"slices"
	"strconv"

	"github.com/PuerkitoBio/goquery"

	"github.com/fleetplan/fleetplan/internal/dbtest"
)

// markAtDesk lets a user mark one of today's stops for a driver who phones, or undo a mark.
func (w *week) markAtDesk() bool {
	i := slices.IndexFunc(w.days, func(d *day) bool { return d.date == w.today && d.published != nil })
	if i < 0 || len(w.outcomeOf(w.days[i].published).served) == 0 {
		return false
	}
	d := w.days[i]
	stop := pick(w, "stop", w.outcomeOf(d.published).served)
	page := w.user.Get(d.path + "/stops?stop=" + stop).Expect(http.StatusOK)
	page.Find("#stop-list details:not([open])").Remove()
	switch buttons := page.Find("#stop-list [name=outcome]").Length(); {
	case buttons == 0:
		return false // It is moved to another day.
	case buttons == 1:
		page.Submit("Undo").Expect(http.StatusOK)
		delete(d.delivered, stop)
	case w.chance("it failed"):
		page.Submit("Failed", "reason", "refused").Expect(http.StatusOK)
	default:
		page.Submit("Done").Expect(http.StatusOK, "is marked as done")
	}
	return true
}

// wantOutcomesCountedAlike wants Today, the day and each report to count the stops that are done and failed as they are stored.
func (w *week) wantOutcomesCountedAlike() {
	for _, d := range w.days {
		if d.published == nil {
			continue
		}
		stored := func(outcomes ...string) int {
			return dbtest.Value[int](w, w.app.DB, `
				select count(*) from outcomes o join visit_events e on e.id = o.event_id
				where '/days/' || o.day_id = $1 and e.outcome = any ($2)`, d.path, outcomes)
		}
		status := w.user.Get(d.path).Expect(http.StatusOK).Text(".day-status")
		want := outcomesIn(status)
		// A failure also counts after its stop is moved, or while it waits for a second try.
		if want[0] != stored("done") || want[1] < stored("failed") || want[1] > stored("failed", "moved", "retry") {
			w.Fatalf("%s says %q, but %d stops are done and %d have failed", d.path, status, stored("done"), stored("failed"))
		}
		if want == [2]int{} {
			continue
		}
		for where, got := range w.outcomesElsewhere(d) {
			if got != want {
				w.Fatalf("%s has %v done and failed, and %v in %s", d.path, want, got, where)
			}
		}
	}
}

func (w *week) outcomesElsewhere(d *day) map[string][2]int {
	counts := map[string][2]int{}
	if d.date == w.today {
		counts["Today"] = outcomesIn(w.user.Get("/").Text(".standing:last-child .standing-text"))
	}
	figures := w.user.Get(d.report("") + "&by=day").Find(".kpi-value").Map(func(_ int, figure *goquery.Selection) string { return figure.Text() })
	counts["Reports"] = [2]int{numberIn(figures[0], `(\d+)`), numberIn(figures[1], `(\d+)`)}
	for _, by := range []string{"day", "vehicle", "customer"} {
		var sum [2]int
		for _, row := range w.table(fmt.Sprintf("%s&by=%s", d.report("/actual.csv"), by)) {
			done, _ := strconv.Atoi(row["done"])
			failed, _ := strconv.Atoi(row["failed"])
			sum = [2]int{sum[0] + done, sum[1] + failed}
		}
		counts["the report by "+by] = sum
	}
	return counts
}

func outcomesIn(status string) [2]int {
	return [2]int{numberIn(status, `(\d+) of \d+ stops? done`), numberIn(status, `done, (\d+) failed`)}
}
