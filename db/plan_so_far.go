package db

import (
	"slices"

	"github.com/jackc/pgx/v5"
	"github.com/jackc/pgx/v5/pgtype/zeronull"

	"github.com/fleetplan/fleetplan/internal/fleet"
)

// underwayColumns take the spare goods apart, since a column is an array of plain numbers.
func underwayColumns(u *fleet.Underway, spare *[]int64) columns {
	return columns{
		{"vehicle", &u.Vehicle}, {"left_at", (*zeronull.Timestamptz)(&u.Left)}, {"heading", &u.Heading}, {"idle_at", (*zeronull.Timestamptz)(&u.Idle)},
		{"aboard", &u.Aboard}, {"short", &u.Short}, {"spare", spare},
		{"breakdown", (*string)(&u.Breakdown)}, {"near", &u.Near}, {"fetches", &u.Fetches},
	}
}

func callColumns(c *fleet.PastCall) columns {
	return columns{
		{"stop_id", &c.StopID}, {"kind", (*string)(&c.Kind)}, {"ended_at", (*zeronull.Timestamptz)(&c.At)}, {"idle_at", (*zeronull.Timestamptz)(&c.Idle)},
		{"reloaded", &c.Reloaded}, {"fetched_from", &c.FetchedFrom}, {"fetched_near", &c.FetchedNear},
		{"rest_before", &c.RestBefore}, {"rest_after", &c.RestAfter},
	}
}

func frozenUnderway(planID int64, vehicles []fleet.Underway) tableRows {
	return copyOf("plan_underway", len(vehicles), func(i int) columns {
		var spare []int64
		for _, load := range vehicles[i].Spare {
			spare = append(spare, int64(load))
		}
		return append(underwayColumns(&vehicles[i], &spare), column{"plan_id", planID})
	})
}

func frozenCalls(planID int64, vehicles []fleet.Underway) tableRows {
	var rows []columns
	for _, u := range vehicles {
		for i := range u.Calls {
			rows = append(rows, append(callColumns(&u.Calls[i]), columns{{"plan_id", planID}, {"vehicle", u.Vehicle}, {"sequence", i + 1}}...))
		}
	}
	return copyOf("plan_calls", len(rows), func(i int) columns { return rows[i] })
}

// queueSoFar adds the queries for the vehicles of a plan's day so far.
func queueSoFar(batch *pgx.Batch, planID int64, soFar *fleet.DaySoFar) {
	var u fleet.Underway
	var spare []int64
	queueEach(batch, underwayColumns(&u, &spare), "plan_underway", "vehicle", planID, func() {
		for kind, load := range spare {
			u.Spare[kind] = fleet.Load(load)
		}
		soFar.Vehicles = append(soFar.Vehicles, u)
	})
	var call fleet.PastCall
	var vehicle string
	queueEach(batch, append(callColumns(&call), column{"vehicle", &vehicle}), "plan_calls", "vehicle, sequence", planID, func() {
		own := &soFar.Vehicles[slices.IndexFunc(soFar.Vehicles, func(u fleet.Underway) bool { return u.Vehicle == vehicle })]
		own.Calls = append(own.Calls, call)
	})
}
