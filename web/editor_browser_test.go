package web_test

import (
	"context"
	"fmt"
	"slices"
	"testing"

	"github.com/chromedp/cdproto/cdp"
	"github.com/chromedp/cdproto/input"
	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"

	"github.com/fleetplan/fleetplan/internal/browsertest"
	"github.com/fleetplan/fleetplan/internal/dbtest"
	"github.com/fleetplan/fleetplan/views/urls"
)

func stopRow(id string) string { return fmt.Sprintf("[data-stop=%q]", id) }

// pointOn returns a point of an element: across its middle, and a share of the way down.
func pointOn(b *browsertest.Browser, selector string, down float64) (x, y float64) {
	b.WaitFor(selector)
	at := browsertest.Eval[[2]float64](b, fmt.Sprintf(
		`(box => [box.x + box.width / 2, box.y + box.height * %g])(document.querySelector(%q).getBoundingClientRect())`, down, selector))
	return at[0], at[1]
}

// A pointer is pressed, moved and released: by mouse or by finger.
type pointer func(step input.DispatchMouseEventType, x, y float64) chromedp.Action[chromedp.Void]

func mouse(step input.DispatchMouseEventType, x, y float64) chromedp.Action[chromedp.Void] {
	return chromedp.MouseEvent(step, x, y, chromedp.ButtonLeft, chromedp.ClickCount(1))
}

func finger(step input.DispatchMouseEventType, x, y float64) chromedp.Action[chromedp.Void] {
	touch := input.DispatchTouchEventParams{Type: "touchMove", TouchPoints: []*input.TouchPoint{{X: x, Y: y}}}
	switch step {
	case chromedp.MousePressed:
		touch.Type = "touchStart"
	case chromedp.MouseReleased:
		touch.Type = "touchEnd"
	}
	return chromedp.Func(func(ctx context.Context, target *chromedp.Target) error {
		_, err := cdp.Call(ctx, target, input.DispatchTouchEvent, touch)
		return err
	})
}

// drag takes a stop by its grip to the upper part of an element, and returns the cost that was shown there.
func (p pointer) drag(b *browsertest.Browser, stopID, target string) (cost string) {
	browsertest.Eval[bool](b, fmt.Sprintf(`document.querySelector(%q).scrollIntoView({block: "center"}), true`, stopRow(stopID)))
	x, y := pointOn(b, stopRow(stopID)+" .grip", 0.5)
	b.Do(p(chromedp.MousePressed, x, y), p(chromedp.MouseMoved, x+30, y))
	b.WaitFor(".drag-dock > *")
	x, y = pointOn(b, target, 0.25)
	b.Do(p(chromedp.MouseMoved, x, y))
	b.WaitUntil(`document.querySelector(".drag-ghost :last-child").textContent`)
	cost = b.Text(".drag-ghost :last-child")
	b.Do(p(chromedp.MouseReleased, x, y))
	return cost
}

func wantRoute(t *testing.T, b *browsertest.Browser, vehicle string, want ...string) {
	t.Helper()
	shown := browsertest.Eval[[]string](b, fmt.Sprintf(`[...document.querySelectorAll('[data-vehicle=%q] [data-stop]')].map(row => row.dataset.stop)`, vehicle))
	if !slices.Equal(shown, want) {
		t.Fatalf("%s has the stops %v, want %v", vehicle, shown, want)
	}
}

