package planning_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/planning"
	"github.com/fleetplan/fleetplan/planner"
)

const km = fleet.Metres(1000)

func offersFor(t *testing.T, plan fleet.Plan, m fleet.Matrix, stopID string, edits ...fleet.Edit) []fleet.Offer {
	t.Helper()
	arrangement, err := fleet.Arrange(plan, edits)
	if err != nil {
		t.Fatal(err)
	}
	offers, err := taskOf(t, arrangement.Input(), m).Offers(arrangement, stopID)
	if err != nil {
		t.Fatal(err)
	}
	return offers
}

func TestEveryOfferCostsWhatMakingTheMoveDoes(t *testing.T) {
	in, m := street(7)
	random := rand.New(rand.NewPCG(1, 0))
	for i := range m.Distances {
		m.Distances[i] = 1 + random.Int32N(50_000)
	}
	in.Vehicles = planning.Vehicles(4, 0, fleet.VehicleType{Rates: fleet.Rates{PerDay: 64}})
	in.Vehicles[1].Type.OneWay = true
	plan := fleet.Plan{Input: in, Result: new(drive(t, in, m, "ABC", "DE", "F"))}
	equal(t, "moves tried", tryEveryOffer(t, plan, m), 6*9+10)

	plan.Input.Vehicles[0].Type.Rules.Trips, plan.Input.Stops[0].Rules.Usual = 3, "Van 2"
	result, err := taskOf(t, plan.Input, m).Evaluate(append(plan.Result.Assignments()[1:], fleet.Assignment{Vehicle: "Van 1", Stops: []string{"A", "B", "C"}, Reloads: []int{2}}))
	equal(t, "error", err, nil)
	plan.Result = &result
	// Each stop gains a place after the reload, and one on a third trip. For C, alone on the last trip, that is no other place.
	equal(t, "moves tried with trips", tryEveryOffer(t, plan, m), 6*9+10+2*7-1)
}

func tryEveryOffer(t *testing.T, plan fleet.Plan, m fleet.Matrix) (tried int) {
	t.Helper()
	in := plan.Input
	for _, stop := range in.Stops {
		for _, offer := range offersFor(t, plan, m, stop.ID) {
			for position, slot := range offer.Slots {
				arrangement, err := fleet.Arrange(plan, []fleet.Edit{{Kind: fleet.MoveStop, StopID: stop.ID, Vehicle: offer.Vehicle.Name, Position: position}})
				if equal(t, "refused", err != nil, slot.Present); err != nil {
					continue
				}
				after, err := taskOf(t, in, m).Evaluate(arrangement.Routes())
				if err != nil {
					t.Fatal(err)
				}
				was, now := plan.Result.KPIs, after.KPIs
				equal(t, "cost", slot.Cost, fleet.MoveCost{Distance: now.Distance - was.Distance, Money: now.Cost - was.Cost})
				equal(t, "cheaper than the cheapest", slot.Cost.Distance < offer.Slots[offer.Cheapest].Cost.Distance, false)
				tried++
			}
		}
	}
	return tried
}

func TestAFullVehicleOffersAFurtherTripAndOneWithoutASkillNamesIt(t *testing.T) {
	in, m := street(3)
	in.Vehicles[0].Type.Capacity, in.Vehicles[0].Type.Rules.Trips, in.Vehicles[0].Duty.Skills = 2*pallet, 2, "lift"
	plan := fleet.Plan{Input: in, Result: new(drive(t, in, m, "AB", "C"))}

	offer := offersFor(t, plan, m, "C")[1]
	equal(t, "cheapest", offer.Slots[offer.Cheapest], fleet.Slot{Trip: 1, NewTrip: true})
	equal(t, "on the first trip", offer.Slots[2].Breaks, []fleet.ViolationKind{fleet.OverCapacity})

	in.Stops[2].Rules.Skills, in.Vehicles[1].Duty.Skills = "chilled lift", "chilled lift"
	offer = offersFor(t, plan, m, "C")[1]
	equal(t, "lacks", offer.Lacks, []string{"chilled"})
	equal(t, "breaks", offer.Slots[offer.Cheapest].Breaks, []fleet.ViolationKind{fleet.MissingSkill})
}

func TestTheCheapestPlaceKeepsTheLimitsIfAnyDoes(t *testing.T) {
	in, m := street(3)
	in.Depot.Speed = 60
	in.Stops[2].Window.To = 35 * 60
	in.Stops[0].Service, in.Stops[0].Name, in.Stops[1].Name = 600, "A", "B"
	plan := fleet.Plan{Input: in, Result: new(drive(t, in, m, "AB", "C"))}

	offer := offersFor(t, plan, m, "C")[1]
	equal(t, "cheapest", offer.Cheapest, 0)
	equal(t, "slots", offer.Slots, []fleet.Slot{
		{Cost: fleet.MoveCost{Distance: -20 * km}},
		{After: "A", Cost: fleet.MoveCost{Distance: -40 * km}, Breaks: []fleet.ViolationKind{fleet.Late}},
		{After: "B", Cost: fleet.MoveCost{Distance: -40 * km}, Breaks: []fleet.ViolationKind{fleet.Late}},
	})
}

func TestAMissingRoadDoesNotPassForAShortOne(t *testing.T) {
	in, m := street(2)
	m.Distances[2] = fleet.NoRoad // from the depot to B
	plan := fleet.Plan{Input: in, Result: new(drive(t, in, m, "A"))}
	offer := offersFor(t, plan, m, "B")[0]
	equal(t, "cheapest", offer.Cheapest, 1)
	equal(t, "breaks", offer.Slots[0].Breaks, []fleet.ViolationKind{fleet.MissingRoad})
}

func TestOffersLeaveOutLockedRoutesAndAllButOneAlikeIdleVehicle(t *testing.T) {
	in, m := street(5)
	in.Vehicles = planning.Vehicles(0, 5, fleet.VehicleType{})
	plan := fleet.Plan{Input: in, Result: new(drive(t, in, m, "AB", "C", "DE"))}
	lock := fleet.Edit{Kind: fleet.LockRoute, Vehicle: "Van 2"}

	var names []string
	for _, offer := range offersFor(t, plan, m, "B", lock) {
		names = append(names, offer.Vehicle.Name)
	}
	equal(t, "offers", names, []string{"Van 1", "Van 3", "Van 4", ""})
	equal(t, "offers for a locked stop", offersFor(t, plan, m, "C", lock), nil)
}

func TestASearchIsRestoredWithItsProofs(t *testing.T) {
	in, m := street(3)
	in.Settings.Dmax = 50 * km
	task := taskOf(t, in, m)
	plan, err := planner.Solve(t.Context(), task.Problem, planner.Options{Iterations: 100})
	if err != nil {
		t.Fatal(err)
	}
	found := task.Found(plan, 0)
	slices.Reverse(found.Routes)
	restored, err := task.Restore(found)
	equal(t, "error", err, nil)
	equal(t, "status", restored.Status, fleet.Infeasible)
	equal(t, "result", restored, task.Result(plan))
}
