package systemtest

import (
	"fmt"
	"maps"
	"net/http"
	"slices"

	"github.com/fleetplan/fleetplan/internal/dbtest"
	"github.com/fleetplan/fleetplan/internal/fleet"
)

// dayOn returns the day of a date, which the application must have, and adds it to the week's.
func (w *week) dayOn(date fleet.Date) *day {
	if i := slices.IndexFunc(w.days, func(d *day) bool { return d.date == date }); i >= 0 {
		return w.days[i]
	}
	w.days = append(w.days, &day{path: dbtest.Value[string](w, w.app.DB, `select '/days/' || id from days where date = $1`, date.String()), date: date})
	return w.days[len(w.days)-1]
}

// fillWeek gives a customer a standing order for an open day and for yesterday, and fills that day's week.
// The order is then removed, and must stay away.
func (w *week) fillWeek() bool {
	if len(w.openDays()) == 0 {
		return false
	}
	d := pick(w, "day", w.openDays())
	id := pick(w, "customer", dbtest.Value[[]int64](w, w.app.DB, `select array_agg(id order by id) from customers`))
	form := fmt.Sprintf("/customers/%d/standing-order", id)
	w.user.Get(form).SubmitTo(form, d.date.Weekday().Key(), "2", w.today.AddDays(-1).Weekday().Key(), "1").Expect(http.StatusOK)
	fill := func() map[string]order {
		w.user.Post("/depots/1/days/fill", "date", d.date.String()).Expect(http.StatusOK)
		return w.ordersOf(d)
	}
	before := w.ordersOf(d)
	after := fill()
	w.changes++
	for _, date := range dbtest.Value[[]string](w, w.app.DB, `select array_agg(date::text order by date) from days`) {
		parsed, _ := fleet.ParseDate(date)
		w.dayOn(parsed)
	}
	for ref, was := range before {
		if after[ref] != was {
			w.Fatalf("filling the week turned the order of %s from %v into %v", ref, was, after[ref])
		}
	}
	if dbtest.Value[bool](w, w.app.DB, `select exists (select from orders group by day_id, customer_id having count(*) > 1)`) {
		w.Fatal("filling the week doubled an order")
	}
	if len(after) > len(before) && len(before) > 0 && w.chance("remove it") {
		newest := dbtest.Value[string](w, w.app.DB, `select max(id)::text from orders where '/days/' || day_id = $1`, d.path)
		w.user.Get(d.path).Submit("Remove ticked orders", "order", newest).Expect(http.StatusOK)
		after = w.ordersOf(d)
	}
	if again := fill(); !maps.Equal(again, after) {
		w.Fatalf("filling the week again turned %v into %v", after, again)
	}
	return true
}

// copyDay copies a published day with its routes to a date that has no day yet.
func (w *week) copyDay() bool {
	i := slices.IndexFunc(w.days, func(d *day) bool { return d.published != nil })
	date := w.today.AddDays(1)
	if i < 0 || slices.ContainsFunc(w.days, func(d *day) bool { return d.date == date }) {
		return false
	}
	if !w.accepted(w.user.Post("/depots/1/days", "date", date.String(), "from", w.days[i].path[len("/days/"):], "routes", "on")) {
		if dbtest.Value[bool](w, w.app.DB, `select exists (select from days where date = $1)`, date.String()) {
			w.Fatal("a copy that was refused left its day behind")
		}
		return true
	}
	w.made(w.user.Get(dbtest.Value[string](w, w.app.DB, `select '/plans/' || max(id) from plans`)), w.dayOn(date), nil, true)
	return true
}

// makeUsual counts as no change, so the invariants hold that it puts no plan out of date. Nor does forgetting.
func (w *week) makeUsual() bool {
	return w.withPlan(anyPlan, func(p *plan) bool {
		w.accepted(w.user.Post(pick(w, "action", []string{p.path() + "/usual", "/depots/1/usual-vehicles/forget"})))
		return true
	})
}
