package systemtest

import (
	"fmt"
	"maps"
	"math"
	"net/http"
	"slices"
	"strings"

	"github.com/PuerkitoBio/goquery"
	"pgregory.net/rapid"

	"github.com/fleetplan/fleetplan/internal/apptest"
	"github.com/fleetplan/fleetplan/internal/dbtest"
	"github.com/fleetplan/fleetplan/internal/fleet"
)

// steps are what a user may do. Each reports whether it was possible.
var steps = map[string]func(*week) bool{
	"import":    func(w *week) bool { return w.importOrders(w.today.AddDays(pick(w, "days ahead", []int{1, 0}))) },
	"matrix":    (*week).uploadMatrix,
	"plan":      func(w *week) bool { return len(w.openDays()) > 0 && w.planDay(pick(w, "day", w.openDays())) },
	"remedy":    (*week).remedy,
	"edit":      (*week).edit,
	"publish":   (*week).publishSome,
	"fit":       func(w *week) bool { return w.withPlan(w.isOutOfDate, func(p *plan) bool { return w.propose(p, "") }) },
	"breakdown": (*week).breakDown,
	"archive":   (*week).archive,
	"move":      (*week).moveHouse,
	"reimport":  (*week).reimport,
	"prune":     (*week).prune,
	"fill":      (*week).fillWeek,
	"copy":      (*week).copyDay,
	"usual":     (*week).makeUsual,
	"drive":     (*week).drive,
	"study":     (*week).study,
	"from now":  (*week).planFromNow,
	"mark":      (*week).markAtDesk,
	"midnight":  (*week).midnight,
}

func anyPlan(*plan) bool { return true }

// importOrders replaces a day's orders. One customer may have moved by tens of kilometres.
func (w *week) importOrders(date fleet.Date) bool {
	file, moved := "id,address,lat,lon,load\n", pick(w, "moved", append([]string{""}, customerIDs...))
	want := map[string]order{}
	for _, id := range rapid.SliceOfNDistinct(rapid.SampledFrom(customerIDs), 3, 5, rapid.ID).Draw(w.rapid, "customers") {
		at, known := w.places[id]
		if n := float64(slices.Index(customerIDs, id)); !known {
			at = fleet.Position{Lat: yard.Lat + (n-2.5)/32, Lon: yard.Lon + math.Mod(n, 3)/16}
		} else if id == moved {
			at.Lat += math.Copysign(0.25, yard.Lat-at.Lat)
		}
		w.places[id] = at
		want[id] = order{fmt.Sprintf("%s Road %g", id, at.Lat), fmt.Sprint(at.Lat, at.Lon), fmt.Sprint(rapid.IntRange(3, 6).Draw(w.rapid, "load"))}
		file += fmt.Sprintf("%s,%s,%g,%g,%s\n", id, want[id].address, at.Lat, at.Lon, want[id].load)
	}
	preview := w.user.Get("/import?kind=orders&depot=1&date="+date.String()).
		SubmitFiles("Preview", nil, apptest.File{Field: "file", Name: "orders.csv", Content: []byte(file)})
	preview.SubmitTo(preview.Path, "step", "confirm").Expect(http.StatusOK)
	w.changes++

	d := &day{path: dbtest.Value[string](w, w.app.DB, `select '/days/' || id from days where date = $1`, date.String()), date: date}
	if !slices.ContainsFunc(w.days, func(known *day) bool { return known.date == date }) {
		w.days = append(w.days, d)
	}
	if got := w.ordersOf(d); !maps.Equal(got, want) {
		w.Fatalf("%s has the orders %v after importing %v", d.path, got, want)
	}
	return true
}

// uploadMatrix gives roads that are half as long again as the straight line between the places as they are now.
func (w *week) uploadMatrix() bool {
	places := maps.Clone(w.places)
	places["YARD"] = yard
	names := slices.Sorted(maps.Keys(places))
	file := "," + strings.Join(names, ",")
	for _, from := range names {
		file += "\n" + from
		for _, to := range names {
			file += fmt.Sprint(",", places[from].StraightLine(places[to])*3/2)
		}
	}
	w.api("/depots/1/matrices?unit=m", "text/csv", file)
	return true
}

// planDay plans on the depot's vehicles or on counted ones, with a Dmax that may be too tight.
func (w *week) planDay(d *day, choices ...string) bool {
	form := d.path + "/plans/new"
	fields := apptest.Values("seconds", "0.05", "estimate", "on", "detour", "1.5", "dmax", pick(w, "dmax", []string{"", "25"}), "fleet", "own", "drop_stops", "")
	if w.chance("counted") {
		maps.Copy(fields, apptest.Values("fleet", "alike", "vehicles", "3", "capacity", "10"))
	}
	if w.chance("drop stops") {
		fields.Set("drop_stops", "on")
	}
	maps.Copy(fields, apptest.Values(choices...))
	var changes []string
	for name := range fields {
		changes = append(changes, name, fields.Get(name))
	}
	return w.made(w.user.Get(form).SubmitTo(form, changes...), d, nil, true) != nil
}

// remedy plans a day too tightly, and takes one of the remedies.
func (w *week) remedy() bool {
	if len(w.openDays()) == 0 {
		return false
	}
	d := pick(w, "day", w.openDays())
	if !w.planDay(d, "dmax", "20", "drop_stops", "") {
		return false
	}
	p, page := w.user.seen, w.user.open
	remedies := page.Find(`form[action*="/remedies/"]`).Map(func(_ int, form *goquery.Selection) string { return form.AttrOr("action", "") })
	slices.Sort(remedies)
	if len(remedies) > 0 {
		w.made(page.SubmitTo(pick(w, "remedy", remedies)), d, p, false)
	}
	return true
}

