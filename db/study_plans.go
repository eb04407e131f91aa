package db

import (
	"context"
	"time"

	"github.com/jackc/pgx/v5"

	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/planner"
)

func caseFigureColumns(p *fleet.CasePlan) columns {
	return columns{
		{"dmax", &p.Dmax}, {"joined", &p.Joined}, {"helped", &p.Helped}, {"status", &p.Status},
		{"distance", &p.Distance}, {"type_distance", &p.TypeDistance}, {"longest", &p.Longest},
		{"vehicles", &p.Vehicles}, {"extra", &p.Extra}, {"cost", &p.Cost}, {"out_of_reach", &p.OutOfReach},
	}
}

// A storedRoute is an assignment as JSON. A study's routes are only ever read whole, and a row for each stop
// would take ten times the room.
type storedRoute struct {
	Vehicle string   `json:"vehicle"`
	Stops   []string `json:"stops"`
	Reloads []int    `json:"reloads,omitempty"`
}

func (d *DB) replaceStudyPlans(ctx context.Context, inputID int64, plans []fleet.CasePlan) error {
	if _, err := d.q.Exec(ctx, `delete from study_plans where input_id = $1`, inputID); err != nil {
		return err
	}
	return d.copyTables(ctx, copyOf("study_plans", len(plans), func(i int) columns {
		p, routes := &plans[i], []storedRoute{}
		for _, route := range p.Routes {
			routes = append(routes, storedRoute{route.Vehicle, route.Stops, route.Reloads})
		}
		return append(caseFigureColumns(p), columns{
			{"input_id", inputID}, {"lower_bound", p.LowerBound}, {"routes", routes}, {"proofs", append([]planner.Proof{}, p.Proofs...)},
		}...)
	}))
}

// StudyPlans returns the plans of one day of a study, with their routes.
func (d *DB) StudyPlans(ctx context.Context, studyID int64, date fleet.Date) ([]fleet.CasePlan, error) {
	names := caseFigureColumns(new(fleet.CasePlan)).list()
	rows := d.selectRows(ctx, `
		select `+names+`, lower_bound, routes, proofs from study_days join study_plans using (input_id)
		where study_id = $1 and date = $2 order by dmax, joined, helped`, studyID, date.Time())
	return pgx.CollectRows(rows, func(row pgx.CollectableRow) (p fleet.CasePlan, err error) {
		var routes []storedRoute
		err = row.Scan(append(caseFigureColumns(&p).pointers(), &p.LowerBound, &routes, &p.Proofs)...)
		for _, route := range routes {
			p.Routes = append(p.Routes, fleet.Assignment{Vehicle: route.Vehicle, Stops: route.Stops, Reloads: route.Reloads})
		}
		return p, err
	})
}

// studyFigures returns the plans of each day, without their routes.
func (d *DB) studyFigures(ctx context.Context, studyID int64) (map[fleet.Date][]fleet.CasePlan, error) {
	plans := make(map[fleet.Date][]fleet.CasePlan)
	var plan fleet.CasePlan
	var date time.Time
	row := append(caseFigureColumns(&plan), column{"date", &date})
	rows := d.selectRows(ctx, `
		select `+row.list()+` from study_days join study_plans using (input_id) where study_id = $1 order by date, dmax, joined, helped`, studyID)
	_, err := pgx.ForEachRow(rows, row.pointers(), func() error {
		plans[fleet.DateOf(date)] = append(plans[fleet.DateOf(date)], plan)
		return nil
	})
	return plans, err
}
