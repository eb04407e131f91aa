package db

import (
	"context"
	"fmt"

	"github.com/jackc/pgx/v5"
)

const poolerHint = "A pooler in front of Postgres seems to be in transaction mode, which loses Fleetplan's locks, " +
	"notifications and prepared statements. Set its pool_mode to session, or give DATABASE_URL the address of Postgres itself"

// withHint adds the way out to an error that comes from how the database is set up.
func (d *DB) withHint(ctx context.Context, err error) error {
	const noPrivilege, noSchema, statementExists, noStatement = "42501", "3F000", "42P05", "26000"
	switch sqlState(err) {
	case noPrivilege, noSchema:
		var database, user string
		if d.pool.QueryRow(ctx, "select current_database(), current_user", pgx.QueryExecModeSimpleProtocol).Scan(&database, &user) == nil {
			return fmt.Errorf("%w.\nThe user %s must own the database and its tables. Ask its administrator to run: ALTER DATABASE %s OWNER TO %s",
				err, user, quoted(database), quoted(user))
		}
	case statementExists, noStatement:
		return fmt.Errorf("%w.\n%s", err, poolerHint)
	}
	return err
}

// PoolerWarning returns advice if two connections to url share one session of Postgres, and otherwise nothing.
// Some poolers in transaction mode give no error, and only make migrations hang and jobs start late.
func PoolerWarning(ctx context.Context, url string) string {
	config, err := poolConfig(url, applicationName+" check")
	if err != nil {
		return "" // Open says why.
	}
	var sessions [2]int
	for i := range sessions {
		conn, err := pgx.ConnectConfig(ctx, config.ConnConfig)
		if err != nil {
			return ""
		}
		defer conn.Close(ctx)
		ask, cancel := context.WithTimeout(ctx, defaultConnectTimeout)
		defer cancel()
		if conn.QueryRow(ask, "select pg_backend_pid()", pgx.QueryExecModeSimpleProtocol).Scan(&sessions[i]) != nil {
			return ""
		}
	}
	if sessions[0] != sessions[1] {
		return ""
	}
	return poolerHint
}
