package db

import (
	"context"
	"errors"
	"time"

	"github.com/jackc/pgx/v5"
	"github.com/jackc/pgx/v5/pgtype/zeronull"

	"github.com/fleetplan/fleetplan/internal/fleet"
)

const userColumns = `id, name, role, disabled, generation, version, last_sign_in_at`

// scanUser reads userColumns, and any further columns into more.
func scanUser(row pgx.Row, more ...any) (fleet.User, error) {
	var (
		user       fleet.User
		role       string
		lastSignIn zeronull.Timestamptz
	)
	err := row.Scan(append([]any{&user.ID, &user.Name, &role, &user.Disabled, &user.Generation, &user.Version, &lastSignIn}, more...)...)
	user.Role, user.LastSignIn = fleet.ParseRole(role), time.Time(lastSignIn)
	return user, notFound(err)
}

// WithUsersLocked runs change in a transaction during which nobody else changes any user. Rules about
// all users, such as that one administrator remains, cannot be kept by locking single rows.
func (d *DB) WithUsersLocked(ctx context.Context, change func(tx *DB) error) error {
	return d.InTx(ctx, func(tx *DB) error {
		if _, err := tx.q.Exec(ctx, `lock table users in share row exclusive mode`); err != nil {
			return err
		}
		return change(tx)
	})
}

// HasUsers reports whether there is any user, disabled or not.
func (d *DB) HasUsers(ctx context.Context) (found bool, err error) {
	err = d.q.QueryRow(ctx, `select exists (select from users)`).Scan(&found)
	return found, err
}

// HasAdministrator reports whether there is an administrator who is not disabled.
func (d *DB) HasAdministrator(ctx context.Context) (found bool, err error) {
	err = d.q.QueryRow(ctx, `select exists (select from users where role = 'administrator' and not disabled)`).Scan(&found)
	return found, err
}

// Users lists all users by name, the disabled ones last.
func (d *DB) Users(ctx context.Context) ([]fleet.User, error) {
	rows := d.selectRows(ctx, `select `+userColumns+` from users order by disabled, name_key`)
	return pgx.CollectRows(rows, func(row pgx.CollectableRow) (fleet.User, error) { return scanUser(row) })
}

// User returns one user.
func (d *DB) User(ctx context.Context, id int64) (fleet.User, error) {
	return scanUser(d.q.QueryRow(ctx, `select `+userColumns+` from users where id = $1`, id))
}

// UserAndPassword returns the user stored under the key of a name, and the hash of their password.
func (d *DB) UserAndPassword(ctx context.Context, nameKey string) (user fleet.User, hash string, err error) {
	user, err = scanUser(d.q.QueryRow(ctx, `select `+userColumns+`, password_hash from users where name_key = $1`, nameKey), &hash)
	return user, hash, err
}

// AddUser stores a new user. No two users have the same nameKey.
func (d *DB) AddUser(ctx context.Context, user fleet.User, nameKey, passwordHash string) (fleet.User, error) {
	added, err := scanUser(d.q.QueryRow(ctx, `
		insert into users (name, name_key, role, password_hash) values ($1, $2, $3, $4)
		returning `+userColumns, user.Name, nameKey, user.Role.String(), passwordHash))
	return added, userNameTaken(err, user.Name)
}

// UpdateUser saves a user's name, role and whether they are disabled, which ends their generation.
func (d *DB) UpdateUser(ctx context.Context, user fleet.User, nameKey string) error {
	_, err := d.q.Exec(ctx, `
		update users set name = $2, name_key = $3, role = $4, disabled = $5,
			generation = generation + $5::boolean::integer, version = version + 1
		where id = $1`, user.ID, user.Name, nameKey, user.Role.String(), user.Disabled)
	return userNameTaken(err, user.Name)
}

func userNameTaken(err error, name string) error {
	return taken(err, "name", "There is already a user named %q. Choose another name.", name)
}

// SetPassword stores the hash of a new password and returns the user in their next generation.
// It refuses if the given generation has ended, so that a change begun with an old password cannot undo a reset.
func (d *DB) SetPassword(ctx context.Context, user fleet.User, hash string) (fleet.User, error) {
	user, err := scanUser(d.q.QueryRow(ctx, `
		update users set password_hash = $3, generation = generation + 1
		where id = $1 and generation = $2 returning `+userColumns, user.ID, user.Generation, hash))
	if errors.Is(err, fleet.ErrNotFound) {
		return user, fleet.Conflict("This account was changed at the same moment, so the password was not saved. Try again.")
	}
	return user, err
}

// RecordSignIn notes that the user has signed in just now.
func (d *DB) RecordSignIn(ctx context.Context, id int64) error {
	_, err := d.q.Exec(ctx, `update users set last_sign_in_at = now() where id = $1`, id)
	return err
}

// PassOnWork gives the open drafts and request keys that are kept under one name to another.
// Where the other has its own already, both stay as they are.
func (d *DB) PassOnWork(ctx context.Context, from, to string) error {
	var batch pgx.Batch
	batch.Queue(`
		update drafts d set created_by = $2 where created_by = $1 and saved_as is null
			and not exists (select from drafts where plan_id = d.plan_id and created_by = $2 and saved_as is null)`, from, to)
	batch.Queue(`update drafts set changed_by = $2 where changed_by = $1 and saved_as is null`, from, to)
	batch.Queue(`
		update idempotency_keys k set actor = $2 where actor = $1
			and not exists (select from idempotency_keys where key = k.key and actor = $2)`, from, to)
	return d.q.SendBatch(ctx, &batch).Close()
}
