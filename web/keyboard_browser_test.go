package web_test

import (
	"net/http"
	"strings"
	"testing"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"

	"github.com/fleetplan/fleetplan/internal/apptest"
	"github.com/fleetplan/fleetplan/internal/browsertest"
	"github.com/fleetplan/fleetplan/internal/demo"
	"github.com/fleetplan/fleetplan/views/urls"
)

// tabTo presses Tab until the focus is on the control with this text or label, where it must be marked and in sight.
func tabTo(t *testing.T, b *browsertest.Browser, name string) {
	t.Helper()
	const mostPresses = 40
	for range mostPresses {
		b.Do(chromedp.KeyEvent(kb.Tab))
		if browsertest.Eval[string](b, `(e => (e.labels?.[0] ?? e).textContent.trim())(document.activeElement)`) != name {
			continue
		}
		if !browsertest.Eval[bool](b, `(e => {
			const box = e.getBoundingClientRect();
			return getComputedStyle(e).outlineStyle !== "none" && e.contains(document.elementFromPoint(box.x + box.width / 2, box.y + box.height / 2));
		})(document.activeElement)`) {
			t.Errorf("on %s, the focus on %q cannot be seen", b.Path(), name)
		}
		return
	}
	t.Fatalf("on %s, %d presses of Tab do not reach %q", b.Path(), mostPresses, name)
}

func TestTheWayFromAnEmptyAppToACSVFileNeedsOnlyTheKeyboard(t *testing.T) {
	t.Parallel()
	app := apptest.Start(t, briefSearches)
	b := browsertest.Open(t, app.URL)
	enter := func(name, nextPage string) {
		t.Helper()
		tabTo(t, b, name)
		b.Do(chromedp.KeyEvent(kb.Enter))
		b.WaitText(nextPage)
	}

	b.Visit(urls.Home)
	enter("Import your stops", "Or paste rows")
	tabTo(t, b, "Choose a file, or drop it here")
	b.Upload("file", "stops.csv", demo.City(6, 1).StopsCSV()) // the system's dialog
	b.WaitText("Rows as they will be saved")
	enter("Confirm", "Distance limit")
	tabTo(t, b, "Dmax")
	b.Do(chromedp.KeyEvent("77"))
	enter("Plan routes", "All 6 stops are served")
	b.WaitText("Dmax 77 km")
	enter("Download", "Excel workbook")
	tabTo(t, b, "CSV")
	if file := app.Get(browsertest.Eval[string](b, `document.activeElement.getAttribute("href")`)).Expect(http.StatusOK); !strings.Contains(string(file.Body), "stop_id") {
		t.Errorf("the link leads to %.200s", file.Body)
	}
}
