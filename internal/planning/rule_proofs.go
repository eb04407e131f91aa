package planning

import (
	"fmt"
	"slices"
	"strings"

	"github.com/fleetplan/fleetplan/internal/words"
	"github.com/fleetplan/fleetplan/planner"
)

// ruleProof words what the planning rules add to a proof. It reports false where the plain wording is true as well.
func (w Wording) ruleProof(p planner.Proof) (string, bool) {
	stop, need, have := w.place(p.Stop), w.load(planner.Load(p.Need), p.LoadKind), w.load(planner.Load(p.Have), p.LoadKind)
	switch p.Kind {
	case planner.NoSkill:
		return w.noSkill(p.Skills, stop, "needs"), true
	case planner.NoRoadIn:
		return fmt.Sprintf("No road leads to %s from where its vehicles start, not even through other stops.", stop), w.hasBases()
	case planner.NoRoadOut:
		return fmt.Sprintf("No road leads from %s to where its vehicles end, not even through other stops.", stop), w.hasBases()
	case planner.TooLarge:
		return fmt.Sprintf("The goods of %s fit no vehicle that may serve it. They take %s%s, and the vehicle that comes closest holds %s.",
			stop, need, w.ofKind(p.LoadKind), have), w.hasMoreLoads()
	case planner.ShortShift:
		return fmt.Sprintf("Even the quickest route through %s takes %s, and the shift is %s.",
			stop, w.Span(planner.Duration(p.Need)), w.Span(planner.Duration(p.Have))), true
	case planner.LongRide:
		return fmt.Sprintf("Even the quickest ride of the passengers of %s takes %s, and the longest allowed is %s.",
			stop, w.Span(planner.Duration(p.Need)), w.Span(planner.Duration(p.Have))), true
	case planner.FleetCapacity, planner.FleetPickup, planner.FleetStops:
		return w.fleetProof(p)
	default:
		return "", false
	}
}

func (w Wording) fleetProof(p planner.Proof) (string, bool) {
	stops, vehicles := "stops", "all vehicles"
	if p.Skills != "" && w.SkillsAreLists {
		stops, vehicles = "stops that only certain vehicles may serve", "those vehicles"
	} else if p.Skills != "" {
		stops, vehicles = "stops that need the skill "+string(p.Skills), "the vehicles that have it"
	}
	if p.Kind == planner.FleetStops {
		return fmt.Sprintf("There are %s %s, and %s together may serve %s.", words.Count(int(p.Need)), stops, vehicles, words.Count(int(p.Have))), true
	}
	goods, trips := "loads", ""
	if p.Kind == planner.FleetPickup {
		goods = "pickups"
	}
	if slices.ContainsFunc(w.Problem.Vehicles, func(v planner.Vehicle) bool { return v.Trips > 1 }) {
		trips = " on all their trips"
	}
	return fmt.Sprintf("The %s of the %s add up to %s%s, and %s together carry %s%s.",
			goods, stops, w.load(planner.Load(p.Need), p.LoadKind), w.ofKind(p.LoadKind), vehicles, w.load(planner.Load(p.Have), p.LoadKind), trips),
		p.Kind == planner.FleetPickup || p.Skills != "" || p.LoadKind != 0 || trips != ""
}

func (w Wording) noSkill(skills planner.Skills, stops, need string) string {
	missing := skills.Without("")
	switch working, broken := w.whoHas(skills); {
	case w.SkillsAreLists:
		return fmt.Sprintf("No vehicle is allowed to serve %s.", stops)
	case working:
		return fmt.Sprintf("%s %s %s, and the pinned vehicle does not qualify.", stops, need, theSkills(missing))
	case broken:
		return fmt.Sprintf("No vehicle that can still drive has %s, which %s %s.", theSkills(missing), stops, need)
	}
	return fmt.Sprintf("No vehicle has %s, which %s %s.", theSkills(missing), stops, need)
}

// whoHas reports whether a working vehicle has all of some skills, and failing that whether a broken one has.
func (w Wording) whoHas(skills planner.Skills) (working, broken bool) {
	for i, v := range w.Problem.Vehicles {
		if len(skills.Without(v.Skills)) > 0 {
			continue
		}
		if broken = w.soFar.BrokenDown() > 0 && w.soFar.Of(w.Vehicle(i)).Breakdown != ""; !broken {
			return true, false
		}
	}
	return false, broken
}

// ruleProofs tells many proofs of one kind at once.
func (w Wording) ruleProofs(proofs []planner.Proof) (string, bool) {
	var order []planner.Skills
	stops := make(map[planner.Skills][]string)
	var sentences []string
	for _, p := range proofs {
		if stops[p.Skills] == nil {
			order = append(order, p.Skills)
		}
		stops[p.Skills] = append(stops[p.Skills], w.place(p.Stop))
		if p.Stop == 0 {
			sentences = append(sentences, w.proof(p))
		}
	}
	switch n, some := words.Count(len(proofs)), words.Some(stops[""]); proofs[0].Kind {
	case planner.NoSkill:
		for _, skills := range order {
			need := "need"
			if len(stops[skills]) == 1 {
				need = "needs"
			}
			sentences = append(sentences, w.noSkill(skills, words.Some(stops[skills]), need))
		}
	case planner.ShortShift:
		return fmt.Sprintf("For %s stops, even the quickest route is longer than the shift: %s.", n, some), true
	case planner.LongRide:
		return fmt.Sprintf("For %s stops, even the quickest ride is longer than allowed: %s.", n, some), true
	case planner.TooLarge:
		return fmt.Sprintf("The goods of %s stops fit no vehicle that may serve them: %s.", n, some), w.hasMoreLoads()
	case planner.NoRoadIn, planner.NoRoadOut:
		return fmt.Sprintf("No roads join %s stops to where their vehicles start and end: %s.", n, some), w.hasBases()
	default:
	}
	return strings.Join(sentences, " "), len(sentences) > 0
}

func (w Wording) hasBases() bool {
	return slices.ContainsFunc(w.Problem.Vehicles, func(v planner.Vehicle) bool { return v.From != 0 || v.To != 0 })
}

func (w Wording) hasMoreLoads() bool {
	return slices.ContainsFunc(w.Problem.Stops, func(s planner.Stop) bool {
		return s.Pickup != planner.Loads{} || s.Loads() != planner.Loads{s.Load}
	})
}
