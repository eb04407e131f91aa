package matrixfile_test

import (
	"bytes"
	"flag"
	"testing"

	"github.com/google/go-cmp/cmp"
	"pgregory.net/rapid"

	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/roads/matrixfile"
	"github.com/fleetplan/fleetplan/internal/roads/roadstest"
)

func TestWhatIsWrittenReadsBackUnchanged(t *testing.T) {
	if flag.Lookup("rapid.seed").Value.String() == "0" {
		_ = flag.Set("rapid.seed", "1") // the same cases on every run, unless a seed is asked for
	}
	awkward := []string{"0012", "12", "1E3", "0", "1", "2", "1.5", "2.5", "=Best=", "-", "a,b", "a;b", `"q"`, "Bäckerei", "from", "to", "km", "NA", "x"}
	rapid.Check(t, func(t *rapid.T) {
		m := fleet.Matrix{Refs: rapid.SliceOfNDistinct(rapid.SampledFrom(awkward), 2, 7, rapid.ID).Draw(t, "refs")}
		size := len(m.Refs)
		for i := range size * size {
			distance, duration := rapid.Int32Range(1, 90_000).Draw(t, "metres"), rapid.Int32Range(1, 9000).Draw(t, "seconds")
			if i%(size+1) == 0 {
				distance, duration = 0, 0
			} else if i > 1 && rapid.IntRange(0, 4).Draw(t, "closed") == 4 {
				distance, duration = fleet.NoRoad, fleet.NoRoad
			}
			m.Distances, m.Durations = append(m.Distances, distance), append(m.Durations, duration)
		}
		unit := rapid.SampledFrom([]fleet.Unit{fleet.Kilometre, fleet.Mile}).Draw(t, "unit")

		var distances, times bytes.Buffer
		for w, cells := range map[*matrixfile.Writer][]int32{
			matrixfile.NewDistanceWriter(&distances, m.Refs, unit): m.Distances,
			matrixfile.NewTimeWriter(&times, m.Refs):               m.Durations,
		} {
			for i, ref := range m.Refs {
				w.Write(ref, cells[i*size:(i+1)*size])
			}
			if err := w.Close(); err != nil {
				t.Fatal(err)
			}
		}
		t.Log(distances.String())

		options := matrixfile.Options{Places: roadstest.PlacesOf(m.Refs[:rapid.IntRange(0, size).Draw(t, "known")]...)}
		got, _, err := matrixfile.Read("d.csv", &distances, options)
		if err == nil {
			_, err = matrixfile.ReadTimes(&got, "t.csv", &times, options)
		}
		if diff := cmp.Diff(m, got); err != nil || diff != "" {
			t.Fatalf("%v\n%s", err, diff)
		}
	})
}
