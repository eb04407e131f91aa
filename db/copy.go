package db

import (
	"context"
	"fmt"
	"strings"

	"github.com/jackc/pgx/v5"
)

// tableRows are rows for the columns, separated by spaces, of a table.
type tableRows struct {
	table, columns string
	rows           [][]any
}

func (d *DB) copyTables(ctx context.Context, tables ...tableRows) error {
	for _, t := range tables {
		if len(t.rows) == 0 {
			continue
		}
		if _, err := d.q.CopyFrom(ctx, pgx.Identifier{t.table}, strings.Fields(t.columns), pgx.CopyFromRows(t.rows)); err != nil {
			return fmt.Errorf("write %s: %w", t.table, err)
		}
	}
	return nil
}
