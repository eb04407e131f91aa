package web_test

import (
	"cmp"
	"context"
	"image"
	"image/png"
	"io"
	"net/http"
	"net/http/httptest"
	"path"
	"strings"
	"testing"

	"github.com/fleetplan/fleetplan/internal/apptest"
	"github.com/fleetplan/fleetplan/internal/browsertest"
	"github.com/fleetplan/fleetplan/internal/dbtest"
	"github.com/fleetplan/fleetplan/planner"
	"github.com/fleetplan/fleetplan/views/urls"
)

// heldSearches makes every search report its best, and then go on until it is stopped or released is closed.
func heldSearches(released <-chan struct{}) apptest.Option {
	return func(config *apptest.Config) {
		config.Dispatch.Solve = func(ctx context.Context, problem planner.Problem, options planner.Options) (planner.Plan, error) {
			plan, err := solveBriefly(ctx, problem, options)
			options.Progress(planner.Progress{Done: 0.4, Best: plan.Evaluation})
			select {
			case <-released:
			case <-ctx.Done():
			}
			return plan, err
		}
	}
}

// blankTiles serves the map's tiles from loopback.
func blankTiles(t *testing.T) apptest.Option {
	tiles := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, _ *http.Request) {
		_ = png.Encode(w, image.NewAlpha(image.Rect(0, 0, 1, 1)))
	}))
	t.Cleanup(tiles.Close)
	return func(config *apptest.Config) {
		config.Web.TileURL, config.Web.TileAttribution = tiles.URL+"/{z}/{x}/{y}.png", "Blank tiles, © OpenStreetMap contributors"
	}
}

// corneringRouter stands in for a road router whose roads run east or west, and then north or south.
func corneringRouter(t *testing.T) apptest.Option {
	router := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		var line []string
		var lastLat string
		for point := range strings.SplitSeq(path.Base(r.URL.Path), ";") {
			lon, lat, _ := strings.Cut(point, ",")
			line, lastLat = append(line, "["+lon+","+cmp.Or(lastLat, lat)+"]", "["+point+"]"), lat
		}
		_, _ = io.WriteString(w, `{"code":"Ok","routes":[{"geometry":{"coordinates":[`+strings.Join(line, ",")+`]}}]}`)
	}))
	t.Cleanup(router.Close)
	return func(config *apptest.Config) { config.Distances.OSRMURL = router.URL }
}

func checkScreen(b *browsertest.Browser, name string) {
	b.CheckAccessibility()
	b.CheckFitsPhone()
	b.Screenshot(name)
}

func TestAPlanIsStoppedAndItsMapFollowsTheKeyboardInChromium(t *testing.T) {
	t.Parallel()
	app := spiralDay(t, 40, heldSearches(nil), blankTiles(t), corneringRouter(t))
	dbtest.Exec(t, app.DB, `
		update orders set service_s = 300;
		update orders set window_from = 9 * 3600 + 1800, window_to = 11 * 3600 where id % 9 = 0;
		update orders set window_to = 8 * 3600 + 60 where id = 40`)
	b := browsertest.Open(t, app.URL)

	b.Visit(urls.NewPlan(1))
	b.WaitText("Fetch road distances")
	b.Fill("capacity", "80")
	b.Press("Plan routes")
	b.WaitText("40%")
	b.Press("Stop and keep the best")
	b.WaitFor("#violations")
	b.WaitText("Blank tiles")
	b.WaitFor(`.leaflet-control-attribution a[href="https://www.openstreetmap.org/copyright"]`)
	b.WaitFor(".leaflet-tile-loaded")

	// Along these roads, a line through n stops has a corner between each two.
	b.WaitUntil(`[...document.querySelectorAll(".map-route")].every((route) =>
		route.querySelector(".map-line").getAttribute("d").split("L").length >= 2 * route.querySelectorAll("circle").length - 1)`)
	checkScreen(b, "plan-timed")
	b.Dark(true)
	b.CheckAccessibility()
	b.Dark(false)

	lit := browsertest.Eval[string](b, `
		document.querySelectorAll(".route-card > summary")[1].focus();
		[...document.querySelectorAll(".map-route.lit")].map((route) => route.dataset.vehicle).join()`)
	if focused := b.Text(".route-card:focus-within strong"); lit != focused {
		t.Errorf("the card of %s has the focus, and the map lights %q", focused, lit)
	}
	b.Click(".route-card:focus-within summary")
	b.Screenshot("plan-lit")

	// The drawing must stay over the tiles: zooming one level halves the part of it that shows.
	const shown = `document.querySelector(".map-drawing").viewBox.baseVal.width`
	browsertest.Eval[float64](b, `window.before = `+shown)
	b.Click(".leaflet-control-zoom-in")
	b.WaitUntil(`Math.abs(2 * ` + shown + ` - window.before) < 1`)
	b.WaitText("Show all")
	b.Press("Show all")
	b.WaitUntil(`Math.abs(` + shown + ` - window.before) < 1`)
}
