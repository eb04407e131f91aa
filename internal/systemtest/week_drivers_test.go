package systemtest

import (
	"maps"
	"net/http"
	"slices"
	"strings"

	"github.com/PuerkitoBio/goquery"

	"github.com/fleetplan/fleetplan/internal/api"
	"github.com/fleetplan/fleetplan/internal/apptest"
	"github.com/fleetplan/fleetplan/internal/fleet"
)

// A road is what a day's drivers know.
type road struct {
	links     map[string]string // by vehicle; each is the first that it was given
	delivered map[string]bool   // by stop
}

// drive lets a driver of today finish their next stop, twice over, or undo their latest.
func (w *week) drive() bool {
	i := slices.IndexFunc(w.days, func(d *day) bool { return d.date == w.today && d.published != nil })
	if i < 0 {
		return false
	}
	d := w.days[i]
	w.giveLinks(d)
	if len(d.links) == 0 {
		return false
	}
	page := apptest.NewClient(w, w.app.URL).Get(d.links[pick(w, "vehicle", slices.Sorted(maps.Keys(d.links)))]).Expect(http.StatusOK)
	next, latest := page.Find(".drive-next"), page.Find("#finished li:has(.drive-result button:not([hidden]))").First()
	switch stop := next.AttrOr("data-stop", ""); {
	case stop != "" && pick(w, "outcome", []string{"done", "done", "failed"}) == "done":
		page.Submit("Done")
		page.Submit("Done").Expect(http.StatusOK)
		d.delivered[stop] = true
	case stop != "":
		page.Submit("Nobody there").Expect(http.StatusOK)
	case latest.Length() > 0:
		form, stop := latest.Find(".drive-result"), latest.AttrOr("data-stop", "")
		w.user.Post(form.AttrOr("action", ""), "plan", form.Find("[name=plan]").AttrOr("value", ""), "stop", stop, "outcome", "undone").Expect(http.StatusOK)
		delete(d.delivered, stop)
		w.changes++ // its order may have gone meanwhile
	}
	return true
}

func (w *week) giveLinks(d *day) {
	var given api.Links
	w.user.Do(http.MethodPost, "/api/v1"+d.published.path()+"/links", "", nil).Expect(http.StatusOK).JSON(&given)
	if d.links == nil {
		d.road = road{map[string]string{}, map[string]bool{}}
	}
	for _, link := range given.Links {
		if d.links[link.Vehicle] == "" {
			d.links[link.Vehicle] = strings.TrimPrefix(link.URL, w.app.URL)
		}
	}
}

// wantDriversServed wants every link to show its vehicle's published route, and no delivery to be forgotten.
func (w *week) wantDriversServed() {
	for _, d := range w.openDays() {
		if d.links == nil {
			continue
		}
		var plan api.Plan
		w.user.Get("/api/v1" + d.published.path()).Expect(http.StatusOK).JSON(&plan)
		for _, route := range plan.Routes {
			for _, visit := range route.Visits {
				if d.delivered[visit.ID] && visit.Outcome.Outcome != fleet.VisitDone {
					w.Fatalf("%s was delivered, and %s gives it as %q", visit.ID, d.published.path(), visit.Outcome.Outcome)
				}
			}
			if link := d.links[route.Vehicle]; link != "" {
				w.wantStillToDo(d, link, route.Stops)
			}
		}
	}
}

func (w *week) wantStillToDo(d *day, link string, route []string) {
	page := w.user.Get(link).Expect(http.StatusOK)
	ahead := page.Find("#ahead [data-stop]").Map(func(_ int, row *goquery.Selection) string { return row.AttrOr("data-stop", "") })
	if slices.ContainsFunc(ahead, func(id string) bool { return d.delivered[id] || !slices.Contains(route, id) }) {
		w.Fatalf("a driver is sent to %v, whose route is %v, and %v are delivered", ahead, route, d.delivered)
	}
	if shown := page.Find(`[data-stop]:not([data-order="-1"]), .drive-cancelled`).Length(); shown != len(route) {
		w.Fatalf("a driver sees %d stops of the route %v", shown, route)
	}
}
