package db

import (
	"context"
	"time"

	"github.com/jackc/pgx/v5"

	"github.com/fleetplan/fleetplan/internal/fleet"
)

// Sweeps returns a page of sweeps, and whether more follow.
func (d *DB) Sweeps(ctx context.Context, f fleet.SweepFilter) (sweeps []fleet.ListedSweep, more bool, err error) {
	rows := d.selectRows(ctx, `
		select s.*, d.depot_id, d.date from (`+selectSweeps+`) s join days d on d.id = s.day_id
		where ($1::bigint = 0 or d.depot_id = $1) and ($2 or d.date = $3) and ($4::bigint = 0 or s.id < $4)
		order by s.id desc`+oneMoreThan(0, f.Limit), f.DepotID, f.Date.IsZero(), f.Date.Time(), f.Before)
	type sweepRow struct {
		fleet.SweepSummary
		DepotID int64
		Date    time.Time
	}
	sweeps, err = pgx.CollectRows(rows, func(row pgx.CollectableRow) (fleet.ListedSweep, error) {
		s, err := pgx.RowToStructByPos[sweepRow](row)
		return fleet.ListedSweep{SweepSummary: s.SweepSummary, DepotID: s.DepotID, Date: fleet.DateOf(s.Date)}, err
	})
	sweeps, more = cutPage(sweeps, f.Limit)
	return sweeps, more, err
}
