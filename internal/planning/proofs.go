package planning

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/words"
	"github.com/fleetplan/fleetplan/planner"
)

const (
	maxSingleProofs = 3  // of one kind; more are told in one note
	maxNamedStops   = 10 // in such a note
)

// Notes says why no valid plan exists, if that is proven. A note's kind is that of its proofs.
func (w Wording) Notes(plan planner.Plan) []fleet.Note {
	byKind := make(map[planner.ProofKind][]planner.Proof)
	var kinds []planner.ProofKind
	for _, proof := range plan.Proofs {
		if byKind[proof.Kind] == nil {
			kinds = append(kinds, proof.Kind)
		}
		byKind[proof.Kind] = append(byKind[proof.Kind], proof)
	}

	var notes []fleet.Note
	for _, kind := range kinds {
		proofs := byKind[kind]
		slices.SortFunc(proofs, w.worstFirst)
		perNote := 1
		if len(proofs) > maxSingleProofs {
			perNote = len(proofs)
		}
		for some := range slices.Chunk(proofs, perNote) {
			notes = append(notes, w.proofNote(some...))
		}
	}
	return notes
}

// proofNote tells proofs of one kind. Its facts are the stop of each, with its Need and Have.
// If any is about a skill or a further kind of load, the kinds follow those numbers, and the skills are the words.
func (w Wording) proofNote(proofs ...planner.Proof) fleet.Note {
	note := fleet.Note{Kind: string(proofs[0].Kind), Message: w.proof(proofs[0]), Facts: &fleet.Facts{}}
	if len(proofs) > 1 {
		note.Message = w.proofs(proofs)
	}
	for _, p := range proofs {
		note.Facts.IDs = append(note.Facts.IDs, w.stopID(p.Stop))
		note.Facts.Numbers = append(note.Facts.Numbers, p.Need, p.Have)
	}
	if slices.ContainsFunc(proofs, func(p planner.Proof) bool { return p.LoadKind != 0 || p.Skills != "" }) {
		for _, p := range proofs {
			note.Facts.Numbers = append(note.Facts.Numbers, int64(p.LoadKind))
			note.Facts.Words = append(note.Facts.Words, string(p.Skills))
		}
	}
	return note
}

// proofsOf reads the facts that proofNote wrote.
func (t *Task) proofsOf(kind planner.ProofKind, facts *fleet.Facts) []planner.Proof {
	proofs := make([]planner.Proof, len(facts.IDs))
	for i, id := range facts.IDs {
		proofs[i] = planner.Proof{Kind: kind, Stop: t.placeIndex(id), Need: facts.Numbers[2*i], Have: facts.Numbers[2*i+1]}
		if len(facts.Words) > 0 {
			proofs[i].LoadKind, proofs[i].Skills = int(facts.Numbers[2*len(proofs)+i]), planner.Skills(facts.Words[i])
		}
	}
	return proofs
}

// stopID is empty for the depot, whose id a customer may have too.
func (w Wording) stopID(index int) string {
	if index == 0 {
		return ""
	}
	return w.Problem.Stops[index].ID
}

func (w Wording) worstFirst(a, b planner.Proof) int {
	return cmp.Or(cmp.Compare(b.Need-b.Have, a.Need-a.Have), cmp.Compare(w.Problem.Stops[a.Stop].ID, w.Problem.Stops[b.Stop].ID))
}

