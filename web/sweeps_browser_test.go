package web_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"

	"github.com/fleetplan/fleetplan/internal/browsertest"
	"github.com/fleetplan/fleetplan/internal/dbtest"
	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/words"
	"github.com/fleetplan/fleetplan/views/urls"
)

func TestADispatcherSweepsComparesAndAppliesARemedyInChromium(t *testing.T) {
	t.Parallel()
	app := townToSweep(t, 30, withIdleWorkers)
	b := browsertest.Open(t, app.URL)
	look := func(screen string) {
		b.CheckAccessibility()
		b.CheckFitsPhone()
		b.Screenshot(screen)
	}

	b.Visit(urls.NewSweep(1))
	look("sweep-form")
	b.Fill("vehicles", "5")
	b.Fill("values", "12:48:4")
	b.Press("Start the sweep")
	look("sweep-queued")

	// The results come into the open page, which keeps the keyboard's place.
	browsertest.Eval[bool](b, `document.querySelector("#dmax-44 a").focus(), true`)
	dbtest.Exec(t, app.DB, `update plans set seconds = 0, iterations = 10000`)
	startWorkers(t, app)
	b.WaitText("nothing more is gained")
	if !browsertest.Eval[bool](b, `document.activeElement.matches("#dmax-44 a")`) {
		t.Error("the focus was lost as results came")
	}
	look("sweep")

	sweep := sweepOneAt(t, app, fleet.Done)
	rows := browsertest.Eval[[]string](b, `[...document.querySelectorAll(".plan-table tbody tr")].map((row) => row.innerText)`)
	for i, value := range sweep.Values {
		if !strings.Contains(rows[i], words.Limit(value.Dmax, fleet.Kilometre)) || !strings.Contains(rows[i], words.Distance(value.KPIs.Distance, fleet.Kilometre)) {
			t.Errorf("row %q is not that of %+v", rows[i], value)
		}
	}

	valid := slices.IndexFunc(sweep.Values, func(v fleet.SweepValue) bool { return v.Status.Valid() })
	tight, loose := sweep.Values[valid].PlanID, sweep.Values[len(sweep.Values)-1].PlanID
	b.Visit(urls.Compare(tight, sweep.Values[valid+2].PlanID, sweep.Values[0].PlanID, loose))
	look("compare-many")
	b.Visit(urls.Compare(tight))
	look("compare-picker")

	b.Visit(urls.Sweep(1))
	b.Click(`tr:has(a[href="` + urls.Plan(tight) + `"]) input`)
	b.Click(`tr:has(a[href="` + urls.Plan(loose) + `"]) input`)
	b.Press("Compare ticked plans")
	b.WaitText("Stops that changed vehicle")
	look("compare-two")

	b.Visit(urls.Plan(sweep.Values[0].PlanID))
	b.Press("Look for remedies")
	b.WaitText("Raise Dmax to")
	look("remedies")
	b.Click(".remedies button")
	b.WaitText("with a remedy: Raise Dmax to")
	b.WaitText("All 30 stops are served")
	b.Screenshot("remedied")

	// The chart needs neither a mouse nor a script.
	b.DisableScripts()
	b.Visit(urls.Sweep(1))
	browsertest.Eval[bool](b, `document.querySelector(".chart-point").focus(), true`)
	b.Do(chromedp.KeyEvent(kb.Tab))
	readout := browsertest.Eval[string](b, `[...document.querySelectorAll(".chart-readout")].findLast((text) => text.getBBox().width > 0).textContent`)
	if want := "Dmax " + words.Limit(sweep.Values[1].Dmax, fleet.Kilometre); readout != want {
		t.Errorf("the focused point reads %q, want %q", readout, want)
	}
	b.Screenshot("sweep-focus")
	b.Do(chromedp.KeyEvent(kb.Enter))
	b.WaitUntil(`location.pathname === "` + urls.Plan(sweep.Values[1].PlanID) + `"`)
}
