package db

import (
	"context"
	"errors"

	"github.com/jackc/pgx/v5"

	"github.com/fleetplan/fleetplan/internal/fleet"
)

// StartRemedySearch records that a plan's remedies are being looked for. It reports false if they already are,
// if they have been found, or if the plan has no result that needs them.
func (d *DB) StartRemedySearch(ctx context.Context, planID int64) (bool, error) {
	tag, err := d.q.Exec(ctx, `
		insert into remedy_searches as s (plan_id) select id from plans where id = $1 and status in ('infeasible', 'unresolved')
		on conflict (plan_id) do update set state = 'queued', failure = '' where s.state = 'failed'`, planID)
	return tag.RowsAffected() > 0, err
}

// FailRemedySearch ends the search for a plan's remedies with a message.
func (d *DB) FailRemedySearch(ctx context.Context, planID int64, failure string) error {
	_, err := d.q.Exec(ctx, `update remedy_searches set state = 'failed', failure = $2 where plan_id = $1 and state = 'queued'`, planID, failure)
	return err
}

// SaveRemedies ends the search for a plan's remedies, unless it has ended. Call it in a transaction.
func (d *DB) SaveRemedies(ctx context.Context, planID int64, remedies []fleet.Remedy) error {
	tag, err := d.q.Exec(ctx, `update remedy_searches set state = 'done' where plan_id = $1 and state = 'queued'`, planID)
	if err != nil || tag.RowsAffected() == 0 {
		return err
	}
	var rows, routes [][]any
	for i, r := range remedies {
		leftOut := append([]string{}, r.LeftOut...) // nil would be null
		rows = append(rows, []any{planID, r.Kind, i, r.Amount, r.Like, leftOut, r.Message, r.Detail, r.Distance, r.Vehicles, r.Cost, r.Skills})
		for j, route := range r.Routes {
			routes = append(routes, []any{planID, r.Kind, j, route.Vehicle, route.Stops, route.Reloads})
		}
	}
	return d.copyTables(ctx,
		tableRows{"remedies", "plan_id kind position amount like_vehicle left_out message detail distance vehicles cost skills", rows},
		tableRows{"remedy_routes", "plan_id kind position vehicle stops reloads", routes},
	)
}

// Remedies returns a plan's remedies without their routes, and the state of the search for them.
func (d *DB) Remedies(ctx context.Context, planID int64) (fleet.Remedies, error) {
	found := fleet.Remedies{PlanID: planID}
	err := d.q.QueryRow(ctx, `select state, failure from remedy_searches where plan_id = $1`, planID).Scan(&found.State, &found.Failure)
	if errors.Is(err, pgx.ErrNoRows) {
		return found, nil
	}
	if err != nil {
		return found, err
	}
	rows := d.selectRows(ctx, selectRemedies+` order by position`, planID)
	found.List, err = pgx.CollectRows(rows, scanRemedy)
	return found, err
}

// Remedy returns a remedy with its routes.
func (d *DB) Remedy(ctx context.Context, planID int64, kind fleet.RemedyKind) (fleet.Remedy, error) {
	rows := d.selectRows(ctx, selectRemedies+` and kind = $2`, planID, kind)
	remedy, err := pgx.CollectOneRow(rows, scanRemedy)
	if err != nil {
		return fleet.Remedy{}, notFound(err)
	}
	rows = d.selectRows(ctx, `select vehicle, stops, reloads from remedy_routes where plan_id = $1 and kind = $2 order by position`, planID, kind)
	remedy.Routes, err = pgx.CollectRows(rows, pgx.RowToStructByNameLax[fleet.Assignment])
	return remedy, err
}

// LockRemedy holds back other callers until the transaction ends, and returns the plan made from a remedy, or zero.
func (d *DB) LockRemedy(ctx context.Context, planID int64, kind fleet.RemedyKind) (madeID int64, err error) {
	err = d.q.QueryRow(ctx, `
		select coalesce(made_plan_id, 0) from remedies where plan_id = $1 and kind = $2 for no key update`, planID, kind).Scan(&madeID)
	return madeID, notFound(err)
}

// SetRemedyPlan records the plan that was made from a remedy.
func (d *DB) SetRemedyPlan(ctx context.Context, planID int64, kind fleet.RemedyKind, madeID int64) error {
	return affected(d.q.Exec(ctx, `update remedies set made_plan_id = $3 where plan_id = $1 and kind = $2`, planID, kind, madeID))
}

const selectRemedies = `
	select kind, amount, like_vehicle, left_out, message, detail, distance, vehicles, cost, skills, coalesce(made_plan_id, 0)
	from remedies where plan_id = $1`

func scanRemedy(row pgx.CollectableRow) (r fleet.Remedy, err error) {
	err = row.Scan(&r.Kind, &r.Amount, &r.Like, &r.LeftOut, &r.Message, &r.Detail, &r.Distance, &r.Vehicles, &r.Cost, &r.Skills, &r.PlanID)
	return r, err
}