func (w Wording) proof(p planner.Proof) string {
	if text, ok := w.ruleProof(p); ok {
		return text
	}
	stop, need, have := w.place(p.Stop), w.amount(p.Kind, p.Need), w.amount(p.Kind, p.Have)
	switch p.Kind {
	case planner.NoRoadIn:
		return fmt.Sprintf("No road leads from the depot to %s, not even through other stops.", stop)
	case planner.NoRoadOut:
		return fmt.Sprintf("No road leads from %s back to the depot, not even through other stops.", stop)
	case planner.OutOfReach:
		return fmt.Sprintf("%s needs a Dmax of at least %s, and the limit is %s.", stop, need, have)
	case planner.TooLarge:
		return fmt.Sprintf("%s has a load of %s, and no vehicle that may serve it has a capacity above %s.", stop, need, have)
	case planner.TooLate:
		return fmt.Sprintf("%s cannot be reached before %s, and its window ends at %s.", stop, need, have)
	case planner.TooLong:
		return fmt.Sprintf("Even the quickest route through %s ends %s too late for the shift or the depot's hours.",
			stop, w.Span(planner.Duration(p.Need-p.Have)))
	case planner.FleetCapacity:
		return fmt.Sprintf("The loads add up to %s, and the capacity of all vehicles together is %s.", need, have)
	case planner.FleetDistance:
		show := w.roughly(math.Floor, planner.Distance(p.Need-p.Have))
		need, have = show(planner.Distance(p.Need)), show(planner.Distance(p.Have))
		return fmt.Sprintf("Serving every stop takes at least %s, and within Dmax all vehicles together can drive %s.", need, have)
	case planner.TooFewStops:
		return fmt.Sprintf("Every vehicle must be used, which takes at least %s stops, and the day has only %s.", need, have)
	case planner.LockedRoute:
		return fmt.Sprintf("The locked route that starts with %s breaks a limit.", stop)
	case planner.Exhausted:
		return "Every way to share out the stops has been tried, and none keeps these limits."
	}
	return "It is proven that no plan serves every stop within these limits."
}

// proofs tells many proofs of one kind at once. The worst comes first.
func (w Wording) proofs(proofs []planner.Proof) string {
	if text, ok := w.ruleProofs(proofs); ok {
		return text
	}
	list := func(detail func(planner.Proof) string) string {
		var items []string
		for _, p := range proofs[:min(len(proofs), maxNamedStops)] {
			items = append(items, w.place(p.Stop)+detail(p))
		}
		if rest := len(proofs) - len(items); rest > 0 {
			items = append(items, "and "+words.Count(rest)+" more")
		}
		return strings.Join(items, ", ")
	}
	bare := func(planner.Proof) string { return "" }
	needs := func(p planner.Proof) string { return " needs " + w.amount(p.Kind, p.Need) }
	over := func(p planner.Proof) string { return " by " + w.Span(planner.Duration(p.Need-p.Have)) }

	switch n := words.Count(len(proofs)); proofs[0].Kind {
	case planner.NoRoadIn:
		return fmt.Sprintf("No road leads from the depot to %s stops: %s.", n, list(bare))
	case planner.NoRoadOut:
		return fmt.Sprintf("No road leads back to the depot from %s stops: %s.", n, list(bare))
	case planner.OutOfReach:
		farthest := slices.MaxFunc(proofs, func(a, b planner.Proof) int { return cmp.Compare(a.Need, b.Need) })
		return fmt.Sprintf("%s stops are out of reach, and reaching them all takes a Dmax of at least %s: %s.",
			n, w.amount(farthest.Kind, farthest.Need), list(needs))
	case planner.TooLarge:
		return fmt.Sprintf("%s stops have a load above the capacity of any vehicle that may serve them: %s.", n, list(needs))
	case planner.TooLate:
		return fmt.Sprintf("%s stops miss their window even on the quickest way there: %s.", n, list(over))
	case planner.TooLong:
		return fmt.Sprintf("For %s stops, even the quickest route overruns the shift or the depot's hours: %s.", n, list(over))
	case planner.LockedRoute:
		return fmt.Sprintf("%s locked routes break a limit. They start with %s.", n, list(bare))
	default:
		return w.proof(proofs[0])
	}
}

// amount writes a proof's Need or Have in the unit of its kind.
func (w Wording) amount(kind planner.ProofKind, value int64) string {
	switch kind {
	case planner.OutOfReach, planner.FleetDistance:
		return w.Distance(planner.Distance(value))
	case planner.TooLarge, planner.FleetCapacity:
		return w.load(planner.Load(value), 0)
	case planner.TooLate:
		return w.Moment(planner.Duration(value))
	default:
		return words.Count(int(value))
	}
}
