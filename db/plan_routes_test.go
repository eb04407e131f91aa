package db_test

import (
	"errors"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"

	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/planner"
)

func TestReloadsAndBreaksReadBackAsTheyWereSaved(t *testing.T) {
	d, want := planDatabase(t), fullPlan(1)
	route, depot := &want.Result.Routes[0], want.Input.Depot.Place
	at := func(minute int) time.Time { return route.Start.Add(time.Duration(minute) * time.Minute) }
	route.Visits[1].Breaks = []fleet.Break{{Begin: at(4), End: at(5)}, {Begin: at(7), End: at(8)}}
	route.Reloads = []fleet.Reload{{Before: 1, Visit: fleet.Visit{
		Stop: fleet.Stop{ID: depot.Ref, Place: depot}, Leg: 7, Arrival: at(1), Begin: at(2), Departure: at(3), Breaks: []fleet.Break{{Begin: at(1), End: at(2)}},
	}}}
	k := &want.Result.KPIs
	k.TimeOut, k.LongestTime, k.Idle = 3, 2, 1

	got := readPlan(t, d, storePlan(t, d, want))

	if diff := cmp.Diff(want.Result, got.Result); diff != "" {
		t.Errorf("(-saved +read):\n%s", diff)
	}
}

func TestRemediesAndProposalsKeepTheirReloadsAndSkills(t *testing.T) {
	d, ctx := planDatabase(t), t.Context()
	id := storePlan(t, d, fullPlan(1))
	routes := []fleet.Assignment{{Vehicle: "Blue van", Stops: []string{"B", "C"}, Reloads: []int{1}}, {Vehicle: "Hired", Stops: []string{"far"}}}
	remedy := fleet.Remedy{Kind: fleet.GiveSkills, Amount: 2, Skills: map[string]fleet.Skills{"Hired": "chilled lift"}, Routes: routes}
	found := fleet.Found{Status: fleet.Infeasible, Routes: routes, Proofs: []planner.Proof{{Kind: planner.FleetCapacity, Need: 2, Have: 1, LoadKind: 1, Skills: "chilled"}}}

	_, err := d.StartRemedySearch(ctx, id)
	proposalID, created := d.CreateProposal(ctx, fleet.Proposal{PlanID: id})
	if err := errors.Join(err, created, d.SaveRemedies(ctx, id, []fleet.Remedy{remedy}), d.SaveFound(ctx, proposalID, found)); err != nil {
		t.Fatal(err)
	}

	gotRemedy, err := d.Remedy(ctx, id, fleet.GiveSkills)
	if diff := cmp.Diff(remedy, gotRemedy, cmpopts.EquateEmpty()); err != nil || diff != "" {
		t.Errorf("the remedy: %v (-saved +read):\n%s", err, diff)
	}
	proposal, err := d.Proposal(ctx, proposalID)
	if diff := cmp.Diff(found, proposal.Found); err != nil || diff != "" {
		t.Errorf("the proposal: %v (-saved +read):\n%s", err, diff)
	}
}
