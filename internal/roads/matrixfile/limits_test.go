package matrixfile_test

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/roads"
	"github.com/fleetplan/fleetplan/internal/roads/matrixfile"
	"github.com/fleetplan/fleetplan/internal/roads/roadstest"
)

// An endless file counts how much of it was read.
type endless struct {
	line    func(n int) string
	pending bytes.Buffer
	lines   int
	read    int
}

func (e *endless) Read(p []byte) (int, error) {
	for ; e.pending.Len() < len(p); e.lines++ {
		e.pending.WriteString(e.line(e.lines))
	}
	e.read += len(p)
	return e.pending.Read(p)
}

func TestEndlessFilesAreRefusedEarly(t *testing.T) {
	same := func(text string) func(int) string { return func(int) string { return text } }
	for _, c := range []struct {
		name, start string
		line        func(int) string
		word        string
	}{
		{"too wide", "", same(strings.Repeat("1,", roads.MaxPlaces+20) + "\n"), "limit"},
		{"too long", "", same("1,2,3,4,5\n"), "limit"},
		{"pairs of too many places", "from,to,km\n", func(n int) string { return fmt.Sprintf("A,B%d,1\n", n) }, "limit"},
		{"pairs that are all wrong", "from,to,km\n", same("A,B,far\n"), "more faults follow"},
		{"too many JSON rows", `{"distances":[`, same("[1],"), "limit"},
		{"one JSON row", `{"distances":[[`, same("1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,"), "limit"},
		{"nested JSON", "{", same(`"sources_to_targets":{`), "no matrix"},
	} {
		t.Run(c.name, func(t *testing.T) {
			file := &endless{line: c.line}
			_, _, err := matrixfile.Read("m", io.MultiReader(strings.NewReader(c.start), file), matrixfile.Options{Unit: fleet.Metre})
			roadstest.WantFault(t, err, c.word)
			if file.read > 20<<20 {
				t.Errorf("read %d bytes before refusing", file.read)
			}
		})
	}
}

func TestNamingManyPlacesDoesNotAllocateTheirSquare(t *testing.T) {
	refs := roads.Refs(roadstest.Town(5000))
	var pairs strings.Builder
	for pair := range slices.Chunk(refs, 2) {
		pairs.WriteString(strings.Join(pair, ",") + ",1\n")
	}
	for name, file := range map[string]string{
		"a header":       "," + strings.Join(refs, ",") + "\nS0,0,1\nS1,1,0",
		"labels alone":   "," + strings.Join(refs, ",") + "\nS0,0,1\n" + strings.Join(refs[1:], "\n"),
		"pairs":          "from,to,m\n" + pairs.String(),
		"rows of a JSON": "[" + strings.Repeat("[],", 4999) + "[]]",
	} {
		t.Run(name, func(t *testing.T) {
			var before, after runtime.MemStats
			runtime.ReadMemStats(&before)
			_, _, err := matrixfile.Read("m", stream(file), matrixfile.Options{Unit: fleet.Metre})
			runtime.ReadMemStats(&after)
			roadstest.WantFault(t, err)
			if allocated := after.TotalAlloc - before.TotalAlloc; allocated > 50<<20 {
				t.Errorf("allocated %d MB", allocated>>20)
			}
		})
	}
}

func FuzzRead(f *testing.F) {
	for _, s := range shapes {
		f.Add([]byte(s.file), true)
		f.Add([]byte(s.file), false)
	}
	f.Fuzz(func(t *testing.T, file []byte, knowPlaces bool) {
		options := matrixfile.Options{Unit: fleet.Kilometre, TimeUnit: matrixfile.Minute}
		if knowPlaces {
			options.Places, options.Transposed = trio, true
		}
		m, _, err := matrixfile.Read("m", bytes.NewReader(file), options)
		wantSoundOrRefused(t, m, err)
		roads.Check(&m, roads.Complete(&m, trio), fleet.Mile)

		m = fleet.Matrix{Refs: roads.Refs(trio), Distances: trioDistances}
		_, err = matrixfile.ReadTimes(&m, "t", bytes.NewReader(file), options)
		wantSoundOrRefused(t, m, err)
	})
}

func wantSoundOrRefused(t *testing.T, m fleet.Matrix, err error) {
	t.Helper()
	if err != nil {
		if _, ok := errors.AsType[fleet.Invalid](err); !ok {
			t.Fatalf("not a fault of the file: %v", err)
		}
		return
	}
	size := len(m.Refs)
	if size == 0 || len(m.Index()) != size || slices.Contains(m.Refs, "") {
		t.Fatalf("refs %q", m.Refs)
	}
	if len(m.Distances) != size*size || m.Durations != nil && len(m.Durations) != size*size {
		t.Fatalf("%d distances and %d durations for %d refs", len(m.Distances), len(m.Durations), size)
	}
	if slices.Min(slices.Concat(m.Distances, m.Durations)) < 0 {
		t.Fatalf("a negative cell in %v", m)
	}
}
