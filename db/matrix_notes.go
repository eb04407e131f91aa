package db

import (
	"context"

	"github.com/jackc/pgx/v5"

	"github.com/fleetplan/fleetplan/internal/fleet"
)

// A notePart is one of a matrix's two lists of notes.
type notePart string

const (
	sourceNotes notePart = "source"
	healthNotes notePart = "health"
)

// notesOfMatrix is a column for a select from matrices, which scans into a []fleet.Note.
func notesOfMatrix(part notePart) string {
	return `(select json_agg(json_build_object('Kind', kind, 'Message', message) order by sequence)
		from matrix_notes where matrix_id = matrices.id and part = '` + string(part) + `')`
}

func (d *DB) copyMatrixNotes(ctx context.Context, matrixID int64, part notePart, notes []fleet.Note) error {
	_, err := d.q.CopyFrom(ctx, pgx.Identifier{"matrix_notes"}, []string{"matrix_id", "part", "sequence", "kind", "message"},
		pgx.CopyFromSlice(len(notes), func(i int) ([]any, error) {
			return []any{matrixID, string(part), i, notes[i].Kind, notes[i].Message}, nil
		}))
	return err
}

// ReplaceMatrixHealth stores a new health report of a matrix.
func (d *DB) ReplaceMatrixHealth(ctx context.Context, matrixID int64, health []fleet.Note) error {
	return d.InTx(ctx, func(tx *DB) error {
		if err := affected(tx.q.Exec(ctx, `select from matrices where id = $1 for no key update`, matrixID)); err != nil {
			return err
		}
		if _, err := tx.q.Exec(ctx, `delete from matrix_notes where matrix_id = $1 and part = $2`, matrixID, healthNotes); err != nil {
			return err
		}
		return tx.copyMatrixNotes(ctx, matrixID, healthNotes, health)
	})
}
