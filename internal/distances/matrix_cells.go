package distances

import (
	"context"
	"io"

	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/roads"
	"github.com/fleetplan/fleetplan/internal/roads/matrixfile"
)

// matrixPlaces returns the places of a matrix's rows. A label that is none of the depot's gives a place without a name.
func (s *Service) matrixPlaces(ctx context.Context, v fleet.MatrixVersion) ([]fleet.Place, error) {
	refs, err := s.db.MatrixRefs(ctx, v.ID)
	if err != nil {
		return nil, err
	}
	known, err := depotPlaces(ctx, s.db, v.DepotID)
	if err != nil {
		return nil, err
	}
	return roads.InOrderOf(&fleet.Matrix{Refs: refs}, known), nil
}

// A WindowRequest asks for a rectangle of a matrix's cells.
type WindowRequest struct {
	From, To      string // the refs of its first row and column; by default, or if unknown, the matrix's first
	Height, Width int
}

// MatrixWindow returns a rectangle of cells, and reads no others.
func (s *Service) MatrixWindow(ctx context.Context, v fleet.MatrixVersion, request WindowRequest) (fleet.MatrixWindow, error) {
	places, err := s.matrixPlaces(ctx, v)
	if err != nil {
		return fleet.MatrixWindow{}, err
	}
	index := (&fleet.Matrix{Refs: roads.Refs(places)}).Index()
	w := fleet.MatrixWindow{Places: places, Row: index[request.From], Column: index[request.To]}
	w.Distances, w.Durations, err = s.db.MatrixBlock(ctx, v.ID, w.Row, w.Column, request.Height, request.Width)
	return w, err
}

// WriteDistances writes a matrix as CSV that UploadMatrix reads back unchanged.
func (s *Service) WriteDistances(ctx context.Context, w io.Writer, id int64, unit fleet.Unit) error {
	refs, err := s.db.MatrixRefs(ctx, id)
	if err != nil {
		return err
	}
	return s.writeRows(ctx, matrixfile.NewDistanceWriter(w, refs, unit), id, refs, false)
}

// WriteTimes writes the driving times of a matrix that has them.
func (s *Service) WriteTimes(ctx context.Context, w io.Writer, id int64) error {
	refs, err := s.db.MatrixRefs(ctx, id)
	if err != nil {
		return err
	}
	return s.writeRows(ctx, matrixfile.NewTimeWriter(w, refs), id, refs, true)
}

// writeRows reads a few rows at a time, so that a slow download holds neither a connection nor the matrix.
func (s *Service) writeRows(ctx context.Context, out *matrixfile.Writer, id int64, refs []string, times bool) error {
	const height = 100
	for row := 0; row < len(refs); row += height {
		block, durations, err := s.db.MatrixBlock(ctx, id, row, 0, height, len(refs))
		if err != nil {
			return err
		}
		if times {
			block = durations
		}
		for i, cells := range block {
			out.Write(refs[row+i], cells)
		}
	}
	return out.Close()
}