// edit moves a stop in the user's draft, and may leave that unsaved.
func (w *week) edit() bool {
	u := w.user
	if u.draft == "" && !w.withPlan(anyPlan, func(p *plan) bool {
		u.draft, u.editing = u.Post(p.path()+"/edit").Expect(http.StatusOK).Path, p
		return true
	}) {
		return false
	}
	editor := u.Get(u.draft)
	vehicles := editor.Find(".editor-board [data-vehicle]").Map(func(_ int, route *goquery.Selection) string { return route.AttrOr("data-vehicle", "") })
	w.accepted(u.Post(u.draft+"/edits", "kind", "move", "stop", pick(w, "stop", ids(u.editing.orders)), "vehicle", pick(w, "vehicle", vehicles),
		"position", "0", "version", editor.Find("[name=version]").AttrOr("value", "")))

	editor = u.Get(u.draft)
	if editor.Find("#undo[disabled]").Length() > 0 {
		u.draft = "" // The stop was there already.
	} else if u.editing.day.past == nil && !w.chance("leave it unsaved") {
		if p := w.made(editor.SubmitTo(u.draft+"/save"), u.editing.day, u.editing, false); p != nil {
			p.editor, u.draft = u.name, ""
			if w.chance("publish it") {
				w.publish(p, u.open)
			}
		}
	}
	return true
}

// publishSome publishes from a page that the user left open some steps ago, or from a new one.
func (w *week) publishSome() bool {
	if u := w.user; u.open != nil && u.seen.day.past == nil && hasForm(u.open, u.seen.path()+"/publish") && w.chance("from the open page") {
		return w.publish(u.seen, u.open)
	}
	return w.withPlan(func(p *plan) bool { return p.day.published != p }, func(p *plan) bool { return w.publish(p, w.user.Get(p.path())) })
}

func (w *week) publish(p *plan, page *apptest.Page) bool {
	action, before := p.path()+"/publish", p.day.published
	answer := page.SubmitTo(action)
	w.accepted(answer)
	w.user.open = nil
	if asked := answer.Path == action; !asked {
		w.wantNothingToAsk(p, before)
	} else {
		w.wantDroppedEditsNamed(answer, p, before)
		if w.chance("think better of it") {
			return true
		}
		answer.SubmitTo(action).Expect(http.StatusOK)
	}
	p.day.published = p
	return true
}

func (w *week) breakDown() bool {
	return w.withPlan(func(p *plan) bool { return p.day.published == p }, func(p *plan) bool {
		vehicles := w.user.Get(p.path()).Find("main [name=without]").Map(func(_ int, field *goquery.Selection) string { return field.AttrOr("value", "") })
		vehicles = slices.DeleteFunc(vehicles, func(name string) bool { return name == "" })
		return len(vehicles) > 0 && w.propose(p, pick(w, "vehicle", vehicles))
	})
}

// propose fits the day's changes into a plan. A breakdown holds whether or not its proposal is accepted.
func (w *week) propose(p *plan, without string) bool {
	proposal := w.answerGoods(w.user.Post(p.path()+"/changes", "without", without, "estimate", "on"))
	accepted := w.accepted(proposal)
	if without != "" {
		w.changes++
		if accepted {
			p.day.broken = append(p.day.broken, without)
		}
	}
	if accept := proposal.Path + "/accept"; accepted && !w.chance("leave it undecided") {
		if page := w.user.Get(proposal.Path); hasForm(page, accept) {
			w.made(page.SubmitTo(accept), p.day, p, true)
		}
	}
	return true
}

// archive puts a customer or a vehicle out of use, or back.
func (w *week) archive() bool {
	records := dbtest.Value[[]string](w, w.app.DB, `
		select array_agg(path || case when archived then '/restore' else '/archive' end order by archived desc, path)
		from (select '/customers/' || id, archived from customers union select '/vehicles/' || id, archived from vehicles) records (path, archived)`)
	w.accepted(w.user.Post(pick(w, "record", records)))
	w.changes++
	return true
}

// prune may be given a date that is still to come. That it leaves the open days alone is left to the invariants.
func (w *week) prune() bool {
	w.accepted(w.user.Post("/depots/1/prune", "before", w.today.AddDays(pick(w, "days ahead", []int{0, 2})).String()))
	return true
}

// midnight ends today. The application reads the real clock, so every stored date and moment goes back by a day instead.
func (w *week) midnight() bool {
	i := slices.IndexFunc(w.days, func(d *day) bool { return d.date == w.today && d.published != nil })
	if i < 0 {
		return false
	}
	// Two steps keep one day from taking the date that the next still has.
	for _, shift := range []string{"- interval '10001 days'", "+ interval '10000 days'"} {
		dbtest.Exec(w, w.app.DB, dbtest.Value[string](w, w.app.DB, `
			select string_agg(format('update %I set %s', table_name, columns), ';') from (
				select table_name, string_agg(format('%1$I = %1$I %2$s', column_name, $1::text), ', ') columns from information_schema.columns
				where table_schema = current_schema() and data_type in ('date', 'timestamp with time zone')
				  and table_name !~ '^(river_|goose_|sign_ins)' group by table_name) shifted`, shift))
	}
	for _, d := range w.days {
		d.date = d.date.AddDays(-1)
	}
	for _, d := range w.days {
		if d.date.Time().Before(w.today.Time()) {
			d.past = w.read(d)
		}
	}
	return true
}
