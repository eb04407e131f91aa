package systemtest

import (
	"fmt"
	"strings"
	"testing"

	"github.com/fleetplan/fleetplan/internal/apptest"
	"github.com/fleetplan/fleetplan/internal/dbtest"
	"github.com/fleetplan/fleetplan/internal/demo"
	"github.com/fleetplan/fleetplan/internal/dispatch"
	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/roads"
)

const (
	depots      = 10
	stopsInPlan = 100
	plansInYear = 20_000

	// Each depot has this many real plans today. Its history is copies of them.
	originals = 4
)

// A history is an application with plans on each of the days up to today.
type history struct {
	*apptest.App
	today int64 // one depot's day

	// days has the ids of the plans of each day that has several.
	days [][]int64
}

func newHistory(b *testing.B, plans int) *history {
	b.Helper()
	h := &history{App: apptest.Start(b)}
	for depot := depots; depot > 0; depot-- {
		var err error
		if h.today, err = dispatch.SaveTown(b.Context(), h.DB, demo.City(stopsInPlan, uint64(depot))); err != nil {
			b.Fatal(err)
		}
		for i := range originals {
			h.startPlan(b, fleet.Settings{Dmax: fleet.Metres(50_000 + 5_000*i), Seconds: 0.05})
		}
	}
	apptest.Eventually(b, "today's plans", func() bool {
		return dbtest.Value[int](b, h.DB, "select count(*) from plans where state = 'done'") == depots*originals
	})
	h.copyToEarlierDays(b, plans/depots-originals)
	if made := dbtest.Value[int](b, h.DB, "select count(*) from route_stops"); made != plans*stopsInPlan {
		b.Fatalf("the history has %d visits, want %d", made, plans*stopsInPlan)
	}
	h.days = dbtest.Value[[][]int64](b, h.DB,
		"select jsonb_agg(ids) from (select array_agg(id) ids from plans group by day_id having count(*) > 1) days")
	return h
}

func (h *history) startPlan(b *testing.B, settings fleet.Settings) int64 {
	b.Helper()
	settings.Objective = fleet.ObjectiveDistance
	id, err := h.Plans.Start(b.Context(), fleet.PlanRequest{
		DayID: h.today, Settings: settings, Distances: &fleet.DistanceChoice{Detour: roads.DefaultDetour},
	})
	if err != nil {
		b.Fatal(err)
	}
	return id
}

// copyToEarlierDays copies inside Postgres and without checking keys, which takes a fraction of the time of saving each plan.
func (h *history) copyToEarlierDays(b *testing.B, copiesPerDepot int) {
	b.Helper()
	script := fmt.Sprintf(`
		set local session_replication_role = replica;
		create temporary table copies on commit drop as
			select p.id original, 1000 + row_number() over (order by n desc, p.id) copy,
			       p.depot_id depot, p.day_id today, p.date - (1 + n * 365 * %[1]d / %[2]d) earlier
			from generate_series(0, %[3]d - 1) n join plans p on p.id %% %[4]d = n %% %[4]d;
		analyze copies;
		insert into days (depot_id, date) select distinct depot, earlier from copies order by earlier;
		insert into orders (day_id, %[5]s)
			select new_day, %[5]s from (select distinct days.id new_day, today from copies join days on (depot_id, date) = (depot, earlier)) d
			join orders on day_id = today order by new_day;
		insert into plans (id, day_id, date, %[6]s) overriding system value
			select copy, (select id from days where (depot_id, date) = (depot, earlier)), earlier, %[6]s
			from copies join plans on id = original order by copy;
		select setval(pg_get_serial_sequence('plans', 'id'), max(id)) from plans;`,
		depots, plansInYear, copiesPerDepot, originals,
		h.columns(b, "orders", "id", "day_id"), h.columns(b, "plans", "id", "day_id", "date"))
	for table := range strings.FieldsSeq("plan_depots plan_vehicles plan_stops routes route_stops violations unserved_stops plan_notes") {
		script += fmt.Sprintf("insert into %[1]s (plan_id, %[2]s) select copy, %[2]s from copies join %[1]s on plan_id = original order by copy;",
			table, h.columns(b, table, "plan_id"))
	}
	dbtest.Exec(b, h.DB, script)
	dbtest.Exec(b, h.DB, "vacuum analyze")
}

func (h *history) columns(b *testing.B, table string, except ...string) string {
	b.Helper()
	return dbtest.Value[string](b, h.DB, `
		select string_agg(quote_ident(column_name), ', ') from information_schema.columns
		where table_schema = 'public' and table_name = $1 and column_name <> all($2)`, table, except)
}
