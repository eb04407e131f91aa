package fleet

// A Rule is something that a depot may do without. Pages show it only where it is in use.
// Rules are bits, so that a set of them is a Rule too: RuleTrips | RuleBreaks.
type Rule uint32

// The values of Rule.
const (
	RuleLoad2 Rule = 1 << iota // a second kind of load
	RuleLoad3
	RuleLoad4
	RulePickups
	RuleWindows // more than one for a stop
	RuleSkills
	RuleReady
	RulePriority
	RuleUsual
	RuleMaxStops
	RuleTrips
	RuleHourlyCost
	RuleRide    // a longest one
	RuleDrivers // their names
	RuleHours   // a vehicle's own
	RuleBreaks
	RulePlaces // a vehicle's own depot, start or end

	// AllRules is the set of every rule.
	AllRules Rule = 1<<iota - 1
)

// RuleOfKind returns the rule of having a kind of load, counted from 0. The first kind is no rule.
func RuleOfKind(kind int) Rule { return RuleLoad2 << kind >> 1 }

// Has reports whether a set holds all of some rules. Every set has the zero Rule.
func (r Rule) Has(rules Rule) bool { return r&rules == rules }

// Kinds returns the kinds of load in a set, counted from 0. The first is always among them.
func (r Rule) Kinds() (kinds []int) {
	for kind := range LoadKinds {
		if r.Has(RuleOfKind(kind)) {
			kinds = append(kinds, kind)
		}
	}
	return kinds
}

func (r Rule) when(used bool) Rule {
	if used {
		return r
	}
	return 0
}

// Uses returns the rules that a delivery has.
func (d Delivery) Uses() (uses Rule) {
	r := d.Rules
	if r == (StopRules{}) {
		return 0
	}
	for kind, load := range d.Loads() {
		uses |= RuleOfKind(kind).when(load+r.Pickup[kind] != 0) | RulePickups.when(r.Pickup[kind] != 0)
	}
	return uses | RuleWindows.when(len(d.Windows()) > 1) | RuleSkills.when(r.Skills != "") |
		RuleReady.when(r.Ready != 0) | RulePriority.when(r.Priority != 0) | RuleUsual.when(r.Usual != "")
}

// Uses returns the rules that a type has.
func (t VehicleType) Uses() (uses Rule) {
	for kind, capacity := range t.Capacities() {
		uses |= RuleOfKind(kind).when(capacity != 0)
	}
	r := t.Rules
	return uses | RuleMaxStops.when(r.MaxStops != 0) | RuleTrips.when(r.Trips > 1 || r.Reload != 0 || r.DmaxPerTrip) |
		RuleHourlyCost.when(r.PerHour != 0) | RuleRide.when(r.MaxRide != 0)
}

// Uses returns the rules that a vehicle has, with those of its type.
func (v Vehicle) Uses() Rule {
	d := v.Duty
	return v.Type.Uses() | RuleDrivers.when(v.Driver != "") | RuleSkills.when(d.Skills != "") | RuleHours.when(d.OwnStart || !d.Hours.IsZero()) |
		RuleBreaks.when(d.Break.Length != 0) | RulePlaces.when(d.Depot != "" || d.From != "" || d.To != "")
}

// Uses returns the further kinds of load that a depot has named. For the rules of all its records, ask records.Service.Uses.
func (d Depot) Uses() (uses Rule) {
	for kind, unit := range d.LoadUnits() {
		uses |= RuleOfKind(kind).when(unit != "")
	}
	return uses
}

// Uses returns the rules that a day's orders have.
func (d Day) Uses() Rule { return UsedBy(d.Orders) }

// Uses returns the rules that a plan's stops and vehicles have.
func (in Input) Uses() Rule { return UsedBy(in.Stops) | UsedBy(in.Vehicles) }

// SettleRules gives the settings what the application chooses for the rules that an input has.
func (in *Input) SettleRules() { in.Settings.OfferTrips = in.Uses().Has(RuleTrips) }

// DepotRules are what a depot's forms need to know of its other records.
type DepotRules struct {
	Uses     Rule
	Vehicles []Vehicle // in use, of which a stop may have a usual one
}

// UsedBy returns the rules that any of some records has.
func UsedBy[R interface{ Uses() Rule }](records []R) (uses Rule) {
	for _, record := range records {
		uses |= record.Uses()
	}
	return uses
}
