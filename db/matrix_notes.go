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

// EraseFromMatrices removes a customer's name and position from its depot's matrices, which keep its id and cells.
// Call it in a transaction, while the customer still has its name.
func (d *DB) EraseFromMatrices(ctx context.Context, customerID int64) error {
	const ofCustomer = ` customers c join matrices m using (depot_id) where c.id = $1 and t.matrix_id = m.id and `
	for _, statement := range []string{
		`update matrix_rows t set lat = null, lon = null from` + ofCustomer + `t.ref = c.ref`,
		// These are the notes that quote coordinates.
		`delete from matrix_notes t using` + ofCustomer + `t.kind = 'swapped_coordinates' and strpos(t.message, c.ref) > 0`,
		`update matrix_notes t set message = replace(replace(t.message, c.name || ' (' || c.ref || ')', c.ref), '"' || c.name || '"', c.ref)
			from` + ofCustomer + `c.name <> '' and strpos(t.message, c.name) > 0`,
	} {
		if _, err := d.q.Exec(ctx, statement, customerID); err != nil {
			return err
		}
	}
	return nil
}
