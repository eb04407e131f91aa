package progress_test

import (
	stdcmp "cmp"
	"fmt"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"
	"pgregory.net/rapid"

	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/progress"
)

var date = fleet.Date{Year: 2026, Month: time.March, Day: 2}

func clock(text string) fleet.Clock {
	var hours, minutes fleet.Clock
	_, _ = fmt.Sscanf(text, "%d:%d", &hours, &minutes)
	return hours*3600 + minutes*60
}

func at(text string) time.Time { return date.At(clock(text), time.UTC) }

// planOf makes a plan from routes such as "A B=09:00-10:00 | C", where a bar is a reload of 30 minutes.
// Its vans leave at 08:00. Every leg has 10 km and 20 minutes, and every stop takes 10 minutes.
func planOf(id int64, routes ...string) fleet.Plan {
	plan := fleet.Plan{ID: id, DayID: 1, Input: fleet.Input{Date: date}, Result: &fleet.Result{Timed: true}}
	for i, stops := range routes {
		route, now := fleet.Route{Index: i, Vehicle: fleet.Vehicle{Name: fmt.Sprint("Van ", i+1)}, Start: at("08:00"), Distance: 10_000}, at("08:00")
		for word := range strings.FieldsSeq(stops) {
			name, window, _ := strings.Cut(word, "=")
			from, to, _ := strings.Cut(window, "-")
			visit := fleet.Visit{Stop: fleet.Stop{ID: name, CustomerID: int64(name[0]), Place: fleet.Place{Ref: name}}, Arrival: now.Add(20 * time.Minute)}
			visit.Stop.Service, visit.Stop.Window, visit.Begin = 600, fleet.Window{From: clock(from), To: clock(to)}, visit.Arrival
			if at(from).After(visit.Begin) {
				visit.Begin = at(from)
			}
			visit.Departure = visit.Begin.Add(10 * time.Minute)
			if name == "|" {
				visit.Departure = visit.Begin.Add(30 * time.Minute)
				route.Reloads = append(route.Reloads, fleet.Reload{Before: len(route.Visits), Visit: visit})
			} else {
				route.Visits, plan.Input.Stops = append(route.Visits, visit), append(plan.Input.Stops, visit.Stop)
			}
			now, route.Distance = visit.Departure, route.Distance+10_000
		}
		route.End = now.Add(20 * time.Minute)
		plan.Result.Routes = append(plan.Result.Routes, route)
	}
	return plan
}

// marked adds marks such as "A done 08:30" to a log. They are made in its plan.
func marked(log fleet.DayLog, marks ...string) fleet.DayLog {
	for _, mark := range marks {
		parts := strings.Fields(mark)
		e := fleet.VisitEvent{ID: int64(len(log.Events) + 1), PlanID: log.Plan.ID, StopID: parts[0], Outcome: fleet.Outcome(parts[1]), At: at(parts[2]), Recorded: at(parts[2])}
		for _, route := range log.Plan.Result.Routes {
			for _, visit := range route.Visits {
				if visit.Stop.ID == e.StopID {
					e.Vehicle = route.Vehicle.Name
				}
			}
		}
		log.Events = append(log.Events, e)
	}
	return log
}

func describe(r fleet.RouteProgress) string {
	var parts []string
	if r.Next != nil {
		parts = append(parts, "next "+r.Next.Stop.ID)
	}
	if delay, known := r.Delay(); known {
		parts = append(parts, fmt.Sprintf("%+.0f", delay.Minutes()))
	}
	if r.Silent {
		parts = append(parts, "silent")
	}
	for _, stop := range r.Stops {
		if stop.Late {
			parts = append(parts, stop.Stop.ID+" late at "+stdcmp.Or(stop.Expected, stop.Begin).Format("15:04"))
		} else if stop.Overdue {
			parts = append(parts, stop.Stop.ID+" overdue")
		}
	}
	return strings.Join(parts, ", ")
}

