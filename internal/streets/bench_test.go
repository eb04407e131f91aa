package streets_test

import (
	"bytes"
	"io"
	"math/rand/v2"
	"os"
	"path/filepath"
	"testing"

	"github.com/paulmach/orb"

	"github.com/fleetplan/fleetplan/internal/streets"
	"github.com/fleetplan/fleetplan/internal/streets/network"
	"github.com/fleetplan/fleetplan/internal/streets/streetstest"
)

func BenchmarkMalta(b *testing.B) {
	shared := os.Getenv("FLEETPLAN_SHARED")
	if shared == "" {
		b.Skip("FLEETPLAN_SHARED is not set")
	}
	file, err := os.ReadFile(filepath.Join(shared, "maps", "malta.osm.pbf"))
	if err != nil {
		b.Fatal(err)
	}
	places := benchmarkMap(b, file)
	b.Run("OSRM", func(b *testing.B) { benchmarkOSRM(b, file, places) })
}

func BenchmarkTown(b *testing.B) { benchmarkMap(b, streetstest.Region(20_000, 1)) }

// BenchmarkRegion takes minutes and gigabytes, so it runs only when asked for.
func BenchmarkRegion(b *testing.B) {
	if os.Getenv("FLEETPLAN_LARGE") == "" {
		b.Skip("FLEETPLAN_LARGE is not set")
	}
	benchmarkMap(b, streetstest.Region(2_000_000, 1))
}

// benchmarkMap returns the places of its table.
func benchmarkMap(b *testing.B, file []byte) []orb.Point {
	var m *streets.Map
	var err error
	step := func(name string, do func(), report func(*testing.B)) {
		b.Run(name, func(b *testing.B) {
			before, _ := usage()
			for b.Loop() {
				if do(); err != nil {
					b.Fatal(err)
				}
			}
			after, _ := usage()
			b.ReportMetric((after-before)/float64(b.N), "cpu-s/op")
			report(b)
		})
	}
	step("prepare", func() { m, err = streets.Prepare(b.Context(), bytes.NewReader(file), streets.Options{}) }, func(b *testing.B) {
		_, peak := usage()
		b.ReportMetric(peak, "peak-MB")
	})
	if m == nil {
		b.Skip("the other steps need the first")
	}
	places := placesOn(m.Network, 1000)
	step("table of 1000", func() {
		router := m.Network.Router(network.Van)
		joins := make([]network.Join, len(places))
		for i, place := range places {
			joins[i] = router.Join(place, nil)
		}
		err = router.Table(b.Context(), joins, joins, func(int, []network.Leg) {})
	}, func(*testing.B) {})

	stored, err := os.Create(filepath.Join(b.TempDir(), "map"))
	if err != nil {
		b.Fatal(err)
	}
	defer stored.Close()
	if err := m.Write(stored); err != nil {
		b.Fatal(err)
	}
	size, _ := stored.Seek(0, io.SeekCurrent)
	step("load", func() { m, err = streets.Load(io.NewSectionReader(stored, 0, size)) }, func(b *testing.B) { b.ReportMetric(float64(size)/1e6, "stored-MB") })
	return places
}

// placesOn picks the starts of random streets.
func placesOn(n *network.Network, count int) (places []orb.Point) {
	all, random := n.Streets(n.Bound(), 1e6, network.MaxSegments), rand.New(rand.NewPCG(1, 0))
	for range count {
		places = append(places, all[random.IntN(len(all))].Line[0])
	}
	return places
}
