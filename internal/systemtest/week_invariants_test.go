package systemtest

import (
	"bytes"
	"encoding/csv"
	"fmt"
	"maps"
	"net/http"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/google/go-cmp/cmp"

	"github.com/fleetplan/fleetplan/internal/apptest"
	"github.com/fleetplan/fleetplan/internal/fleet"
)

// invariants hold after every step.
var invariants = []func(*week){
	(*week).wantPastDaysUnchanged,
	(*week).wantOpenPlansTrue,
	(*week).wantTodayTrue,
	(*week).wantDraftsKept,
	(*week).wantDriversServed,
	(*week).wantOutcomesCountedAlike,
}

// read returns what a day's screens and files say.
func (w *week) read(d *day) map[string]string {
	reading := map[string]string{"state": w.user.Get(d.path).Expect(http.StatusOK).Text(".page-header .badge")}
	files := []string{d.path + "/orders.csv", d.report("/plans.csv"), d.report("/actual.csv")}
	if p := d.published; p != nil {
		files = append(files, p.path()+"/routes.csv", "/api/v1"+p.path())
		// The notice also offers undecided proposals, which lapse with any change at the depot.
		reading["changes"] = w.user.Get(p.path()).Expect(http.StatusOK).Text("#out-of-date li")
		reading["sheets"] = w.user.Get(p.path() + "/sheets").Expect(http.StatusOK).Text(".sheet")
	} else {
		delete(reading, "state") // It speaks of trials, which may be pruned.
	}
	for _, file := range files {
		reading[file] = mayChange.ReplaceAllString(string(w.user.Get(file).Expect(http.StatusOK).Body), "")
	}
	return reading
}

// mayChange matches the one member of a published plan that pruning takes away, and the home in a list of orders,
// which is always the present one so that importing an old list does not move it back.
var mayChange = regexp.MustCompile(`(?m)"based_on":\d+,|^` + home + `,.*$`)

func (d *day) report(file string) string {
	return fmt.Sprintf("/reports%s?from=%s&to=%[2]s", file, d.date)
}

func (w *week) wantPastDaysUnchanged() {
	for _, d := range w.days {
		if d.past == nil {
			continue
		}
		if diff := cmp.Diff(d.past, w.read(d)); diff != "" {
			w.Fatalf("%s is over, and has changed:\n%s", d.path, diff)
		}
	}
}

func (w *week) wantDraftsKept() {
	for _, u := range w.users {
		if u.draft != "" && u.Get(u.draft).Find("#undo:not([disabled])").Length() == 0 {
			w.Fatalf("the unsaved edits of %s at %s are gone", u.name, u.draft)
		}
	}
}

// wantOpenPlansTrue looks at each open day's published and newest plan. Every plan is the newest once.
func (w *week) wantOpenPlansTrue() {
	for _, d := range w.openDays() {
		if len(d.plans) == 0 {
			continue
		}
		history := w.user.Get(fmt.Sprintf("/plans?from=%s&to=%[1]s", d.date))
		for i, p := range d.plans {
			if history.Find(rowOf(p)).Length() == 0 {
				w.Fatalf("history has lost %s, whose day is not over", p.path())
			}
			if p == d.published || i == len(d.plans)-1 {
				page := w.user.Get(p.path()).Expect(http.StatusOK)
				w.wantOneCount(p, page, history)
				w.wantTrueFreshness(p, page.Find("#out-of-date").Length() == 0, p.path())
			}
		}
	}
}

func rowOf(p *plan) string { return fmt.Sprintf(`.plan-table tr:has(th a[href=%q])`, p.path()) }

// An outcome is a plan as the API tells it.
type outcome struct {
	Published                  bool
	served, leftOut, drivingBy []string
}

func (w *week) outcomeOf(p *plan) outcome {
	var answer struct {
		Published bool
		Unserved  []struct{ ID string }
		Routes    []struct {
			Vehicle string
			Stops   []string
		}
	}
	w.user.Get("/api/v1" + p.path()).Expect(http.StatusOK).JSON(&answer)
	o := outcome{Published: answer.Published}
	for _, route := range answer.Routes {
		o.served, o.drivingBy = append(o.served, route.Stops...), append(o.drivingBy, route.Vehicle)
	}
	for _, stop := range answer.Unserved {
		o.leftOut = append(o.leftOut, stop.ID)
	}
	return o
}