func TestAForecastFollowsFromTheLatestMarkAlone(t *testing.T) {
	// Service begins at 08:20, 08:50, 09:20 and 09:50, unless a window or a reload makes it later.
	for _, c := range []struct{ name, route, marks, now, want string }{
		{"no mark, no claim", "A B=08:00-09:00 C", "", "13:00", "next A"},
		{"but for what the plan itself says", "A B=08:00-08:40 C", "", "08:10", "next A, B late at 08:50"},
		{"an undone mark is none", "A B=08:00-09:00 C", "A done 09:30,A undone 09:31", "13:00", "next A"},
		{"on time", "A B=08:00-09:00 C", "A done 08:30", "08:35", "next B, +0"},
		{"just within the window", "A B=08:00-09:00 C", "A done 08:40", "08:45", "next B, +10"},
		{"just beyond it", "A B=08:00-09:00 C", "A failed 08:41", "08:45", "next B, +11, B late at 09:01"},
		{"waiting takes up a delay", "A B=09:30-09:40 C=08:00-10:05", "A done 09:05", "09:05", "next B, +0"},
		{"but no more than it lasts", "A B=09:30-09:40 C=08:00-10:05", "A done 09:20", "09:20", "next B, +10, C late at 10:10"},
		{"ahead only until a window opens", "A B=08:45-12:00", "A done 08:10", "08:10", "next B, -5"},
		{"a reload takes its time", "A | B=08:00-09:50", "A done 08:45", "08:45", "next B, +15, B late at 09:55"},
		{"silence is no delay", "A B=08:00-09:00 C=08:00-14:00", "A done 08:30", "13:00", "next B, +0, silent, B overdue"},
		{"a skipped stop does not put a van ahead", "A B C D", "C done 08:40", "08:40", "next D, +0"},
		{"a forgotten mark comes late", "A B C D", "B done 09:00,A done 09:01", "09:02", "next C, +1"},
		{"only a skipped stop is left", "A B", "B done 09:00", "09:02", "next A"},
		{"a second try needs a new plan", "A B", "A failed 08:35,A retry 08:40", "08:40", "next B, +5"},
		{"a moved stop takes no time", "A B C", "A done 08:30,B moved 08:31", "08:31", "next C, -30"},
		{"finished", "A B", "A done 08:30,B failed 09:00", "09:02", ""},
		{"the day is over", "A B=08:00-09:00", "A done 09:30", "24:01", ""},
	} {
		log := fleet.DayLog{Plan: planOf(1, c.route)}
		if c.marks != "" {
			log = marked(log, strings.Split(c.marks, ",")...)
		}
		if got := describe(progress.Of(log, at(c.now)).Routes[0]); got != c.want {
			t.Errorf("%s: got %q, want %q", c.name, got, c.want)
		}
	}
}

func TestAMarkOfAnotherVehicleOrBeforeAPlanFromNowGivesNoDelay(t *testing.T) {
	log := marked(fleet.DayLog{Plan: planOf(1, "A B", "C D")}, "A done 09:30")
	log.Plan = planOf(2, "B", "A C D")
	if day := progress.Of(log, at("09:30")); describe(day.Routes[1]) != "next C" || day.Routes[1].Done != 1 {
		t.Errorf("the van that got a stop that was done: %s", describe(day.Routes[1]))
	}
	log.Plan = planOf(3, "A B C")
	log.Plan.Input.SoFar = fleet.DaySoFar{Now: at("09:31"), Vehicles: []fleet.Underway{{Vehicle: "Van 1", Calls: []fleet.PastCall{{StopID: "A", Kind: fleet.CallDone}, {StopID: "B", Kind: fleet.CallAssumed}}}}}
	if got := describe(progress.Of(log, at("09:31")).Routes[0]); got != "next C, +0" {
		t.Errorf("a plan that took B as served: %s", got)
	}
}

func TestATapThatAPlanFromNowDidNotKnowOfMovesTheForecast(t *testing.T) {
	log := marked(fleet.DayLog{Plan: planOf(2, "A B C")}, "A done 08:30", "B done 08:45")
	log.Plan.Input.SoFar = fleet.DaySoFar{Now: at("08:46"), Vehicles: []fleet.Underway{{Vehicle: "Van 1", Calls: []fleet.PastCall{{StopID: "A", Kind: fleet.CallDone}}}}}
	if got := describe(progress.Of(log, at("08:50")).Routes[0]); got != "next C, -15" {
		t.Errorf("got %q", got)
	}
}

func TestAStopThatWasQuickerThanItsServiceTakesNothingFromTheWayBack(t *testing.T) {
	log := marked(fleet.DayLog{Plan: planOf(2, "A B")}, "A done 08:30", "B done 08:50")
	route := &log.Plan.Result.Routes[0]
	route.Visits[1].Departure, route.End = at("08:50"), at("09:10") // as a plan from now has it
	ledger := progress.NewLedger(fleet.PerDay)
	ledger.Add(progress.Of(log, at("12:00")), log.Plan, nil)
	if got := ledger.Actuals().Total.TimeOut.Actual; got != 70*time.Minute {
		t.Errorf("the van was out for %s", got)
	}
}

func TestOnlyRoutesWithOtherWorkLeftHaveChanged(t *testing.T) {
	before, after := planOf(1, "A B", "C D", "E F", "G", "H"), planOf(2, "B", "D C", "E | F", "", "", "G")
	got := progress.Changes(before, after, marked(fleet.DayLog{Plan: before}, "A done 08:30", "H done 08:30").Events.Outcomes())
	want := map[string]fleet.RouteChangeKind{"Van 1": fleet.RouteRetimed, "Van 2": fleet.RouteChanged, "Van 3": fleet.RouteChanged, "Van 4": fleet.RouteRemoved, "Van 6": fleet.RouteAdded}
	if diff := cmp.Diff(want, got); diff != "" {
		t.Error(diff)
	}
}

