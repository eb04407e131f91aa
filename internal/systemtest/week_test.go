package systemtest

import (
	"context"
	"flag"
	"fmt"
	"maps"
	"net/http"
	"path"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"pgregory.net/rapid"

	"github.com/fleetplan/fleetplan/internal/apptest"
	"github.com/fleetplan/fleetplan/internal/dbtest"
	"github.com/fleetplan/fleetplan/internal/fleet"
)

const roundsInWeek = 4

// TestAWorkingWeekStaysTrue lets two users take random steps at one depot, through its pages, while the days pass.
// After each step it holds every screen against the invariants. To extend it, add to steps or to invariants.
//
// By default it runs a few fixed weeks. For more: -rapid.seed=0 -rapid.checks=100.
func TestAWorkingWeekStaysTrue(t *testing.T) {
	for name, value := range map[string]string{"seed": "121", "checks": "4", "shrinktime": "0s", "nofailfile": "true"} {
		if f := flag.Lookup("rapid." + name); !given(f) {
			if err := f.Value.Set(value); err != nil {
				t.Fatal(err)
			}
		}
	}
	taken := map[string]int{}
	rapid.Check(t, func(rt *rapid.T) {
		w := newWeek(drawing{t, rt})
		// Rounds make each step equally likely. Rapid's own Repeat favours short runs and a few actions.
		for range roundsInWeek {
			for _, name := range rapid.Permutation(slices.Sorted(maps.Keys(steps))).Draw(rt, "round") {
				rt.Log("step:", name)
				if w.user = pick(w, "user", w.users); steps[name](w) {
					taken[name]++
					w.check()
				}
			}
		}
	})
	t.Log(taken)
	for name := range steps {
		if taken[name] == 0 && !t.Failed() {
			t.Errorf("no week took the step %q: run more of them", name)
		}
	}
}

func (w *week) check() {
	for _, invariant := range invariants {
		invariant(w)
	}
}

func given(f *flag.Flag) (set bool) {
	flag.Visit(func(other *flag.Flag) { set = set || other == f })
	return set
}

// drawing is a test whose failures and clean-up belong to one of rapid's runs.
type drawing struct {
	testing.TB
	rapid *rapid.T
}

func (d drawing) Cleanup(f func())                  { d.rapid.Cleanup(f) }
func (d drawing) Context() context.Context          { return d.rapid.Context() }
func (d drawing) Error(args ...any)                 { d.rapid.Error(args...) }
func (d drawing) Fatal(args ...any)                 { d.rapid.Fatal(args...) }
func (d drawing) Fatalf(format string, args ...any) { d.rapid.Fatalf(format, args...) }

// A week is the application, and what its users know to have happened.
type week struct {
	drawing
	app   *apptest.App
	users []*user
	user  *user // who takes this step

	today  fleet.Date
	days   []*day
	places map[string]fleet.Position // by customer or further place, as last saved

	// studies maps the path of each study to its table when it ended.
	studies map[string]string

	// changes counts the steps that may have changed what a day's plan must serve, or with what.
	changes int
}

type user struct {
	*apptest.Client
	name string

	draft   string // the path of their unsaved edits, if any
	editing *plan

	// A page that they left open, and its plan.
	open *apptest.Page
	seen *plan
}

type day struct {
	path      string
	date      fleet.Date
	plans     []*plan
	published *plan
	broken    []string // vehicles
	road

	// past is how the day read when it ended.
	past map[string]string
}

type plan struct {
	id     int
	day    *day
	parent *plan
	editor string // who made it by hand, if anyone did

	orders  map[string]order // the day's, when its input was taken
	changes int              // the week's, then
	home    fleet.Position   // where Blue's driver lived, then
}

// An order is what a driver needs to know of one.
type order struct{ address, position, load string }

func (p *plan) path() string { return fmt.Sprintf("/plans/%d", p.id) }

func (p *plan) comesFrom(other *plan) bool {
	return p != nil && (p == other || p.parent.comesFrom(other))
}

var (
	customerIDs = []string{"C1", "C2", "C3", "C4", "C5", "C6"}
	yard        = fleet.Position{Lat: 50, Lon: 4}
)

