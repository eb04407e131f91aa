package db

import (
	"context"
	"errors"
	"sync/atomic"
	"time"

	"github.com/jackc/pgx/v5/pgconn"
)

const (
	diskFull = "53100"

	// roomTrusted keeps frequent health checks from writing all the time.
	roomTrusted = time.Minute
)

// DiskFull reports whether Postgres refused a write for lack of space.
func DiskFull(err error) bool { return sqlState(err) == diskFull }

// A disk remembers when Postgres last had room to write, until it says that it has none.
type disk struct{ roomAt atomic.Int64 }

func (k *disk) watch(config *pgconn.Config) {
	keepsConnection := config.OnPgError
	config.OnPgError = func(conn *pgconn.PgConn, err *pgconn.PgError) bool {
		if DiskFull(err) {
			k.roomAt.Store(0)
		}
		return keepsConnection(conn, err)
	}
}

// CheckHealth reports whether the database answers and has room to write.
func (d *DB) CheckHealth(ctx context.Context) error {
	if err := d.Ping(ctx); err != nil || time.Since(time.Unix(d.disk.roomAt.Load(), 0)) < roomTrusted {
		return err
	}
	// SQL cannot ask for the free space, so this writes a megabyte and takes it back.
	tried := errors.New("tried")
	err := d.InTx(ctx, func(tx *DB) error {
		_, err := tx.q.Exec(ctx, `create temporary table room as select repeat('x', 1000) from generate_series(1, 1000)`)
		return errors.Join(err, tried)
	})
	if DiskFull(err) {
		return err
	}
	// Any other failure, such as a user who may not make temporary tables, says nothing of the disk.
	d.disk.roomAt.Store(time.Now().Unix())
	return nil
}
