package streets_test

import (
	"fmt"
	"io"
	"net/http"
	"os"
	"strings"
	"testing"
	"time"

	"github.com/paulmach/orb"

	"github.com/fleetplan/fleetplan/internal/osrmtest"
)

// benchmarkOSRM has OSRM do the same work, if it is on the PATH and FLEETPLAN_OSRM_PROFILE names its car.lua.
func benchmarkOSRM(b *testing.B, file []byte, places []orb.Point) {
	osrmtest.NeedReal(b)
	profile, folder := os.Getenv("FLEETPLAN_OSRM_PROFILE"), b.TempDir()
	if profile == "" {
		b.Skip("FLEETPLAN_OSRM_PROFILE is not set")
	}
	b.Run("prepare", func(b *testing.B) {
		var cpu time.Duration
		for b.Loop() {
			cpu += osrmtest.PrepareReal(b, folder, file, profile)
		}
		b.ReportMetric(cpu.Seconds()/float64(b.N), "cpu-s/op")
	})
	b.Run("table of 1000", func(b *testing.B) {
		url, stop := osrmtest.StartReal(b, folder, "--max-table-size", fmt.Sprint(len(places)))
		var points []string
		for _, place := range places {
			points = append(points, fmt.Sprintf("%.6f,%.6f", place.Lon(), place.Lat()))
		}
		for b.Loop() {
			response, err := http.Get(url + "/table/v1/driving/" + strings.Join(points, ";") + "?annotations=distance,duration&skip_waypoints=true")
			if err != nil {
				b.Fatal(err)
			}
			if _, err := io.Copy(io.Discard, response.Body); err != nil || response.StatusCode != http.StatusOK {
				b.Fatalf("OSRM answered %s, %v", response.Status, err)
			}
			_ = response.Body.Close()
		}
		b.ReportMetric(stop().Seconds()/float64(b.N), "cpu-s/op")
	})
}