// wantOneCount wants the served and left-out stops to be the day's, and to be the same wherever they are shown.
func (w *week) wantOneCount(p *plan, page, history *apptest.Page) {
	o := w.outcomeOf(p)
	if all := slices.Sorted(slices.Values(slices.Concat(o.served, o.leftOut))); !slices.Equal(all, ids(p.orders)) {
		w.Fatalf("%s serves %v and leaves out %v, but its day had %v", p.path(), o.served, o.leftOut, ids(p.orders))
	}
	if o.Published != (p == p.day.published) {
		w.Fatalf("%s says that published is %t", p.path(), o.Published)
	}
	served, leftOut := w.routesFile(p)
	counts := map[string][2]int{
		"routes.csv": {served, leftOut},
		"its page":   countsIn(page.Text(stopsServed)),
		"history":    {w.cell(history, rowOf(p), "Stops"), numberIn(history.Text(rowOf(p)+" .badge"), `(\d+) left out`)},
	}
	if o.Published {
		counts["Reports"] = countsIn(w.user.Get(p.day.report("")).Text(stopsServed))
		row := w.table(p.day.report("/plans.csv"))[0]
		counts["the report's file"] = [2]int{numberIn(row["stops"], `(\d+)`), numberIn(row["unserved"], `(\d+)`)}
	}
	for where, got := range counts {
		if want := [2]int{len(o.served), len(o.leftOut)}; got != want {
			w.Fatalf("%s has %v served and left out in the API, and %v in %s", p.path(), want, got, where)
		}
	}
}

// routesFile counts a plan's stops in its export, and wants each as it was ordered, at a distance that its position allows.
func (w *week) routesFile(p *plan) (served, leftOut int) {
	if w.isFromNow(p) {
		return w.wholeDayFile(p)
	}
	rows, last := w.table(p.path()+"/routes.csv"), yard
	w.wantOwnPlaces(p, rows)
	for _, row := range rows {
		var at fleet.Position
		var leg float64
		if _, err := fmt.Sscan(row["lat"]+" "+row["lon"]+" "+row["leg_km"], &at.Lat, &at.Lon, &leg); err != nil {
			w.Fatalf("%s has the row %v: %v", p.path(), row, err)
		}
		if row["sequence"] == "0" {
			last = at
		}
		if want := 1.5 * float64(last.StraightLine(at)) / 1000; leg < want-0.01 || leg > want+0.01 {
			w.Fatalf("%s drives %g km to %s, but the road to where that is has %g km", p.path(), leg, row["stop_id"], want)
		}
		if last = at; slices.Contains(customerIDs, row["stop_id"]) {
			if served++; orderIn(row) != p.orders[row["stop_id"]] {
				w.Fatalf("%s delivers %v, but the order was %v", p.path(), orderIn(row), p.orders[row["stop_id"]])
			}
		}
		leftOut += len(strings.Fields(row["left_out"]))
	}
	if len(rows) == 0 {
		return 0, len(p.orders) // With no route there is no row to name them in.
	}
	return served, leftOut
}

func (w *week) wantTodayTrue() {
	i := slices.IndexFunc(w.days, func(d *day) bool { return d.date == w.today })
	card := w.user.Get("/").Expect(http.StatusOK).Find(".standing").Last()
	link := regexp.MustCompile(`^/plans/\d+`).FindString(card.Find(`a[href^="/plans/"]`).AttrOr("href", ""))
	if i < 0 || len(w.days[i].plans) == 0 {
		return
	}
	j := slices.IndexFunc(w.days[i].plans, func(p *plan) bool { return p.path() == link })
	if j < 0 {
		w.Fatalf("Today leads to %q, which is none of today's plans: %s", link, card.Text())
	}
	p, stops := w.days[i].plans[j], strings.Join(strings.Fields(card.Find(stopsServed).Text()), " ")
	got, want := [2]int{countsIn(stops)[0], numberIn(stops, `of (\d+)`)}, [2]int{len(w.outcomeOf(p).served), len(p.orders)}
	if underWay := card.Find(".road-vans").Length() > 0; got != want && !underWay { // which wantOutcomesCountedAlike judges
		w.Fatalf("Today says %q of %s, which serves %d of %d", stops, link, want[0], want[1])
	}
	w.wantTrueFreshness(p, card.Find(".badge").First().Text() != "Out of date", "Today")
}