func newWeek(t drawing) *week {
	w := &week{drawing: t, app: apptest.Start(t), places: map[string]fleet.Position{}, studies: map[string]string{}}
	for _, name := range []string{"early-desk", "late-desk"} {
		w.app.AddUser(name, fleet.Administrator)
		w.users = append(w.users, &user{Client: w.app.SignIn(name), name: name})
	}
	w.user = w.users[0]

	// It is about noon at the depot, so that no real midnight falls into the test.
	zone, err := time.LoadLocation(fmt.Sprintf("Etc/GMT%+d", time.Now().UTC().Hour()-12))
	if err != nil {
		t.Fatal(err)
	}
	w.today = fleet.DateOf(time.Now().In(zone))
	w.api("/depots", "application/json", fmt.Sprintf(`{"ref": "YARD", "name": "Yard", "lat": %g, "lon": %g, "opens": "08:00", "time_zone": %q}`, yard.Lat, yard.Lon, zone))
	w.addFleet()
	w.importOrders(w.today)
	if w.planDay(w.days[0]) {
		w.publish(w.user.seen, w.user.open)
	}
	w.check()
	return w
}

func (w *week) api(path, kind, body string) {
	if answer := w.user.Do(http.MethodPost, "/api/v1"+path, kind, strings.NewReader(body)); answer.Status >= http.StatusBadRequest {
		w.Fatalf("%s answered %d %s", path, answer.Status, answer.Body)
	}
}

func pick[T any](w *week, what string, among []T) T {
	return among[rapid.IntRange(0, len(among)-1).Draw(w.rapid, what)]
}

func (w *week) chance(what string) bool { return rapid.Bool().Draw(w.rapid, what) }

// openDays are those that are not over.
func (w *week) openDays() []*day {
	return slices.DeleteFunc(slices.Clone(w.days), func(d *day) bool { return d.past != nil })
}

// withPlan runs a step on one of the open days' plans that suit it, the newest being the likeliest.
func (w *week) withPlan(suits func(*plan) bool, step func(*plan) bool) bool {
	var plans []*plan
	for _, d := range w.openDays() {
		plans = append(plans, d.plans...)
	}
	plans = slices.DeleteFunc(plans, func(p *plan) bool { return !suits(p) })
	slices.SortFunc(plans, func(a, b *plan) int { return b.id - a.id })
	return len(plans) > 0 && step(pick(w, "plan", plans))
}

// accepted reports whether a form went through, once its jobs have ended. A refusal is an answer too; a fault is not.
func (w *week) accepted(page *apptest.Page) bool {
	if page.Status != http.StatusConflict && page.Status != http.StatusUnprocessableEntity {
		page.Expect(http.StatusOK)
	}
	apptest.Eventually(w, "the jobs to end", func() bool {
		return dbtest.Value[bool](w, w.app.DB, `select not exists (select from river_job where finalized_at is null)`)
	})
	w.rapid.Logf("%s: %d %s %s", w.user.name, page.Status, page.Path, page.Text(".error-summary, .error-page"))
	return page.Status == http.StatusOK
}

// made records the plan that a form led to. Unless it took the day anew, it has its parent's input.
func (w *week) made(page *apptest.Page, d *day, parent *plan, anew bool) *plan {
	if !w.accepted(page) {
		return nil
	}
	id, err := strconv.Atoi(strings.TrimPrefix(page.Path, "/plans/"))
	if err != nil {
		w.Fatalf("the form led to %s, want a plan", page.Path)
	}
	if i := slices.IndexFunc(d.plans, func(p *plan) bool { return p.id == id }); i >= 0 {
		return d.plans[i] // a remedy leads to the plan that it made before
	}
	p := &plan{id: id, day: d, parent: parent, orders: w.ordersOf(d), changes: w.changes, home: w.places[home]}
	if !anew {
		p.orders, p.changes, p.home = parent.orders, parent.changes, parent.home
	}
	if anew && w.isFromNow(p) {
		w.keepsTheDaySoFar(p)
	}
	d.plans = append(d.plans, p)
	w.user.open, w.user.seen = w.user.Get(p.path()), p
	return p
}

func (w *week) ordersOf(d *day) map[string]order {
	orders := map[string]order{}
	for _, row := range w.table(d.path + "/orders.csv") {
		if row["is_depot"] == "" {
			orders[row["id"]] = orderIn(row)
		}
	}
	return orders
}

func orderIn(row map[string]string) order {
	return order{row["address"], row["lat"] + " " + row["lon"], row["load"]}
}

func ids(orders map[string]order) []string { return slices.Sorted(maps.Keys(orders)) }

func hasForm(page *apptest.Page, action string) bool {
	return page.Find(fmt.Sprintf(`form[method=post][action=%q]`, path.Clean(action))).Length() > 0
}
