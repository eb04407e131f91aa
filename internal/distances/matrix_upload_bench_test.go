package distances_test

import (
	"fmt"
	"io"
	"math/rand/v2"
	"os"
	"path/filepath"
	"runtime/debug"
	"runtime/metrics"
	"testing"
	"time"

	"github.com/fleetplan/fleetplan/internal/dbtest"
	"github.com/fleetplan/fleetplan/internal/distances"
	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/jobs"
	"github.com/fleetplan/fleetplan/internal/roads"
	"github.com/fleetplan/fleetplan/internal/roads/matrixfile"
	"github.com/fleetplan/fleetplan/internal/streetmaps"
)

// BenchmarkUploadMatrix imports a labelled square in kilometres into Postgres, health report included.
func BenchmarkUploadMatrix(b *testing.B) {
	for _, size := range []int{1000, 2500, 5000} {
		b.Run(fmt.Sprint(size), func(b *testing.B) {
			service, depotID, places := depotOfSize(b, size)
			file := squareFile(b, places)
			peak := watchMemory()
			for b.Loop() {
				// MultiReader hides that the file can seek, which an upload cannot.
				body := io.MultiReader(io.NewSectionReader(file, 0, 1<<40))
				v, err := service.UploadMatrix(b.Context(), distances.MatrixUpload{
					DepotID: depotID, Distances: distances.MatrixFile{Name: "matrix.csv", Body: body},
				})
				if err != nil || v.Size != size || len(v.Warnings()) > 0 {
					b.Fatalf("got %+v, %v", v, err)
				}
			}
			b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(b.N*size*size), "ns/cell")
			b.ReportMetric(float64(peak())/1e6, "peak-MB")
		})
	}
}

func depotOfSize(b *testing.B, size int) (service *distances.Service, depotID int64, places []fleet.Place) {
	b.Helper()
	random := rand.New(rand.NewPCG(1, 2))
	customers := make([]fleet.Customer, size)
	for i := range customers {
		customers[i].Place = fleet.Place{Ref: fmt.Sprintf("C%d", i), Position: &fleet.Position{Lat: 50 + random.Float64(), Lon: 3 + 2*random.Float64()}}
		places = append(places, customers[i].Place)
	}
	database := dbtest.Open(b)
	depotID, err := database.InsertDepot(b.Context(), fleet.Depot{Place: places[0], Unit: fleet.Kilometre, TimeZone: "UTC"})
	if err == nil {
		_, err = database.UpsertCustomers(b.Context(), depotID, customers[1:])
	}
	if err != nil {
		b.Fatal(err)
	}
	queue, err := jobs.New(database, jobs.Config{})
	if err != nil {
		b.Fatal(err)
	}
	return distances.New(database, queue, streetmaps.New(database, queue), distances.Config{}), depotID, places
}

func squareFile(b *testing.B, places []fleet.Place) *os.File {
	b.Helper()
	file, err := os.Create(filepath.Join(b.TempDir(), "matrix.csv"))
	if err != nil {
		b.Fatal(err)
	}
	b.Cleanup(func() { _ = file.Close() })
	random := rand.New(rand.NewPCG(3, 4))
	out, row := matrixfile.NewDistanceWriter(file, roads.Refs(places), fleet.Kilometre), make([]int32, len(places))
	for _, from := range places {
		for j, to := range places {
			row[j] = int32(float64(from.Position.StraightLine(*to.Position)) * (1.2 + 0.2*random.Float64()))
		}
		out.Write(from.Ref, row)
	}
	if err := out.Close(); err != nil {
		b.Fatal(err)
	}
	return file
}

// watchMemory samples all the memory that the Go runtime holds. Its result stops that and returns the peak.
func watchMemory() (peak func() uint64) {
	debug.FreeOSMemory()
	stop, result := make(chan struct{}), make(chan uint64)
	go func() {
		samples := []metrics.Sample{{Name: "/memory/classes/total:bytes"}, {Name: "/memory/classes/heap/released:bytes"}}
		var most uint64
		for {
			metrics.Read(samples)
			most = max(most, samples[0].Value.Uint64()-samples[1].Value.Uint64())
			select {
			case <-stop:
				result <- most
				return
			case <-time.After(5 * time.Millisecond):
			}
		}
	}()
	return func() uint64 {
		close(stop)
		return <-result
	}
}