func (w *week) isOutOfDate(p *plan) bool { return w.staleness(p) != "" }

// staleness says why a plan cannot be driven as its day is now, or nothing.
func (w *week) staleness(p *plan) string {
	planned, now := maps.Clone(p.orders), w.ordersOf(p.day)
	for _, id := range w.settled(p) {
		delete(planned, id)
		delete(now, id)
	}
	if !maps.Equal(planned, now) {
		return fmt.Sprintf("it has the orders %v, and the day %v", planned, now)
	}
	stopped := w.texts(`select vehicle from plan_underway where plan_id = $1 and breakdown <> ''`, p.id)
	inUse := w.table("/depots/1/vehicles.csv")
	for _, vehicle := range w.outcomeOf(p).drivingBy {
		if slices.Contains(stopped, vehicle) {
			continue
		}
		counted := strings.HasPrefix(vehicle, "Van ")
		if slices.Contains(p.day.broken, vehicle) {
			return vehicle + " broke down"
		}
		if vehicle == "Blue" && p.home != w.places[home] && !w.isFromNow(p) && len(w.settled(p)) == 0 {
			return "the driver of Blue has moved house"
		}
		if !counted && !slices.ContainsFunc(inUse, func(row map[string]string) bool { return row["name"] == vehicle }) {
			return vehicle + " is archived"
		}
	}
	return ""
}

func (w *week) wantTrueFreshness(p *plan, saysUpToDate bool, where string) {
	if !saysUpToDate && p.changes == w.changes {
		w.Fatalf("%s calls %s out of date, though nothing has changed", where, p.path())
	}
	if why := w.staleness(p); saysUpToDate && why != "" {
		w.Fatalf("%s calls %s up to date, but %s", where, p.path(), why)
	}
}

// wantNothingToAsk judges a plan that was published in one click.
func (w *week) wantNothingToAsk(p, replaced *plan) {
	if replaced != nil && !p.comesFrom(replaced) {
		w.Fatalf("%s replaced %s, which it does not come from, with no question", p.path(), replaced.path())
	}
	if left := w.outcomeOf(p).leftOut; len(left) > 0 {
		w.Fatalf("%s was published without %v, with no question", p.path(), left)
	}
	w.wantTrueFreshness(p, true, "Publish")
}

func (w *week) wantDroppedEditsNamed(question *apptest.Page, p, replaced *plan) {
	for lost := replaced; lost != nil && !p.comesFrom(lost); lost = lost.parent {
		if named := question.Text("#dropped"); lost.editor != "" && !strings.Contains(named, lost.editor) {
			w.Fatalf("publishing %s drops the edits of %s in %s, and the question names only %q", p.path(), lost.editor, lost.path(), named)
		}
	}
}

const stopsServed = `.kpi:has(dt:contains("Stops served"))`

// countsIn reads the served and left-out stops of that figure. Each is one digit, and no space need part them.
func countsIn(figure string) [2]int {
	return [2]int{numberIn(figure, `served\s*(\d)`), numberIn(figure, `(\d) left out`)}
}

// numberIn returns the number that a pattern finds, or zero.
func numberIn(text, pattern string) (number int) {
	if match := regexp.MustCompile(pattern).FindStringSubmatch(text); match != nil {
		number, _ = strconv.Atoi(match[1])
	}
	return number
}

// cell returns the first number in a row of a page's table, under a header.
func (w *week) cell(page *apptest.Page, row, header string) int {
	column := page.Find(row).Closest("table").Find(fmt.Sprintf(`thead th:contains(%q)`, header)).Index()
	return numberIn(page.Find(row).Children().Eq(column).Text(), `(\d+)`)
}

// table returns the rows of a CSV download, by their headers.
func (w *week) table(path string) (rows []map[string]string) {
	lines, err := csv.NewReader(bytes.NewReader(bytes.TrimPrefix(w.user.Get(path).Expect(http.StatusOK).Body, []byte("\uFEFF")))).ReadAll()
	if err != nil {
		w.Fatalf("%s: %v", path, err)
	}
	for _, cells := range lines[1:] {
		row := map[string]string{}
		for i, header := range lines[0] {
			row[header] = cells[i]
		}
		rows = append(rows, row)
	}
	return rows
}
