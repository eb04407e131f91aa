package fleet

// A StandingOrder is what a customer gets every week without asking. The zero value is none.
type StandingOrder struct {
	Days Weekdays

	// Loads holds the kinds of each weekday in turn. A zero stands for the customer's usual load of that kind.
	Loads [int(DaysInWeek) * LoadKinds]Load
}

// On returns the loads that are stated for a weekday.
func (s StandingOrder) On(day Weekday) Loads { return Loads(s.Loads[int(day)*LoadKinds:]) }

// Set adds a weekday with its loads.
func (s *StandingOrder) Set(day Weekday, loads Loads) {
	s.Days = s.Days.With(day)
	copy(s.Loads[int(day)*LoadKinds:], loads[:])
}

// Uses returns the further kinds of load that a standing order states.
func (s StandingOrder) Uses() (uses Rule) {
	for i, load := range s.Loads {
		uses |= RuleOfKind(i % LoadKinds).when(load != 0)
	}
	return uses
}

// StandingField names the load of a kind on a weekday, in files and forms: monday, monday_2.
func StandingField(day Weekday, kind int) string { return OfKind(day.Key(), kind) }

// Check returns the faults of a standing order.
func (s StandingOrder) Check() (faults Invalid) {
	for day := range DaysInWeek {
		for kind, load := range s.On(day) {
			checkAmount(&faults, StandingField(day, kind), "load", load.Float())
		}
	}
	return faults
}

// OrderOn returns a new order of the customer for a weekday: what is usual, with the loads of their standing order.
func (c Customer) OrderOn(day Weekday) Order {
	order, loads := Order{Customer: c, Delivery: c.Usual}, c.Usual.Loads()
	for kind, load := range c.Standing.On(day) {
		if load != 0 {
			loads[kind] = load
		}
	}
	order.SetLoads(loads)
	order.Rules.Usual = "" // without one of its own, it follows its customer's
	return order
}

// Filled tells what became of the standing orders of a week.
type Filled struct {
	Added int
	Dates []Date // that got some

	// Present were not added because the customer has an order on that day, and Removed because one was taken off it.
	Present, Removed int
}
