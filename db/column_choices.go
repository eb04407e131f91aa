package db

import (
	"context"
	"errors"

	"github.com/jackc/pgx/v5"

	"github.com/fleetplan/fleetplan/internal/imports"
)

// ColumnChoices returns the layout last confirmed for files with these headers, or the zero Layout.
func (d *DB) ColumnChoices(ctx context.Context, kind imports.Kind, headers string) (layout imports.Layout, err error) {
	err = d.q.QueryRow(ctx, `select layout from column_choices where kind = $1 and headers_hash = sha256($2)`, kind, []byte(headers)).Scan(&layout)
	if errors.Is(err, pgx.ErrNoRows) {
		return layout, nil
	}
	return layout, err
}

// SetColumnChoices remembers the layout of files with these headers.
func (d *DB) SetColumnChoices(ctx context.Context, kind imports.Kind, headers string, layout imports.Layout) error {
	_, err := d.q.Exec(ctx, `
		insert into column_choices (kind, headers_hash, layout) values ($1, sha256($2), $3)
		on conflict (kind, headers_hash) do update set layout = $3`, kind, []byte(headers), layout)
	return err
}
