package db

import (
	"context"

	"github.com/jackc/pgx/v5"

	"github.com/fleetplan/fleetplan/internal/fleet"
)

const draftColumns = `d.id, d.plan_id, coalesce(d.saved_as, 0), d.applied, d.version, d.changed_by, d.changed_at`

func scanDraft(row pgx.Row, rest ...any) (d fleet.Draft, err error) {
	err = row.Scan(append([]any{&d.ID, &d.PlanID, &d.SavedAs, &d.Applied, &d.Version, &d.ChangedBy, &d.ChangedAt}, rest...)...)
	return d, notFound(err)
}

// EnsureDraft returns the ID of a user's open draft of a plan, and adds one if there is none.
func (d *DB) EnsureDraft(ctx context.Context, planID int64, user string) (id int64, err error) {
	err = d.q.QueryRow(ctx, `
		insert into drafts (plan_id, created_by, changed_by) values ($1, $2, $2)
		on conflict (plan_id, created_by) where saved_as is null do update set plan_id = excluded.plan_id
		returning id`, planID, user).Scan(&id)
	if isForeignKeyViolation(err) {
		return 0, fleet.ErrNotFound
	}
	return id, err
}

// Draft returns a draft with its edits. One statement reads both, so that they belong to one version.
func (d *DB) Draft(ctx context.Context, id int64) (fleet.Draft, error) {
	var edits []fleet.Edit
	draft, err := scanDraft(d.q.QueryRow(ctx, `
		select `+draftColumns+`, array(select (kind, stop_id, vehicle, position) from draft_edits where draft_id = d.id order by step)
		from drafts d where id = $1`, id), &edits)
	draft.Edits = edits
	return draft, err
}

// LockDraft is like Draft, and holds the draft for the rest of the transaction.
func (d *DB) LockDraft(ctx context.Context, id int64) (fleet.Draft, error) {
	if _, err := d.q.Exec(ctx, `select from drafts where id = $1 for no key update`, id); err != nil {
		return fleet.Draft{}, err
	}
	return d.Draft(ctx, id)
}

// UnsavedDrafts returns a day's open drafts that have edits in force, the last changed first and without their edits.
func (d *DB) UnsavedDrafts(ctx context.Context, dayID int64) ([]fleet.Draft, error) {
	rows := d.selectRows(ctx, `
		select `+draftColumns+` from drafts d join plans p on p.id = d.plan_id
		where p.day_id = $1 and d.saved_as is null and d.applied > 0 order by d.changed_at desc`, dayID)
	return pgx.CollectRows(rows, func(row pgx.CollectableRow) (fleet.Draft, error) { return scanDraft(row) })
}

// PutEdit makes an edit a draft's step with this number, in place of that step and all later ones.
func (d *DB) PutEdit(ctx context.Context, draftID int64, step int, edit fleet.Edit) error {
	if _, err := d.q.Exec(ctx, `delete from draft_edits where draft_id = $1 and step >= $2`, draftID, step); err != nil {
		return err
	}
	_, err := d.q.Exec(ctx, `
		insert into draft_edits (draft_id, step, kind, stop_id, vehicle, position) values ($1, $2, $3, $4, $5, $6)`,
		draftID, step, edit.Kind, edit.StopID, edit.Vehicle, edit.Position)
	return err
}

// UpdateDraft writes how many edits are in force, the plan that the draft became and who changed it, and raises its version.
func (d *DB) UpdateDraft(ctx context.Context, draft fleet.Draft) error {
	return affected(d.q.Exec(ctx, `
		update drafts set applied = $2, saved_as = $3, changed_by = $4, changed_at = now(), version = version + 1
		where id = $1`, draft.ID, draft.Applied, nullID(draft.SavedAs), draft.ChangedBy))
}
