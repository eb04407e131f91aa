package fleet

import (
	"reflect"
	"strings"
	"testing"
	"time"
)

// routeThrough gives each stop a load of 10. A "|" is a reload.
func routeThrough(calls string) Route {
	route := Route{Vehicle: Vehicle{Name: "Van"}}
	for id := range strings.FieldsSeq(calls) {
		if id == "|" {
			route.Reloads = append(route.Reloads, Reload{Before: len(route.Visits)})
		} else {
			route.Visits = append(route.Visits, Visit{Stop: Stop{ID: id, Delivery: Delivery{Load: 10}}})
		}
	}
	return route
}

func TestNewsIsOnlyWhatConcernsTheStopsStillToDo(t *testing.T) {
	earlier, outcomes := routeThrough("A B C"), Outcomes{"A": {Outcome: VisitDone}}
	stop := func(id string) []Stop { return []Stop{routeThrough(id).Visits[0].Stop} }
	later := func(by time.Duration) Route {
		route := routeThrough("A B C")
		route.Visits[0].Begin, route.Visits[2].Begin = route.Start.Add(time.Hour), route.Start.Add(by)
		return route
	}
	noted := routeThrough("A B C")
	noted.Visits[1].Stop.Note = "Back door"
	for name, c := range map[string]struct {
		now  Route
		want RouteNews
	}{
		"a finished stop is gone": {routeThrough("B C"), RouteNews{}},
		"a little later":          {later(4 * time.Minute), RouteNews{}},
		"later":                   {later(5 * time.Minute), RouteNews{Retimed: true}},
		"swapped":                 {routeThrough("A C B"), RouteNews{Reordered: true}},
		"one for another":         {routeThrough("A D C"), RouteNews{Added: stop("D"), Removed: stop("B")}},
		"a reload":                {routeThrough("A B | C"), RouteNews{Reloaded: true}},
		"a note":                  {noted, RouteNews{Changed: []Stop{noted.Visits[1].Stop}}},
	} {
		if got := c.now.NewsSince(earlier, nil, outcomes); !reflect.DeepEqual(got, c.want) {
			t.Errorf("%s: the news is %+v, want %+v", name, got, c.want)
		}
	}
}

func TestAVehicleUnderWayLoadsOnlyWhatItLacks(t *testing.T) {
	in := Input{Stops: []Stop{{Place: Place{Ref: "X", Name: "Mill"}}}, SoFar: DaySoFar{Vehicles: []Underway{
		{Vehicle: "Van", Calls: []PastCall{{StopID: "A", Kind: CallDone}}, Fetches: "Lorry"},
		{Vehicle: "Lorry", Breakdown: FetchGoods, Near: "X"},
	}}}
	want := Loading{Goods: Loads{20}, From: "Lorry", Near: "Mill"}
	route := routeThrough("A | U B C")
	route.Visits[2].Carried = true
	if got := in.Loadings(route)[1]; !reflect.DeepEqual(got, want) {
		t.Errorf("it loads %+v, want %+v", got, want)
	}
}

func TestALinkFollowsItsVehicleThroughARenaming(t *testing.T) {
	plan := Plan{Result: &Result{Routes: []Route{{Vehicle: Vehicle{ID: 2, Name: "Blue"}}, {Vehicle: Vehicle{ID: 1, Name: "Green"}}}}}
	if got := (DriverLink{VehicleID: 1, Vehicle: "Blue"}).RouteIn(plan).Vehicle.Name; got != "Green" {
		t.Errorf("it leads to %s", got)
	}
}
