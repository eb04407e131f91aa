package db

import (
	"errors"
	"io"
	"net"
	"strings"

	"github.com/jackc/pgx/v5"
	"github.com/jackc/pgx/v5/pgconn"

	"github.com/fleetplan/fleetplan/internal/fleet"
)

// notFound turns pgx's "no rows" into fleet.ErrNotFound and leaves any other error, or nil, as it is.
func notFound(err error) error {
	if errors.Is(err, pgx.ErrNoRows) {
		return fleet.ErrNotFound
	}
	return err
}

// affected takes the results of an Exec and returns fleet.ErrNotFound if it matched no row.
func affected(tag pgconn.CommandTag, err error) error {
	if err == nil && tag.RowsAffected() == 0 {
		return fleet.ErrNotFound
	}
	return err
}

// isUniqueViolation reports whether a row was refused because another has the same key.
func isUniqueViolation(err error) bool { return sqlState(err) == "23505" }

// isForeignKeyViolation reports whether a row refers to one that is missing, or is still referred to.
func isForeignKeyViolation(err error) bool { return sqlState(err) == "23503" }

func sqlState(err error) string {
	if pgErr, ok := errors.AsType[*pgconn.PgError](err); ok {
		return pgErr.Code
	}
	return ""
}

// Unavailable reports whether err looks like a lost connection or a full disk, so that the same call may succeed later.
func Unavailable(err error) bool {
	const connectionException, shutdown, tooManyConnections = "08", "57P", "53300"
	if state := sqlState(err); state != "" {
		return strings.HasPrefix(state, connectionException) || strings.HasPrefix(state, shutdown) || state == tooManyConnections || state == diskFull
	}
	_, refused := errors.AsType[*pgconn.ConnectError](err)
	_, broken := errors.AsType[*net.OpError](err)
	return refused || broken || errors.Is(err, pgconn.ErrConnClosed) || errors.Is(err, io.ErrUnexpectedEOF)
}

// taken turns a unique violation into a fault of the field.
func taken(err error, field, format string, args ...any) error {
	if !isUniqueViolation(err) {
		return err
	}
	var faults fleet.Invalid
	faults.Add(field, format, args...)
	return faults
}