func TestAWorkingDayFromHandEditsToTheDriversSheetInChromium(t *testing.T) {
	t.Parallel()
	app := spiralDay(t, 18)
	dbtest.Exec(t, app.DB, `
		insert into vehicle_types (depot_id, name, capacity, cost_per_km) values (1, 'Van', 50e6, 0.4), (1, 'Truck', 80e6, 0.7);
		insert into vehicles (depot_id, type_id, name) values (1, 2, 'Truck 1'), (1, 1, 'Van 1'), (1, 1, 'Van 2'), (1, 1, 'Van 3'), (1, 1, 'Van 4');
		update orders set service_s = 300, window_from = 8 * 3600, window_to = (9 + id % 4) * 3600;
		insert into customers (depot_id, ref, name, lat, lon, load) values (1, 'L1', 'Late Bakery', 50.03, 4.02, 10e6)`)
	b := browsertest.Open(t, app.URL)
	b.Visit(urls.NewPlan(1))
	b.Press("Plan routes")
	b.WaitText("All 18 stops are served")
	routes := savedPlan(t, app, 1).Result.Assignments()
	from, to, stop := routes[0], routes[1], routes[0].Stops[0]

	b.Press("More")
	b.Press("Edit")
	b.WaitFor(".editor-live")
	drawn := func() string {
		return browsertest.Eval[string](b, `[...document.querySelectorAll(".map-route .map-line")].map(line => line.getAttribute("d")).join()`)
	}
	before := drawn()
	cost := pointer(mouse).drag(b, stop, stopRow(to.Stops[1]))
	b.WaitText("to " + to.Vehicle + ", as stop 2")
	wantRoute(t, b, to.Vehicle, slices.Insert(slices.Clone(to.Stops), 1, stop)...)
	if hint := b.Text(".kpi-hint"); hint[:6] != cost[:6] || drawn() == before {
		t.Errorf("the drag showed %q, the figures say %q, and the map changed: %t", cost, hint, drawn() != before)
	}
	checkScreen(b, "editor")

	b.Click(stopRow(stop))
	b.WaitFor("dialog[open]")
	checkScreen(b, "moves")
	b.Click("[data-close]")

	b.Click("#undo")
	b.WaitText("1 undone")
	wantRoute(t, b, from.Vehicle, from.Stops...)
	if drawn() != before {
		t.Error("undo did not restore the map")
	}
	b.Click(fmt.Sprintf("[data-vehicle=%q] .editor-route-foot button", from.Vehicle))
	b.WaitText("Locked the route of " + from.Vehicle)
	b.Press("Save as a new plan")

	b.Visit(urls.PickOrders(1))
	b.Click(`[type=checkbox][value="19"]`)
	b.Press("Add ticked customers")
	b.Visit(urls.Plan(2))
	b.Press("Plan again")
	checkScreen(b, "changes")
	b.Press("Plan again")
	b.WaitText("All 19 stops are served")
	checkScreen(b, "proposal")
	b.Press("Accept as a new plan")
	if fitted := savedPlan(t, app, 3).Result.Assignments(); !slices.ContainsFunc(fitted, from.Equal) {
		t.Errorf("the locked route %v is not among %v", from, fitted)
	}

	b.Press("Publish")
	b.Press("Driver sheets")
	b.WaitText("Late Bakery")
	if !savedPlan(t, app, 3).Published {
		t.Error("the fitted plan is not published")
	}
}

func TestStopsOfALargePlanMoveByKeyboardAndByFingerInChromium(t *testing.T) {
	t.Parallel()
	app := spiralDay(t, 600, dealtOut)
	planDayOne(t, app, "dmax", "", "vehicles", "50")
	stops := savedPlan(t, app, 1).Result.Assignments()[0].Stops
	b := browsertest.Open(t, app.URL)
	b.Visit(app.Post(urls.EditPlan(1)).Path)
	b.WaitFor(".editor-live")

	b.Click("#route-1 summary")
	b.Do(chromedp.KeyEvent(kb.Tab), chromedp.KeyEvent(kb.ArrowDown, chromedp.KeyModifiers(chromedp.ModifierAlt)))
	b.WaitText("to Van 1, as stop 2")
	wantRoute(t, b, "Van 1", slices.Concat(stops[1:2], stops[:1], stops[2:])...)
	b.Do(chromedp.KeyEvent("z", chromedp.KeyModifiers(chromedp.ModifierCtrl)))
	b.WaitText("1 undone")

	b.Do(chromedp.KeyEvent(kb.Enter))
	b.WaitFor("dialog[open] select:focus")
	cheapest := b.Text(".offers > :nth-child(2) strong")
	b.Do(chromedp.KeyEvent(kb.Tab+kb.Tab+kb.Tab), chromedp.KeyEvent(kb.Enter))
	b.WaitFor(fmt.Sprintf("[data-vehicle=%q] %s a:focus", cheapest, stopRow(stops[0])))

	b.Resize(390, 844)
	cost := pointer(finger).drag(b, stops[1], ".drag-dock > :nth-child(2)")
	b.WaitFor("#last-edit" + stopRow(stops[1]))
	if status := b.Text(".editor-status .figures"); status != cost {
		t.Errorf("the drag showed %q, and the move cost %q", cost, status)
	}

	app.Get(urls.Draft(1)).Submit("Undo")
	b.Click("#undo")
	b.WaitText("your last step was not taken")
}
