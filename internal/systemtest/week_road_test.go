package systemtest

import (
	"maps"
	"net/http"
	"slices"

	"github.com/fleetplan/fleetplan/internal/api"
	"github.com/fleetplan/fleetplan/internal/apptest"
	"github.com/fleetplan/fleetplan/internal/dbtest"
)

// planFromNow lets a driver of today mark a stop, plans the rest of the day again, and publishes that.
// A failed order may be tried again or moved first.
func (w *week) planFromNow() bool {
	if !w.drive() {
		return false
	}
	d := w.days[slices.IndexFunc(w.days, func(d *day) bool { return d.date == w.today })]
	before := len(d.plans)
	if page := w.user.Get(d.published.path()); page.Find("#failures").Length() > 0 {
		w.dealWithFailure(page)
	}
	if w.propose(d.published, ""); len(d.plans) > before {
		w.publish(w.user.seen, w.user.open)
	}
	return true
}

func (w *week) dealWithFailure(page *apptest.Page) {
	w.changes++
	tomorrow := w.today.AddDays(1)
	// The model has no day that a move alone has made.
	if slices.ContainsFunc(w.days, func(d *day) bool { return d.date == tomorrow }) && w.chance("move it") {
		stop := page.Find("#failures [name=stop]").AttrOr("value", "")
		if _, ordered := w.ordersOf(w.days[slices.IndexFunc(w.days, func(d *day) bool { return d.date == tomorrow })])[stop]; !ordered {
			w.accepted(w.user.Post(page.Path+"/leftovers", "stop", stop, "date", tomorrow.String()))
			return
		}
	}
	w.accepted(page.Submit("Try again today"))
}

// answerGoods says what becomes of the goods on broken vehicles, if a page asks.
func (w *week) answerGoods(page *apptest.Page) *apptest.Page {
	if page.Find("#field-goods").Length() == 0 {
		return page
	}
	answer, fields := pick(w, "goods", []string{"fetch", "resend", "put_off"}), []string{"estimate", "on"}
	for _, radio := range page.Find("#field-goods [value=fetch]").EachIter() {
		fields = append(fields, radio.AttrOr("name", ""), answer)
	}
	return page.SubmitTo(page.Path, fields...)
}

func (w *week) texts(query string, args ...any) []string {
	return dbtest.Value[[]string](w, w.app.DB, `select array(`+query+`)`, args...)
}

func (w *week) isFromNow(p *plan) bool {
	return dbtest.Value[bool](w, w.app.DB, `select planned_from is not null from plan_depots where plan_id = $1`, p.id)
}

// settled returns the stops that no plan can change any more: those with an outcome, and those that p takes as served.
func (w *week) settled(p *plan) []string {
	return w.texts(`
		select o.stop_id from outcomes o join visit_events e on e.id = o.event_id
		where o.day_id = (select day_id from plans where id = $1) and e.outcome <> 'retry'
		union select stop_id from plan_calls where plan_id = $1 and kind = 'assumed'`, p.id)
}

// keepsTheDaySoFar completes the model of a plan that has just been made from now, and wants it to keep
// what is done: each marked stop on the vehicle that was there, in the order of the marks, before any other.
func (w *week) keepsTheDaySoFar(p *plan) {
	followed := p.day.published
	if p.parent == nil {
		p.parent = followed
	}
	p.orders = maps.Clone(p.orders)
	for _, id := range w.texts(`select stop_id from plan_calls where plan_id = $1 and kind in ('done', 'failed', 'assumed')`, p.id) {
		was, known := followed.orders[id]
		if now, ordered := p.orders[id]; ordered && known {
			was.address, was.position = now.address, now.position
		}
		if known {
			p.orders[id] = was
		}
	}
	var answer api.Plan
	w.user.Get("/api/v1" + p.path()).Expect(http.StatusOK).JSON(&answer)
	for _, route := range answer.Routes {
		marked := w.texts(`
			select o.stop_id from outcomes o join visit_events e on e.id = o.event_id
			where o.day_id = (select day_id from plans where id = $1) and e.vehicle = $2 and e.outcome in ('done', 'failed') order by e.happened_at`, p.id, route.Vehicle)
		settled := w.settled(p)
		kept := slices.DeleteFunc(slices.Clone(route.Stops), func(id string) bool { return !slices.Contains(marked, id) })
		marked = slices.DeleteFunc(marked, func(id string) bool { return p.orders[id] == order{} })
		open := slices.IndexFunc(route.Stops, func(id string) bool { return !slices.Contains(settled, id) })
		if !slices.Equal(kept, marked) || open >= 0 && slices.ContainsFunc(route.Stops[open:], func(id string) bool { return slices.Contains(marked, id) }) {
			w.Fatalf("%s has been to %v, and %s gives it %v", route.Vehicle, marked, p.path(), route.Stops)
		}
	}
}

// wholeDayFile counts the stops in the export of a plan from now. A broken vehicle's place is a row too, so each counts once.
func (w *week) wholeDayFile(p *plan) (served, leftOut int) {
	o := w.outcomeOf(p)
	rows := w.table(p.path() + "/routes.csv")
	for _, id := range o.served {
		if slices.ContainsFunc(rows, func(row map[string]string) bool { return row["stop_id"] == id && orderIn(row) == p.orders[id] }) {
			served++
		}
	}
	return served, len(o.leftOut)
}
