package db

import (
	"context"
	"errors"
	"fmt"

	"github.com/fleetplan/fleetplan/internal/fleet"
)

// updateVersion sets the columns of a row, if it is still at the version that its editor saw, and raises the version.
// The assignments number their arguments from $3. A row that has moved on gives a fleet.Conflict about the noun.
func (d *DB) updateVersion(ctx context.Context, table, noun string, id int64, version int, assignments string, args ...any) error {
	err := affected(d.q.Exec(ctx,
		fmt.Sprintf(`update %s set %s, version = version + 1 where id = $1 and version = $2`, table, assignments),
		append([]any{id, version}, args...)...))
	if !errors.Is(err, fleet.ErrNotFound) {
		return err
	}
	if err := d.q.QueryRow(ctx, `select id from `+table+` where id = $1`, id).Scan(&id); err != nil {
		return notFound(err)
	}
	return changedMeanwhile(noun)
}

func changedMeanwhile(noun string) fleet.Conflict {
	return fleet.Conflict(fmt.Sprintf("This %s has changed since you opened the page, so your change was not saved.", noun))
}

// setArchived archives or restores a row. It leaves one that is already so as it is.
func (d *DB) setArchived(ctx context.Context, table string, id int64, archived bool) error {
	return affected(d.q.Exec(ctx,
		`update `+table+` set archived = $2, version = version + (archived <> $2)::int where id = $1`, id, archived))
}
