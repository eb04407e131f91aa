package views

import (
	"fmt"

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
