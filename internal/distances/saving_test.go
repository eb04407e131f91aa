package distances_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/fleetplan/fleetplan/db"
	"github.com/fleetplan/fleetplan/internal/dbtest"
	"github.com/fleetplan/fleetplan/internal/demo"
	"github.com/fleetplan/fleetplan/internal/distances"
	"github.com/fleetplan/fleetplan/internal/fleet"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// A territory is a depot's places, each at a spot that settles its roads.
type territory struct {
	refs   []string
	spots  map[string]int
	closed map[[2]string]bool
	made   int
	timed  bool
}

func (r *territory) add(count int) {
	for range count {
		r.made++
		ref := fmt.Sprint("C", r.made)
		r.refs, r.spots[ref] = append(r.refs, ref), r.made
	}
}

func newTerritory(size int) *territory {
	r := &territory{spots: map[string]int{}, closed: map[[2]string]bool{}, timed: true}
	r.add(size)
	return r
}

// matrix has cells like noise, so that no compression flatters a measurement.
func (r *territory) matrix() fleet.Matrix {
	m := fleet.Matrix{Refs: slices.Clone(r.refs)}
	spots := make([]uint64, len(r.refs))
	for i, ref := range r.refs {
		spots[i] = uint64(r.spots[ref])
	}
	for i, from := range r.refs {
		for j, to := range r.refs {
			noise := rand.NewPCG(spots[i], spots[j]).Uint64()
			metres, seconds := int32(1+noise%90_000), int32(1+noise>>32%9000)
			if i == j {
				metres, seconds = 0, 0
			} else if len(r.closed) > 0 && r.closed[[2]string{from, to}] {
				metres, seconds = fleet.NoRoad, fleet.NoRoad
			}
			if m.Distances = append(m.Distances, metres); r.timed {
				m.Durations = append(m.Durations, seconds)
			}
		}
	}
	return m
}

func (r *territory) change(random *rand.Rand) {
	some := func() string { return r.refs[random.IntN(len(r.refs))] }
	switch n := random.IntN(20); {
	case n < 7:
		r.add(1 + random.IntN(2))
	case n < 11:
		r.made++
		r.spots[some()] = r.made
	case n < 14:
		r.closed[[2]string{some(), some()}] = true
	case n < 17 && len(r.refs) > 5:
		at := random.IntN(len(r.refs))
		r.refs = slices.Delete(r.refs, at, at+1)
	case n < 19:
		random.Shuffle(len(r.refs), func(i, j int) { r.refs[i], r.refs[j] = r.refs[j], r.refs[i] })
		r.add(1)
	default:
		r.timed = !r.timed
	}
}

func openDepot(t testing.TB) (*db.DB, int64) {
	d := dbtest.Open(t)
	return d, must(d.InsertDepot(t.Context(), demo.City(2, 1).Depot))
}

func TestEveryVersionReadsBackWhateverIsChangedWithdrawnOrPruned(t *testing.T) {
	d, depotID := openDepot(t)
	ctx, random, r := t.Context(), rand.New(rand.NewPCG(1, 1)), newTerritory(14)
	saved, pruned := map[int64]fleet.Matrix{}, 0
	for step := range 80 {
		r.change(random)
		m := r.matrix()
		id := must(distances.Save(ctx, d, depotID, "roads", m))
		if _, known := saved[id]; !known {
			saved[id] = m
		}
		if random.IntN(5) == 0 {
			must(0, d.SetMatrixWithdrawn(ctx, id, true))
		}
		if step%9 == 8 {
			pruned += must(d.DeleteUnusedMatrices(ctx, depotID))
		}
		for _, v := range must(d.Matrices(ctx, depotID)) {
			want, size := saved[v.ID], v.Size
			if diff := cmp.Diff(want, must(d.MatrixCells(ctx, v.ID, want.Refs))); diff != "" {
				t.Fatalf("step %d, version %d (-want +got):\n%s", step, v.Version, diff)
			}
			row, column := random.IntN(size), random.IntN(size)
			block, _, err := d.MatrixBlock(ctx, v.ID, row, column, 3, size)
			if err != nil || len(block) != min(3, size-row) || !slices.Equal(block[0], want.Distances[row*size+column:(row+1)*size]) {
				t.Fatalf("step %d, version %d: the block at %d, %d is %v (%v)", step, v.Version, row, column, block, err)
			}
		}
	}
	if pruned < 40 {
		t.Errorf("only %d versions were pruned", pruned)
	}
}

const storedCells = `select
	(select coalesce(sum(length(distances)), 0) from matrix_rows) / 4 +
	(select coalesce(sum(length(distances_to) + length(distances_from)), 0) from matrix_additions) / 4`

func TestOnlyTheRowsAndColumnsThatChangedAreStored(t *testing.T) {
	d, depotID := openDepot(t)
	r := newTerritory(40)
	save := func(m fleet.Matrix, cells int) int64 {
		t.Helper()
		id := must(distances.Save(t.Context(), d, depotID, "roads", m))
		if got := dbtest.Value[int](t, d, storedCells); got != cells {
			t.Errorf("%d cells are stored, want %d", got, cells)
		}
		return id
	}
	original := r.matrix()
	if first := save(original, 1600); save(original, 1600) != first {
		t.Error("the same matrix made a second version")
	}
	r.add(1)
	save(r.matrix(), 1600+2*40)
	r.spots["C7"] = 99
	save(r.matrix(), 1600+2*40+2*41)

	other := newTerritory(40)
	for ref := range other.spots {
		other.spots[ref] += 100
	}
	save(other.matrix(), 2*1600+2*40+2*41)
	save(original, 2*1600+2*40+2*41)

	if must(d.DeleteUnusedMatrices(t.Context(), depotID)); dbtest.Value[int](t, d, storedCells) != 1600 {
		t.Error("pruning left cells that no version has")
	}
}

// BenchmarkGrowth reports the disk that each day's version takes, for 1,000 customers and three more a day.
func BenchmarkGrowth(b *testing.B) {
	const disk = `select sum(pg_total_relation_size(oid))::bigint from pg_class where relkind = 'r' and relname like 'matri%'`
	d, depotID := openDepot(b)
	r := newTerritory(1001)
	must(distances.Save(b.Context(), d, depotID, "roads", r.matrix()))
	whole := dbtest.Value[int](b, d, disk)
	for b.Loop() {
		r.add(3)
		must(distances.Save(b.Context(), d, depotID, "roads", r.matrix()))
	}
	b.ReportMetric(float64(whole)/1e6, "MB/whole")
	b.ReportMetric(float64(dbtest.Value[int](b, d, disk)-whole)/1e6/float64(b.N), "MB/day")
}
