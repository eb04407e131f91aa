package draw

import (
	"fmt"
	"math"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/PuerkitoBio/goquery"
	"github.com/a-h/templ"
	"pgregory.net/rapid"

	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/words"
)

func drawn(t *testing.T, component templ.Component) *goquery.Document {
	t.Helper()
	var html strings.Builder
	if err := component.Render(t.Context(), &html); err != nil {
		t.Fatal(err)
	}
	doc, err := goquery.NewDocumentFromReader(strings.NewReader(html.String()))
	if err != nil {
		t.Fatal(err)
	}
	return doc
}

func placeAt(lat, lon float64) fleet.Place {
	return fleet.Place{Ref: fmt.Sprint(lat, ",", lon), Position: &fleet.Position{Lat: lat, Lon: lon}}
}

func routeThrough(index int, places ...fleet.Place) fleet.Route {
	route := fleet.Route{Index: index, Vehicle: fleet.Vehicle{Name: fmt.Sprint("Van ", index+1)}, Return: 1000, Distance: 1000}
	for _, place := range places {
		route.Visits = append(route.Visits, fleet.Visit{Stop: fleet.Stop{ID: place.Ref, Place: place}, Leg: 1000})
		route.Distance += 1000
	}
	return route
}

func TestAFrameHoldsEveryPlaceAnywhereOnTheGlobe(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		lat, lon := rapid.Float64Range(-88, 88).Draw(t, "lat"), rapid.Float64Range(-180, 180).Draw(t, "lon")
		near := rapid.Custom(func(t *rapid.T) fleet.Place {
			return placeAt(lat+rapid.Float64Range(-2, 2).Draw(t, "north"), math.Remainder(lon+rapid.Float64Range(-2, 2).Draw(t, "east"), 360))
		})
		places := rapid.SliceOfN(near, 1, 8).Draw(t, "places")
		frame := frameAround(places)
		for _, place := range places {
			if p := frame.place(*place.Position); !(p.x > 0 && p.x < mapWidth && p.y > 0 && p.y < frame.height) {
				t.Fatalf("%s is drawn at %v, outside %s", place.Ref, p, frame.viewBox())
			}
		}
	})
}

func TestTheScaleBarIsTrueToTheDrawing(t *testing.T) {
	west, east := placeAt(60, 10), placeAt(60, 11)
	frame := frameAround([]fleet.Place{west, east})
	for _, unit := range []fleet.Unit{fleet.Kilometre, fleet.Mile} {
		label, length := frame.scaleBar(unit)
		round, _ := strconv.ParseFloat(strings.TrimSuffix(label, " "+string(unit)), 64)
		measured := frame.place(*west.Position).distance(frame.place(*east.Position)) / length * round
		if want := unit.Of(west.Position.StraightLine(*east.Position)); !(math.Abs(measured/want-1) < 0.005) {
			t.Errorf("a bar of %s measures %.1f where the straight line is %.1f", label, measured, want)
		}
	}
}

func TestTheScaleBarOfAStreetCountsInMetresOrFeet(t *testing.T) {
	west, east := placeAt(60, 10), placeAt(60, 10.02)
	frame := frameAround([]fleet.Place{west, east})
	for unit, small := range map[fleet.Unit]struct {
		name   string
		metres float64
	}{fleet.Kilometre: {" m", 1}, fleet.Mile: {" ft", 0.3048}} {
		label, length := frame.scaleBar(unit)
		round, _ := strconv.Atoi(strings.TrimSuffix(label, small.name))
		measured := frame.place(*west.Position).distance(frame.place(*east.Position)) / length * float64(round) * small.metres
		if want := float64(west.Position.StraightLine(*east.Position)); !(math.Abs(measured/want-1) < 0.005) {
			t.Errorf("a bar of %s measures %.0f m where the straight line is %.0f m", label, measured, want)
		}
	}
}

func TestAMapShowsDirectionAndLabelsEachRoute(t *testing.T) {
	eastward, westward := routeThrough(0, placeAt(51, 4), placeAt(51, 5)), routeThrough(12, placeAt(50, 5), placeAt(50, 4), fleet.Place{Ref: "unplaced"})
	westward.Vehicle.Type.OneWay = true
	doc := drawn(t, RouteMap(Map{Depot: placeAt(50.5, 4.5), Unit: fleet.Kilometre, Routes: []fleet.Route{eastward, westward}, Marked: map[string]bool{"51,4": true}}))

	for index, want := range map[int]struct {
		turn      string
		depotLegs int
	}{0: {"rotate(0)", 2}, 12: {"rotate(180)", 1}} {
		route := doc.Find(fmt.Sprintf(`.map-route[data-route="%d"]`, index))
		if arrow := route.Find(".map-arrow").Parent().AttrOr("transform", ""); !strings.HasSuffix(arrow, want.turn) {
			t.Errorf("route %d has the arrow %q, want %s", index, arrow, want.turn)
		}
		if legs := strings.Count(route.Find(".map-depot-legs").AttrOr("d", ""), "M"); legs != want.depotLegs {
			t.Errorf("route %d has %d depot legs, want %d", index, legs, want.depotLegs)
		}
	}
	if labels := doc.Find(".map-label text"); labels.First().Text() != "1" || labels.Last().Text() != "13" {
		t.Errorf("the labels are %q", labels.Text())
	}
	if doc.Find(".map-marked").Length() != 1 || !strings.Contains(doc.Find("figcaption").Text(), "1 stop without coordinates") {
		t.Errorf("a mark or the note on the stop without coordinates is missing: %s", doc.Find("figcaption").Text())
	}
}

func TestWithoutCoordinatesRoutesAreStripsAndNoMap(t *testing.T) {
	route := routeThrough(0, fleet.Place{Ref: "A"}, fleet.Place{Ref: "B"})
	route.Dmax = 4000
	doc := drawn(t, RouteMap(Map{Unit: fleet.Kilometre, Routes: []fleet.Route{route}}))

	if doc.Find(".map").Length() != 0 {
		t.Error("a map was invented")
	}
	stops, limit := doc.Find(".strip-stops").AttrOr("d", ""), doc.Find(".strip-limit").AttrOr("d", "")
	if stops != stripDot(250)+stripDot(500) || limit != stripMark(1000) {
		t.Errorf("legs of 1 km under a Dmax of 4 km put the stops at %q and the limit at %q", stops, limit)
	}
}

func TestATimelineFollowsTheClocksThroughTheNightTheyChange(t *testing.T) {
	date, zone := fleet.Date{Year: 2026, Month: time.March, Day: 28}, fleet.Depot{TimeZone: "Europe/Brussels"}.Zone()
	start := date.At(22*3600+600, zone)
	end := start.Add(5 * time.Hour)

	var labels []string
	for _, tick := range timelineOf([]fleet.Route{{Start: start, End: end}}).ticks() {
		labels = append(labels, words.ClockOn(date, tick))
	}
	if got, want := strings.Join(labels, ", "), "22:00, 23:00, 00:00 +1, 01:00 +1, 03:00 +1, 04:00 +1, 05:00 +1"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestARoutesNumberAvoidsTheCornerOfTheZoomButtons(t *testing.T) {
	route := routeThrough(0, placeAt(51, 4), placeAt(50.9, 4.8))
	d := Map{Depot: placeAt(50, 5.5), Unit: fleet.Kilometre, Routes: []fleet.Route{route}}.draw()
	if r := d.routes[0]; r.label.stop != r.dots[1].point {
		t.Errorf("the number is at %v, want it by the stop that is not in the top left corner", r.label.stop)
	}
}
