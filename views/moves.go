package views

import (
	"fmt"
	"strings"

	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/words"
)

// offersVerdict sums up the offers of the vehicles other than a stop's own.
// It says nothing of a stop that is left out, or that has no other vehicle.
func offersVerdict(own string, offers []fleet.Offer, unit fleet.Unit) string {
	var others int
	var best fleet.Offer
	cost := func(o fleet.Offer) fleet.Metres { return o.Slots[o.Cheapest].Cost.Distance }
	for _, offer := range offers {
		if name := offer.Vehicle.Name; name == "" || name == own {
			continue
		}
		others++
		if len(offer.Slots[offer.Cheapest].Breaks) == 0 && (best.Slots == nil || cost(offer) < cost(best)) {
			best = offer
		}
	}
	switch {
	case own == "" || others == 0:
		return ""
	case best.Slots == nil:
		return "Moving this stop alone to any other vehicle below would break a limit."
	case cost(best) < 0:
		return fmt.Sprintf("%s could take this stop and save %s.", best.Vehicle.Name, words.Distance(-cost(best), unit))
	}
	return fmt.Sprintf("No other vehicle takes this stop for less distance without breaking a limit. The next best is %s, which adds %s.",
		best.Vehicle.Name, words.Distance(cost(best), unit))
}

// breakLabels names the limits that a place would break, and a missing skill by its name.
func breakLabels(offer fleet.Offer, slot fleet.Slot) []string {
	return namesOf(slot.Breaks, func(kind fleet.ViolationKind) string {
		if kind == fleet.MissingSkill {
			return "Lacks " + strings.Join(offer.Lacks, ", ")
		}
		return violationName(kind)
	})
}

func slotCost(offer fleet.Offer, slot fleet.Slot, unit fleet.Unit) string {
	if slot.Behind {
		return "Too late"
	}
	if slot.Present {
		return "As now"
	}
	return words.Dotted(addedDistance(slot.Cost.Distance, unit), strings.Join(breakLabels(offer, slot), ", "))
}

func slotWords(offer fleet.Offer, position int, unit fleet.Unit) string {
	slot, place := offer.Slots[position], "First"
	last := offer.Slots[len(offer.Slots)-1]
	switch {
	case slot.Behind:
		return "Already driven"
	case slot.NewTrip:
		place = "On a further trip"
	case slot.After != "":
		place = "After " + slot.After
	}
	if !slot.NewTrip && (last.Trip > 1 || last.Trip == 1 && !last.NewTrip) {
		place += fmt.Sprintf(" on trip %d", slot.Trip+1)
	}
	if position == offer.Cheapest && len(offer.Slots) > 1 {
		place += " (cheapest)"
	}
	return fmt.Sprintf("%d. %s", position-slot.Trip+1, words.Dotted(place, slotCost(offer, slot, unit)))
}

func whereWords(m fleet.Moves) string {
	where, stop := "Left out", m.Stop
	if vehicle, position := m.Arrangement.Where(stop.ID); vehicle != "" {
		where = fmt.Sprintf("Stop %d of %s", position+1, vehicle)
	}
	needs := when(stop.Rules.Skills != "", "needs "+strings.Join(stop.Rules.Skills.List(), ", "))
	return words.Dotted(where, cargoWords(stop.Loads(), m.Parent.Input.Depot), words.Windows(stop.Windows()), needs, stop.Address)
}
