package db

import (
	"context"
	"time"

	"github.com/fleetplan/fleetplan/internal/imports"
)

// InsertUpload keeps a file for its preview and returns its ID.
func (d *DB) InsertUpload(ctx context.Context, r imports.Request) (id int64, err error) {
	err = d.q.QueryRow(ctx, `
		insert into uploads (kind, depot_id, file_name, content, choices) values ($1, $2, $3, $4, $5) returning id`,
		r.Kind, nullID(r.DepotID), r.FileName, r.Content, r.Choices).Scan(&id)
	return id, err
}

// Upload returns an upload, confirmed or not.
func (d *DB) Upload(ctx context.Context, id int64) (imports.Upload, error) {
	return d.upload(ctx, id, "")
}

// LockUpload is like Upload, and makes others that lock it wait until the transaction ends.
func (d *DB) LockUpload(ctx context.Context, id int64) (imports.Upload, error) {
	return d.upload(ctx, id, "for update")
}

func (d *DB) upload(ctx context.Context, id int64, locking string) (imports.Upload, error) {
	u := imports.Upload{ID: id}
	var outcome imports.Outcome
	err := d.q.QueryRow(ctx, `
		select kind, coalesce(depot_id, 0), file_name, content, choices, coalesce(day_id, 0), added, changed, orders
		from uploads where id = $1 `+locking, id).
		Scan(&u.Kind, &u.DepotID, &u.FileName, &u.Content, &u.Choices, &outcome.DayID, &outcome.Added, &outcome.Changed, &outcome.Orders)
	if err == nil && u.Content == nil {
		outcome.DepotID, u.Outcome = u.DepotID, &outcome
	}
	return u, notFound(err)
}

// SetUploadChoices saves the corrections of an upload that is not confirmed.
func (d *DB) SetUploadChoices(ctx context.Context, id int64, choices imports.Choices) error {
	_, err := d.q.Exec(ctx, `update uploads set choices = $2 where id = $1 and content is not null`, id, choices)
	return err
}

// ConfirmUpload records what an upload did, and lets go of its file.
func (d *DB) ConfirmUpload(ctx context.Context, id int64, o imports.Outcome) error {
	return affected(d.q.Exec(ctx, `
		update uploads set content = null, choices = '{}', depot_id = $2, day_id = $3, added = $4, changed = $5, orders = $6
		where id = $1`, id, o.DepotID, nullID(o.DayID), o.Added, o.Changed, o.Orders))
}

// DeleteUpload removes an upload that is not confirmed, if it is still there.
func (d *DB) DeleteUpload(ctx context.Context, id int64) error {
	_, err := d.q.Exec(ctx, `delete from uploads where id = $1 and content is not null`, id)
	return err
}

// DeleteOldUploads removes the uploads that are older than age.
func (d *DB) DeleteOldUploads(ctx context.Context, age time.Duration) error {
	_, err := d.q.Exec(ctx, `delete from uploads where created_at < now() - $1::interval`, age)
	return err
}
