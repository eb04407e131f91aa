package db_test

import (
	"errors"
	"slices"
	"testing"

	"github.com/google/go-cmp/cmp"
	"golang.org/x/sync/errgroup"

	"github.com/fleetplan/fleetplan/db"
	"github.com/fleetplan/fleetplan/internal/dbtest"
	"github.com/fleetplan/fleetplan/internal/demo"
	"github.com/fleetplan/fleetplan/internal/fleet"
)

func matrixDatabase(t *testing.T) (*db.DB, fleet.MatrixVersion, *fleet.Matrix) {
	t.Helper()
	d := dbtest.Open(t)
	depotID, err := d.InsertDepot(t.Context(), demo.City(2, 1).Depot)
	if err != nil {
		t.Fatal(err)
	}
	return d, fleet.MatrixVersion{DepotID: depotID, Name: "roads", Source: fleet.FromFile}, &fleet.Matrix{
		Refs:      []string{"D", "0012", "12"},
		Distances: []int32{0, 1, 2, 3, 0, 4, fleet.NoRoad, 6, 0},
		Durations: []int32{0, 10, 20, 30, 0, 40, fleet.NoRoad, 60, 0},
	}
}

func TestASubsetOfAMatrixHasItsOwnRowsAndColumns(t *testing.T) {
	d, v, m := matrixDatabase(t)
	id, err := d.InsertMatrix(t.Context(), v, m, nil)
	if err != nil {
		t.Fatal(err)
	}
	got, err := d.MatrixCells(t.Context(), id, []string{"12", "unknown", "D", "12"})
	want := fleet.Matrix{Refs: []string{"D", "12"}, Distances: []int32{0, 2, fleet.NoRoad, 0}, Durations: []int32{0, 20, fleet.NoRoad, 0}}
	if diff := cmp.Diff(want, got); err != nil || diff != "" {
		t.Errorf("%v\n%s", err, diff)
	}
	if got, err := d.MatrixCells(t.Context(), id, []string{"unknown"}); err != nil || len(got.Refs) != 0 {
		t.Errorf("got %v, %v for no known ref", got, err)
	}
	if _, err := d.MatrixCells(t.Context(), id+1, m.Refs); !errors.Is(err, fleet.ErrNotFound) {
		t.Errorf("got %v for a matrix that does not exist", err)
	}
}

func TestMatricesSavedAtOnceGetVersionsInTurn(t *testing.T) {
	d, v, m := matrixDatabase(t)
	var group errgroup.Group
	for range 4 {
		group.Go(func() error {
			_, err := d.InsertMatrix(t.Context(), v, m, nil)
			return err
		})
	}
	if err := group.Wait(); err != nil {
		t.Fatal(err)
	}
	versions, err := d.Matrices(t.Context(), v.DepotID)
	var numbers []int
	for _, v := range versions {
		numbers = append(numbers, v.Version)
	}
	if err != nil || !slices.Equal(numbers, []int{4, 3, 2, 1}) {
		t.Errorf("got %v, %v", numbers, err)
	}
}

func TestAMatrixThatFailsHalfwayLeavesNoVersion(t *testing.T) {
	d, v, m := matrixDatabase(t)
	m.Refs[2] = m.Refs[0]
	if _, err := d.InsertMatrix(t.Context(), v, m, nil); err == nil {
		t.Fatal("a ref was stored twice")
	}
	if _, err := d.LatestMatrix(t.Context(), v.DepotID); !errors.Is(err, fleet.ErrNotFound) {
		t.Errorf("got %v, want no version", err)
	}
}

func TestErasingACustomerTakesItsNameAndPositionFromMatrices(t *testing.T) {
	d, v, m := matrixDatabase(t)
	ctx := t.Context()
	customerID, err := d.InsertCustomer(ctx, fleet.Customer{DepotID: v.DepotID, Place: fleet.Place{Ref: "0012", Name: "Bakery"}})
	if err != nil {
		t.Fatal(err)
	}
	v.Health = []fleet.Note{{Kind: fleet.NoteSwapped, Message: "Bakery (0012) at 1, 2"}, {Kind: fleet.NoteNoRoad, Message: "D to Bakery (0012)"}}
	there := fleet.Waypoint{Position: fleet.Position{Lat: 1, Lon: 2}}
	id, err := d.InsertMatrix(ctx, v, m, []fleet.Waypoint{there, there, there})
	if err = errors.Join(err, d.EraseCustomer(ctx, customerID)); err != nil {
		t.Fatal(err)
	}
	if v, err = d.Matrix(ctx, id); err != nil || !slices.Equal(v.Health, []fleet.Note{{Kind: fleet.NoteNoRoad, Message: "D to 0012"}}) {
		t.Errorf("got %v, %v", v.Health, err)
	}
	if _, waypoints, err := d.MatrixWaypoints(ctx, id); err != nil || !slices.Equal(waypoints, []fleet.Waypoint{there, {}, there}) {
		t.Errorf("got %v, %v", waypoints, err)
	}
}
