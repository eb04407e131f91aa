package web_test

import (
	"net/http"
	"net/http/httptest"
	"net/http/httputil"
	"net/url"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"github.com/fleetplan/fleetplan/internal/apptest"
	"github.com/fleetplan/fleetplan/internal/browsertest"
	"github.com/fleetplan/fleetplan/internal/dbtest"
)

// A phone is a narrow browser that reaches the server through a radio. Chromium's own offline mode would not
// reach the page's service worker, and cannot lose an answer.
type phone struct {
	*browsertest.Browser
	offline atomic.Bool

	// loseAnswer lets the server take the next form, and then breaks the connection.
	loseAnswer atomic.Bool
}

func openPhone(t *testing.T, app *apptest.App, link string) *phone {
	p, server := &phone{}, httputil.NewSingleHostReverseProxy(succeeded(url.Parse(app.URL))(t))
	radio := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		switch {
		case p.offline.Load():
		case r.Method == http.MethodPost && p.loseAnswer.Swap(false):
			server.ServeHTTP(httptest.NewRecorder(), r)
		default:
			server.ServeHTTP(w, r)
			return
		}
		panic(http.ErrAbortHandler)
	}))
	t.Cleanup(radio.Close)
	p.Browser = browsertest.Open(t, radio.URL)
	p.ExpectLostRequests()
	p.Resize(390, 844)
	p.Visit(link)
	apptest.Eventually(t, "the phone to keep a copy", func() bool {
		return browsertest.Eval[bool](p.Browser, `Promise.all([navigator.serviceWorker.ready, caches.match(location.href), caches.match("/static/app.css")]).then(all => all.every(Boolean))`)
	})
	return p
}

// tap waits, as a driver does, until the page has settled after the last mark.
func (p *phone) tap(buttons ...string) {
	for _, button := range buttons {
		p.WaitFor("body:not(.drive-settling)")
		p.Press(button)
	}
}

func (p *phone) expectNext(t *testing.T, want string) {
	t.Helper()
	if next := p.Text(".drive-next > [open] .drive-name"); next != want {
		t.Fatalf("the next stop is %q, want %q", next, want)
	}
}

func (p *phone) wake() {
	browsertest.Eval[bool](p.Browser, `document.dispatchEvent(new Event("visibilitychange", {bubbles: true}))`)
}

func (p *phone) look(name string) {
	p.CheckAccessibility()
	p.CheckFitsPhone()
	p.Screenshot(name)
}

func TestAPhoneKeepsItsTapsThroughALostSignalAndAReload(t *testing.T) {
	t.Parallel()
	app := spiralDay(t, 6, onlyPages)
	dbtest.Exec(t, app.DB, `
		update depots set speed_kmh = 40, load_unit = 'crates';
		update customers set address = 'Mill Street ' || id || ', Riverton', phone = '+32 2 555 01 2' || id;
		update orders set load = 5e6, service_s = 300, note = 'Ring twice', window_from = 8 * 3600, window_to = 12 * 3600`)
	link := linksOf(t, app, app.Publish(app.RoutedPlan(1, "C1 C2 C3 C4 C5", "C6")))[0]
	p := openPhone(t, app, link)
	p.look("drive-start")

	p.loseAnswer.Store(true)
	p.tap("Done", "Failed")
	p.look("drive-failing")
	p.tap("Back", "Failed")
	p.tap("Refused")
	p.WaitFor("#unsent[hidden]")
	p.WaitText("Refused")
	expectEvents(t, app, "Van 1 C1 done, Van 1 C2 failed")

	p.offline.Store(true)
	p.tap("Done")
	tapped := time.Now()
	p.tap("Done")
	p.WaitFor("body:not(.drive-settling)")
	p.Click("#finished li:first-child .drive-result button")
	p.Fill("driven", "84")
	p.tap("Save")
	p.Visit(link)
	p.WaitText("No connection. Last updated at")
	p.WaitText("Waiting to be sent: 4")
	p.expectNext(t, "Shop 4")
	p.look("drive-offline")

	app.Publish(app.RoutedPlan(1, "C1 C2 C5", "C6 C3 C4"))
	p.offline.Store(false)
	p.wake()
	p.WaitText("No longer yours: Shop 4")
	p.WaitText("Saved: 84.0 km")
	p.expectNext(t, "Shop 5")
	p.look("drive-changed")
	late := expectEvents(t, app, "Van 1 C1 done, Van 1 C2 failed, Van 1 C3 done, Van 1 C4 done, Van 1 C4 undone")[2]
	if late.At.Sub(tapped) > late.Recorded.Sub(tapped)/2 {
		t.Errorf("a tap of %s arrived at %s, and counts for %s", tapped, late.Recorded, late.At)
	}

	p.Fill("driven", "184230")
	p.tap("Save")
	p.WaitText("not the odometer")
	dbtest.Exec(t, app.DB, `update driver_links set revoked_at = now()`)
	p.tap("Done")
	p.WaitText("This link does not work")
	if unsent := p.Text("#unsent"); !strings.HasSuffix(unsent, ": 1") {
		t.Errorf("behind a revoked link the driver reads %q", unsent)
	}
	p.Visit(linksOf(t, app, 2)[0])
	p.WaitFor("#unsent[hidden]")
	p.WaitText("Stops left: 0")
	apptest.Eventually(t, "the tap to go with the new link", func() bool {
		return succeeded(app.Tracking.Outcomes(t.Context(), 1))(t).Settled("C5")
	})
}
