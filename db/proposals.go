package db

import (
	"context"

	"github.com/jackc/pgx/v5"

	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/planner"
)

const selectProposals = `
	select id, plan_id, coalesce(accepted_as, 0), afresh, free_locks, estimate, without_vehicle, day_stamp, coalesce(matrix_id, 0),
		coalesce(road, '{}'), state, failure, progress_done, progress_left, progress_distance, progress_vehicles, progress_valid,
		coalesce(status, ''), lower_bound, run_time
	from proposals`

func scanProposal(row pgx.CollectableRow) (p fleet.Proposal, err error) {
	g, f := &p.Progress, &p.Found
	err = row.Scan(&p.ID, &p.PlanID, &p.AcceptedAs, &p.Afresh, &p.FreeLocks, &p.Estimate, &p.Without, &p.DayStamp, &p.MatrixID, &p.Road,
		&p.State, &p.Failure, &g.Done, &g.Left, &g.Distance, &g.Vehicles, &g.Valid, &f.Status, &f.LowerBound, &f.RunTime)
	return p, err
}

// CreateProposal saves a queued proposal, and returns its ID.
func (d *DB) CreateProposal(ctx context.Context, p fleet.Proposal) (id int64, err error) {
	var road *fleet.Road
	if !p.Road.IsZero() {
		road = &p.Road
	}
	err = d.q.QueryRow(ctx, `
		insert into proposals (plan_id, afresh, free_locks, estimate, without_vehicle, day_stamp, matrix_id, road)
		values ($1, $2, $3, $4, $5, $6, $7, $8) returning id`,
		p.PlanID, p.Afresh, p.FreeLocks, p.Estimate, p.Without, p.DayStamp, nullID(p.MatrixID), road).Scan(&id)
	return id, err
}

// Proposal returns a proposal with what its search found.
func (d *DB) Proposal(ctx context.Context, id int64) (fleet.Proposal, error) {
	rows := d.selectRows(ctx, selectProposals+` where id = $1`, id)
	p, err := pgx.CollectOneRow(rows, scanProposal)
	if err != nil || p.State != fleet.Done {
		return p, notFound(err)
	}
	var batch pgx.Batch
	queueRows(&batch, &p.Found.Routes, `select vehicle, stops, reloads from proposal_routes where proposal_id = $1 order by vehicle`, id,
		pgx.RowToStructByNameLax[fleet.Assignment])
	queueRows(&batch, &p.Found.Proofs, `select kind, stop, need, have, load_kind, skills from proposal_proofs where proposal_id = $1 order by position`, id,
		pgx.RowToStructByNameLax[planner.Proof])
	err = d.q.SendBatch(ctx, &batch).Close()
	return p, err
}

// OpenProposals returns a plan's proposals for a day with this stamp that are under way or wait to be accepted.
// They come without their routes.
func (d *DB) OpenProposals(ctx context.Context, planID int64, dayStamp string) ([]fleet.Proposal, error) {
	rows := d.selectRows(ctx, selectProposals+`
		where plan_id = $1 and day_stamp = $2 and accepted_as is null and state in ('queued', 'running', 'done')
			and (road is null or created_at > now() - $3::interval)
		order by id`, planID, dayStamp, fleet.RoadLasts)
	return pgx.CollectRows(rows, scanProposal)
}

// SetProposalState moves a proposal that has not ended to any state but Done. It reports whether there was one.
func (d *DB) SetProposalState(ctx context.Context, id int64, state fleet.State, failure string) (bool, error) {
	return d.setState(ctx, "proposals", id, state, failure)
}

// ReportProposalProgress records how far a proposal's search has come, and reports whether it should end.
func (d *DB) ReportProposalProgress(ctx context.Context, id int64, p fleet.Progress) (stop bool, err error) {
	return d.reportProgress(ctx, "proposals", id, p)
}

// RequestProposalStop cancels a queued proposal, and asks the search of a running one to keep its best routes.
func (d *DB) RequestProposalStop(ctx context.Context, id int64) error {
	return d.requestStop(ctx, "proposals", id)
}

// SaveFound ends a proposal's search, unless it has ended. Call it in a transaction.
func (d *DB) SaveFound(ctx context.Context, id int64, found fleet.Found) error {
	tag, err := d.q.Exec(ctx, `
		update proposals set state = 'done', status = $2, lower_bound = $3, run_time = $4
		where id = $1 and state in ('queued', 'running')`, id, found.Status, found.LowerBound, found.RunTime)
	if err != nil || tag.RowsAffected() == 0 {
		return err
	}
	var routes, proofs [][]any
	for _, route := range found.Routes {
		routes = append(routes, []any{id, route.Vehicle, route.Stops, route.Reloads})
	}
	for i, proof := range found.Proofs {
		proofs = append(proofs, []any{id, i, proof.Kind, proof.Stop, proof.Need, proof.Have, proof.LoadKind, proof.Skills})
	}
	return d.copyTables(ctx,
		tableRows{"proposal_routes", "proposal_id vehicle stops reloads", routes},
		tableRows{"proposal_proofs", "proposal_id position kind stop need have load_kind skills", proofs})
}

// AcceptProposal records the plan that a proposal became.
func (d *DB) AcceptProposal(ctx context.Context, id, planID int64) error {
	return affected(d.q.Exec(ctx, `update proposals set accepted_as = $2 where id = $1`, id, planID))
}

// DeleteProposal removes a proposal that is not accepted.
func (d *DB) DeleteProposal(ctx context.Context, id int64) error {
	return affected(d.q.Exec(ctx, `delete from proposals where id = $1 and accepted_as is null`, id))
}
