package web_test

import (
	"testing"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"

	"github.com/fleetplan/fleetplan/internal/browsertest"
	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/views/urls"
)

func TestThePinIsMovedByDraggingAndByKeyboard(t *testing.T) {
	t.Parallel()
	app := withRiverton(t)
	b := browsertest.Open(t, app.URL)
	b.Visit(urls.NewDepot)
	checkScreen(b, "new-depot")
	importAddresses(app, addressList)
	pin := func() fleet.Position {
		return browsertest.Eval[fleet.Position](b, `({Lat: Number(document.querySelector("[name=lat]").value), Lon: Number(document.querySelector("[name=lon]").value)})`)
	}

	b.Visit(urls.Addresses(1, 1))
	b.WaitText("drag the pin")
	checkScreen(b, "addresses")
	guess := pin()
	at := browsertest.Eval[struct{ X, Y float64 }](b, `(e => (e.scrollIntoView({block: "center"}), e.getBoundingClientRect().toJSON()))(document.querySelector(".map-handle circle"))`)
	b.Do(mouse(chromedp.MousePressed, at.X, at.Y), mouse(chromedp.MouseMoved, at.X+40, at.Y), mouse(chromedp.MouseMoved, at.X+80, at.Y), mouse(chromedp.MouseReleased, at.X+80, at.Y))
	b.WaitText("Placed at")
	dragged := pin()
	if north := guess.StraightLine(fleet.Position{Lat: dragged.Lat, Lon: guess.Lon}); dragged.Lon <= guess.Lon || north > 3 {
		t.Errorf("a drag to the east moved the pin from %v to %v", guess, dragged)
	}
	b.Press("Use the pin")
	if saved := expectPlace(t, app, 2, fleet.Pinned, true).Position; *saved != dragged {
		t.Errorf("the pin was at %v, and %v is saved", dragged, saved)
	}

	b.WaitText("The address was not found.")
	checkScreen(b, "addresses-missing")
	b.Do(chromedp.Evaluate[chromedp.Void](`document.querySelector(".map-canvas").focus()`), chromedp.KeyEvent(kb.Enter))
	b.WaitText("Placed at")
	middle := pin()
	b.Do(chromedp.KeyEvent(kb.ArrowUp))
	b.WaitUntil(`!document.querySelector(".map-reset").hidden`)
	b.Do(chromedp.KeyEvent(kb.Enter))
	if moved := pin(); moved.Lat <= middle.Lat {
		t.Errorf("the arrow up moved the pin from %v to %v", middle, moved)
	}
	b.Press("Use the pin")
	b.WaitText("Plan routes")
}