func TestADayIsMeasuredAgainstThePlanThatItBeganWith(t *testing.T) {
	first := planOf(4, "A B=08:00-09:00 C", "D E")
	log := marked(fleet.DayLog{Plan: first}, "A done 08:45", "B done 09:11", "D failed 08:30", "D retry 08:40", "C failed 09:30", "C moved 09:40")
	log.Plan, log.Vehicles = planOf(5, "A B=08:00-09:00 C", "E D U"), map[string]fleet.VehicleDay{"Van 1": {Driven: 43_000}}
	day := progress.Of(marked(log, "E done 09:16", "D done 09:50"), at("30:00"))
	if id := progress.PlannedID(day); id != first.ID {
		t.Fatalf("planned is plan %d", id)
	}
	ledger := progress.NewLedger(fleet.PerVehicle)
	ledger.Add(day, first, log.Vehicles)
	// A is 15 minutes late, which counts as on time. B began a minute after its window, and E is 16 minutes late.
	want := []fleet.ActualRow{{Name: "Van 1", Actual: fleet.Actual{
		Planned: 3, Tally: fleet.Tally{Done: 2, Failed: 1}, Timed: 2, OnTime: 1, Routes: 1,
		TimeOut:  fleet.Measured[time.Duration]{Planned: 110 * time.Minute, Known: 1, Actual: 110 * time.Minute, Against: 110 * time.Minute},
		Distance: fleet.Measured[fleet.Metres]{Planned: 40_000, Known: 1, Actual: 43_000, Against: 40_000},
	}}, {Name: "Van 2", Actual: fleet.Actual{
		Planned: 2, Tally: fleet.Tally{Done: 2, SecondTries: 1, Unmarked: 1}, Timed: 2, Routes: 1,
		TimeOut: fleet.Measured[time.Duration]{Planned: 80 * time.Minute}, Distance: fleet.Measured[fleet.Metres]{Planned: 30_000},
	}}}
	if diff := cmp.Diff(want, ledger.Actuals().Rows); diff != "" {
		t.Error(diff)
	}
}

func TestEveryGroupingCountsEachStopOnceAsTheDayDoes(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		plans := []fleet.Plan{planOf(1, "A B C", "D E"), planOf(2, "E", "B | A", "F")}
		log := fleet.DayLog{Plan: plans[0]}
		for i, plan := range plans {
			log.Plan = plan
			for range rapid.IntRange(0, 8).Draw(t, "marks") {
				outcome := rapid.SampledFrom([]string{"done", "failed", "undone", "retry", "moved"}).Draw(t, "outcome")
				log = marked(log, fmt.Sprintf("%s %s %d:%d", rapid.SampledFrom(plan.Input.Stops).Draw(t, "stop").ID, outcome, 9+i, len(log.Events)))
			}
		}
		log.Dropped = plans[0].Input.Stops[2:4]
		day, done := progress.Of(log, at("12:00")), 0
		for _, e := range log.Events.Outcomes() {
			if e.Outcome == fleet.VisitDone {
				done++
			}
		}
		for _, by := range []fleet.Grouping{fleet.PerDay, fleet.PerVehicle, fleet.PerCustomer} {
			ledger := progress.NewLedger(by)
			ledger.Add(day, plans[progress.PlannedID(day)-1], nil)
			var sum fleet.Tally
			for _, r := range ledger.Actuals().Rows {
				sum = fleet.Tally{Done: sum.Done + r.Done, Failed: sum.Failed + r.Failed, Moved: sum.Moved + r.Moved, Unmarked: sum.Unmarked + r.Unmarked, SecondTries: sum.SecondTries + r.SecondTries}
			}
			if sum != day.Tally || sum != ledger.Actuals().Total.Tally || sum.Done != done {
				t.Fatalf("by %s the rows have %+v, the day has %+v, and %d stops are done", by, sum, day.Tally, done)
			}
		}
	})
}

func TestATypedTimeIsOnThePlansDayAndNotStillToCome(t *testing.T) {
	plan := planOf(1, "A B=25:00-26:00")
	for _, c := range []struct{ stop, typed, now, want string }{
		{"A", "", "09:00", "09:00"}, {"A", "08:31", "09:00", "08:31"}, {"A", "09:02", "09:00", "09:02"}, {"A", "09:03", "09:00", "still to come"},
		{"B", "01:10", "25:20", "25:10"}, {"A", "04:00", "50:00", "04:00"}, {"A", "", "50:00", "is over"}, {"A", "08:00", "-1:00", "has not begun"},
	} {
		var typed *fleet.Clock
		if c.typed != "" {
			typed = new(clock(c.typed))
		}
		got, err := progress.TimeOfMark(progress.Of(fleet.DayLog{Plan: plan}, at(c.now)), c.stop, typed)
		if err != nil && !strings.Contains(err.Error(), c.want) || err == nil && !got.Equal(at(c.want)) {
			t.Errorf("%+v gives %s, %v", c, got, err)
		}
	}
}
