package demo

import (
	"math/rand/v2"
	"time"

	"github.com/fleetplan/fleetplan/internal/fleet"
)

// WorkingDays is how many days before today the demo has orders on, which makes a month.
const WorkingDays = 20

// DaysBefore generates the orders of some weekdays before a date, the earliest first. Not every customer orders
// every day, those far from the depot do so least often, and Mondays and Fridays are busy. So the days need different ranges.
func (t Town) DaysBefore(date fleet.Date, count int, seed uint64) []fleet.Day {
	var farthest int32
	for i := range t.Customers {
		farthest = max(farthest, t.Matrix.Distances[i+1])
	}
	random, days := rand.New(rand.NewPCG(seed, 1)), make([]fleet.Day, count)
	for n := count - 1; n >= 0; n-- {
		for date = date.AddDays(-1); date.Time().Weekday()%6 == 0; { // Sunday is 0 and Saturday 6
			date = date.AddDays(-1)
		}
		busy := date.Time().Weekday() == time.Monday || date.Time().Weekday() == time.Friday
		days[n].Date = date
		for i, customer := range t.Customers {
			chance := 0.85
			if t.Matrix.Distances[i+1] > farthest/4*3 {
				chance = 0.25
			}
			if busy {
				chance += 0.1
			}
			if order := (fleet.Order{Customer: customer, Delivery: customer.Usual}); random.Float64() < chance {
				order.Load += crates(random.IntN(4))
				days[n].Orders = append(days[n].Orders, order)
			}
		}
	}
	return days
}
