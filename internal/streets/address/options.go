package address

import (
	"cmp"
	"math"
	"slices"
)

// Distances in metres.
const (
	// oneHouse is how far apart a building, its doors and the shops in it may be.
	oneHouse = 120
	// oneStreet is the widest gap in a street that runs on into the next town.
	oneStreet = 200
	// oneTown is the distance beyond which two streets are in different towns, whatever those are called.
	oneTown = 15_000
)

// Costs put doubtful options in order. They never make one sure.
const (
	costSlip          = 3
	costUnclear       = 5
	costOtherLetter   = 2
	costUnknownNumber = 4
	costNoNumber      = 6
	costOtherTown     = 8
	costOtherPostcode = 2
)

// An option is the place that a reading comes to on one stretch of street.
type option struct {
	*stretch
	street int32
	fit    fit

	at          point
	number      number // of the house there, if any
	source      source
	found       bool // that is the number typed
	numbersOff  int
	numberFirst bool

	doubt Doubt
	cost  int
}

func (l *lookup) options(readings []*reading) []option {
	var all []option
	for _, r := range readings {
		var options []option
		for _, i := range r.streets {
			for j := range l.Streets[i].Stretches {
				s := &l.Streets[i].Stretches[j]
				options = l.appendHouses(options, r, option{stretch: s, street: i, fit: l.fit(r.whereabouts, s), numberFirst: r.numberFirst})
			}
		}
		for i := range options {
			options[i].doubt, options[i].cost = r.judge(options[i])
		}
		l.keepOneSure(options)
		all = append(all, slices.DeleteFunc(options, func(o option) bool {
			// A similar name alone, in another town, is chance.
			return r.slips > 0 && !o.found && r.namesTown() && o.fit.town == otherTown
		})...)
	}
	return all
}

// appendHouses adds the houses of a stretch that have the number, or else the nearest thing to them.
func (l *lookup) appendHouses(options []option, r *reading, o option) []option {
	wanted := []number{r.number}
	// Before a street, "4-123" may be flat 4 of house 123.
	if first, second := r.number.split(); second != "" && (!r.numberFirst || r.number.isRange()) {
		wanted = append(wanted, first)
	}
	for _, number := range wanted {
		id, known := l.numbers[number]
		for _, house := range o.Houses {
			if known && house.Number == id {
				o.at, o.number, o.source, o.found = house.At, number, house.Source, true
				options = append(options, o)
			}
		}
		if o.found {
			return options
		}
	}

	o.at, o.numbersOff = o.Middle, math.MaxInt32
	if r.number != "" {
		const otherSide = 10
		value := r.number.value()
		for _, house := range o.Houses {
			off := max(l.Numbers[house.Number].value()-value, value-l.Numbers[house.Number].value())
			if off += off % 2 * otherSide; off < o.numbersOff {
				o.at, o.number, o.numbersOff = house.At, l.Numbers[house.Number], off
			}
		}
	}
	return append(options, o)
}

// judge returns the weightiest thing that speaks against an option by itself, and the cost of them all.
func (r *reading) judge(o option) (doubt Doubt, cost int) {
	count := func(applies bool, d Doubt, c int) {
		if applies {
			doubt, cost = cmp.Or(doubt, d), cost+c
		}
	}
	confirmed := o.fit.town != otherTown && !r.vague || o.fit.postcode == samePostcode
	count(r.namesTown() && o.fit.town == otherTown, OtherTown, costOtherTown)
	count(r.slips > 0, Spelling, r.slips*costSlip)
	count(r.unclear, Spelling, costUnclear)
	count(r.number == "", NoNumber, costNoNumber)
	count(r.number != "" && !o.found && o.numbersOff == 0, UnknownNumber, costOtherLetter)
	count(r.number != "" && !o.found && o.numbersOff > 0, UnknownNumber, costUnknownNumber)
	count(o.fit.postcode == otherPostcode, OtherPostcode, costOtherPostcode)
	count(!confirmed && (r.namesTown() || r.postcode != "" || r.strange), UnknownTown, costOtherPostcode)
	count(!r.namesTown() && r.postcode != "" && o.fit.postcode < noPostcode, OtherPostcode, costUnknownNumber)
	count(o.source == estimated, Estimate, 1)
	return doubt, cost
}

// keepOneSure leaves at most one option without a doubt: the best, if nothing rivals it.
func (l *lookup) keepOneSure(options []option) {
	var sure []*option
	for i := range options {
		if options[i].doubt == "" {
			sure = append(sure, &options[i])
		}
	}
	if len(sure) == 0 {
		return
	}
	worse := func(a, b *option) int {
		return cmp.Or(cmp.Compare(b.fit.town, a.fit.town), cmp.Compare(b.fit.postcode, a.fit.postcode), cmp.Compare(a.source, b.source))
	}
	best := slices.MinFunc(sure, worse)
	var equals []*option
	for _, o := range sure {
		o.doubt = Several
		if worse(o, best) == 0 {
			equals = append(equals, o)
		} else {
			o.cost++
		}
	}
	farthest := func(from *option) (metres float64) {
		for _, o := range equals {
			metres = max(metres, from.at.metres(o.at))
		}
		return metres
	}
	if farthest(best) > oneHouse {
		return
	}
	middle := slices.MinFunc(equals, func(a, b *option) int { return cmp.Compare(farthest(a), farthest(b)) })
	if !slices.ContainsFunc(options, func(o option) bool { return l.rivals(o, *middle, options) }) {
		middle.doubt = ""
	}
}

// rivals reports whether another stretch may be the one meant. It need not have the number, for maps lack many.
func (l *lookup) rivals(o, best option, all []option) bool {
	town := func(o option) int32 { return l.Localities[o.Locality].Town }
	switch {
	case o.stretch == best.stretch, o.found && o.at.metres(best.at) <= oneHouse:
		return false
	case o.fit.town < best.fit.town:
		return false
	case o.fit.town == best.fit.town && o.fit.postcode < min(best.fit.postcode, noPostcode):
		return false
	case o.street != best.street && !l.shareName(o.street, best.street):
		return true
	case o.gap(best.stretch) > oneTown:
		return true
	case town(o) == town(best) || town(o) == 0:
		return o.fit.postcode == samePostcode && best.fit.postcode == unlikelyPostcode && !runsOn(o.stretch, best.stretch)
	case o.found:
		return o.fit == best.fit
	}
	return !slices.ContainsFunc(all, func(part option) bool { return town(part) == town(best) && runsOn(o.stretch, part.stretch) })
}

func (l *lookup) shareName(a, b int32) bool {
	return slices.ContainsFunc(l.Streets[a].Names, func(name string) bool {
		return slices.ContainsFunc(l.Streets[b].Names, func(other string) bool { return nameOf(name).same(nameOf(other)) })
	})
}

// runsOn reports whether a stretch continues another's run of numbers, and does not begin its own.
func runsOn(s, from *stretch) bool {
	if s.gap(from) > oneStreet {
		return false
	}
	if len(s.Houses) == 0 {
		return s.Low.metres(s.High) <= 2*oneStreet
	}
	return !slices.ContainsFunc(s.Houses, func(a house) bool {
		return slices.ContainsFunc(from.Houses, func(b house) bool { return a.Number == b.Number && a.At.metres(b.At) > oneHouse })
	})
}
