package distances

import (
	"cmp"
	"context"
	"errors"
	"slices"

	"github.com/fleetplan/fleetplan/db"
	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/roads"
)

// Save stores m as a depot's next version, with its health report, and returns its ID.
func Save(ctx context.Context, tx *db.DB, depotID int64, name string, m fleet.Matrix) (int64, error) {
	return saveVersion(ctx, tx, fleet.MatrixVersion{DepotID: depotID, Name: name, Source: fleet.FromFile}, &m, nil)
}

// saveVersion is Save for any source. A router gives a waypoint for each place, and a file none.
func saveVersion(ctx context.Context, tx *db.DB, v fleet.MatrixVersion, m *fleet.Matrix, waypoints []fleet.Waypoint) (int64, error) {
	id, _, err := saving{version: v, matrix: m, waypoints: waypoints}.store(ctx, tx)
	return id, err
}

// A saving is a matrix on its way to become a version.
type saving struct {
	version   fleet.MatrixVersion
	matrix    *fleet.Matrix
	waypoints []fleet.Waypoint
	confirmed bool // someone has said that the cells are right for the places as they are now
}

// store saves only the cells that an earlier version lacks. A file that equals the version in use is that version.
func (s saving) store(ctx context.Context, database *db.DB) (id int64, repeated bool, err error) {
	v := s.version
	inUse, err := database.LatestMatrix(ctx, v.DepotID)
	if err != nil && !errors.Is(err, fleet.ErrNotFound) {
		return 0, false, err
	}
	if v.Health, err = healthOf(ctx, database, v.DepotID, s.matrix, inUse.ID); err != nil {
		return 0, false, err
	}
	v.CreatedBy = fleet.Actor(ctx)
	err = database.InTx(ctx, func(tx *db.DB) error {
		// The lock keeps the earlier version from being pruned, and makes the second of two equal uploads see the first.
		if err := tx.LockDepot(ctx, v.DepotID); err != nil {
			return err
		}
		e, err := s.findEarlier(ctx, tx)
		if err != nil {
			return err
		}
		if s.waypoints == nil {
			if repeated = e.equal && e.InUse && e.Source == v.Source && !s.confirmed; repeated {
				id = e.ID
				return nil
			}
			if s.waypoints, err = s.waypointsOfFile(ctx, tx, e); err != nil {
				return err
			}
		}
		if e.ID == 0 {
			id, err = tx.InsertMatrix(ctx, v, s.matrix, s.waypoints)
		} else {
			id, err = tx.InsertMatrixAfter(ctx, v, s.matrix, s.waypoints, e.ID, e.kept)
		}
		return err
	})
	return id, repeated, err
}

// An earlier version is the one that a matrix is stored against. It is zero for a depot's first.
type earlier struct {
	fleet.MatrixVersion
	waypoints  []fleet.Waypoint
	difference *roads.Difference
	kept       []int
	equal      bool
}

// findEarlier compares a few rows at a time, so that two matrices are never in memory together.
func (s saving) findEarlier(ctx context.Context, tx *db.DB) (e earlier, err error) {
	if e.MatrixVersion, err = tx.MatrixLike(ctx, s.version, s.matrix); errors.Is(err, fleet.ErrNotFound) {
		return e, nil
	} else if err != nil {
		return e, err
	}
	var refs []string
	if refs, e.waypoints, err = tx.MatrixWaypoints(ctx, e.ID); err != nil {
		return e, err
	}
	e.difference = roads.NewDifference(s.matrix, refs)
	const height = 250
	for first := 0; first < len(refs); first += height {
		distances, durations, err := tx.MatrixBlock(ctx, e.ID, first, 0, height, len(refs))
		if err != nil {
			return e, err
		}
		if durations == nil {
			durations = make([][]int32, len(distances))
		}
		for i := range distances {
			e.difference.Compare(first+i, distances[i], durations[i])
		}
	}
	e.kept = e.difference.Kept()
	e.equal = len(e.kept) == len(refs) && !slices.Contains(e.kept, roads.Absent) && e.Timed == (s.matrix.Durations != nil)
	return e, nil
}

// waypointsOfFile takes each place to have been measured where it is now, unless its cells are those of the earlier
// version. Otherwise uploading an old file again would pass a moved customer's distances off as new.
func (s saving) waypointsOfFile(ctx context.Context, tx *db.DB, e earlier) ([]fleet.Waypoint, error) {
	places, err := depotPlaces(ctx, tx, s.version.DepotID)
	if err != nil {
		return nil, err
	}
	waypoints := make([]fleet.Waypoint, len(s.matrix.Refs))
	for i, place := range roads.InOrderOf(s.matrix, places) {
		now := fleet.Waypoint{Address: place.Address}
		if place.Position != nil {
			now.Position = *place.Position
		}
		if waypoints[i] = now; e.ID == 0 || s.confirmed {
			continue
		}
		if row := e.difference.Copied(i); row != roads.Absent {
			was := e.waypoints[row]
			waypoints[i] = fleet.Waypoint{Position: cmp.Or(was.Position, now.Position), Address: cmp.Or(was.Address, now.Address), Snap: was.Snap}
		}
	}
	return waypoints, nil
}
