package streetmaps_test

import (
	"bytes"
	"context"
	"errors"
	"io"
	"math/rand/v2"
	"strings"
	"sync/atomic"
	"testing"

	"github.com/fleetplan/fleetplan/db"
	"github.com/fleetplan/fleetplan/internal/app"
	"github.com/fleetplan/fleetplan/internal/apptest"
	"github.com/fleetplan/fleetplan/internal/dbtest"
	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/streetmaps"
	"github.com/fleetplan/fleetplan/internal/streets/streetstest"
)

func street(length int) []byte {
	return streetstest.Draw("ab"+strings.Repeat(" ", length-2)+"c").Way("abc", "").PBF()
}

func extract(file []byte) streetmaps.Extract {
	return streetmaps.Extract{Name: "town.osm.pbf", Body: bytes.NewReader(file)}
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func settled(t *testing.T, a *apptest.App) (status fleet.MapStatus) {
	t.Helper()
	apptest.Eventually(t, "the map", func() bool {
		var err error
		status, err = a.Maps.Status(t.Context())
		must(t, err)
		return status.Newer == nil || !status.Newer.State.Active()
	})
	return status
}

func count(t *testing.T, a *apptest.App, table string) (rows int) {
	t.Helper()
	must(t, a.DB.Pool().QueryRow(t.Context(), "select count(*) from "+table).Scan(&rows))
	return rows
}

func wantKilometres(t *testing.T, maps *streetmaps.Service, want float64) {
	t.Helper()
	m, err := maps.Current(t.Context())
	must(t, err)
	if m == nil || m.Network.Kilometres() < want-0.01 || m.Network.Kilometres() > want+0.01 {
		t.Fatalf("the map is %v, want one with %v km", m, want)
	}
}

func TestAnotherProcessGetsEachMapThroughTheDatabase(t *testing.T) {
	t.Parallel()
	a := apptest.Start(t, func(c *apptest.Config) { c.NoWorkers = true })
	var ready atomic.Int32
	a.Maps.OnReady(func(context.Context) error { ready.Add(1); return nil })
	other, err := app.New(a.DB, app.Config{})
	must(t, err)

	must(t, a.Maps.Add(t.Context(), extract(street(9)))) // the next takes its place before it is prepared
	must(t, a.Maps.Add(t.Context(), extract(street(4))))
	a.StartWorkers(t)
	settled(t, a)
	wantKilometres(t, other.Maps, 0.4)
	apptest.Eventually(t, "the work that follows", func() bool { return ready.Load() == 1 })

	must(t, a.Maps.Add(t.Context(), extract(street(7))))
	settled(t, a)
	wantKilometres(t, other.Maps, 0.7)
	if files := count(t, a, "map_files"); files != 2 {
		t.Errorf("%d files are kept, want one extract and one prepared", files)
	}

	must(t, a.Maps.Remove(t.Context()))
	if m, err := other.Maps.Current(t.Context()); m != nil || err != nil || count(t, a, "map_file_parts") != 0 {
		t.Errorf("after the removal there is %v, %v", m, err)
	}
}

func TestABadMapLeavesTheOldOneInUse(t *testing.T) {
	t.Parallel()
	a := apptest.Start(t)
	must(t, a.Maps.Install(t.Context(), extract(street(4))))

	if err := a.Maps.Add(t.Context(), extract(street(7)[:120])); !errors.As(err, new(fleet.Invalid)) || !strings.Contains(err.Error(), "cut off") {
		t.Errorf("got %v, want to be told that it is cut off", err)
	}
	if files := count(t, a, "map_files"); files != 2 {
		t.Errorf("%d files are kept, want only those of the old map", files)
	}
	must(t, a.Maps.Add(t.Context(), extract(streetstest.Draw("ab").Way("ab", "highway=footway").PBF())))
	if status := settled(t, a); status.Newer == nil || !strings.Contains(status.Newer.Failure, "no streets") {
		t.Errorf("the newer map is %+v, want it to have failed for lack of streets", status.Newer)
	}
	wantKilometres(t, a.Maps, 0.4)
}

func TestTheReachCanBeChangedWithoutAnotherUpload(t *testing.T) {
	t.Parallel()
	a := apptest.Start(t)
	must(t, a.Maps.Install(t.Context(), extract(street(30))))
	id := settled(t, a).InUse.ID
	if err := a.Maps.PrepareAgain(t.Context(), id, 1000); err == nil || !strings.Contains(err.Error(), "No depot has coordinates") {
		t.Errorf("got %v, want to be asked for a depot", err)
	}
	for name, lon := range map[string]float64{"Near": 1, "Far": 5} {
		_, err := a.DB.InsertDepot(t.Context(), fleet.Depot{Place: fleet.Place{Ref: "DEP", Name: name, Position: &fleet.Position{Lat: 1, Lon: lon}}, Unit: fleet.Kilometre, TimeZone: "UTC"})
		must(t, err)
	}
	must(t, a.Maps.PrepareAgain(t.Context(), id, 1000))
	if outside := settled(t, a).Outside; len(outside) != 1 || outside[0].Name != "Far" {
		t.Errorf("outside are %v, want Far", outside)
	}
	wantKilometres(t, a.Maps, 0.1)
}

func TestARestartWithTheSameFileChangesNothing(t *testing.T) {
	t.Parallel()
	a := apptest.Start(t)
	start := func(length int) {
		must(t, a.Maps.AddOnce(t.Context(), "town.osm.pbf", bytes.NewReader(street(length)), 0))
		settled(t, a)
	}
	start(4)
	must(t, a.Maps.Install(t.Context(), extract(street(7))))
	start(4)
	wantKilometres(t, a.Maps, 0.7)
	start(5)
	wantKilometres(t, a.Maps, 0.5)
}

func TestAMapFromAnEarlierReleaseIsPreparedAgain(t *testing.T) {
	t.Parallel()
	a := apptest.Start(t, func(c *apptest.Config) { c.NoWorkers = true })
	must(t, a.Maps.Install(t.Context(), extract(street(4))))
	_, err := a.DB.Pool().Exec(t.Context(), "update street_maps set format = format - 1")
	must(t, err)
	a.StartWorkers(t)
	apptest.Eventually(t, "the new preparation", func() bool { return settled(t, a).InUse != nil })
	wantKilometres(t, a.Maps, 0.4)
}

func TestABackupHoldsTheMapReadyForUse(t *testing.T) {
	t.Parallel()
	maps := func(url string) *streetmaps.Service {
		database, err := db.Open(t.Context(), url)
		must(t, err)
		t.Cleanup(database.Close)
		a, err := app.New(database, app.Config{})
		must(t, err)
		return a.Maps
	}
	from, to := dbtest.URL(t), dbtest.EmptyURL(t)
	must(t, maps(from).Install(t.Context(), extract(street(4))))
	var archive bytes.Buffer
	_, err := db.Backup(t.Context(), from, &archive)
	must(t, err)
	backup, err := db.OpenBackup(bytes.NewReader(archive.Bytes()), int64(archive.Len()))
	must(t, err)
	must(t, backup.Restore(t.Context(), to, false))
	wantKilometres(t, maps(to), 0.4)
}

func TestAFileOfSeveralPartsReadsBack(t *testing.T) {
	t.Parallel()
	a := apptest.Start(t, func(c *apptest.Config) { c.NoWorkers = true })
	want := make([]byte, 5<<19)
	_, _ = rand.NewChaCha8([32]byte{}).Read(want)
	id, size, err := a.DB.InsertMapFile(t.Context(), func(w io.Writer) error { _, err := w.Write(want); return err })
	must(t, err)
	file, err := a.DB.OpenMapFile(t.Context(), id)
	must(t, err)
	if got, err := io.ReadAll(file); err != nil || size != int64(len(want)) || !bytes.Equal(got, want) {
		t.Errorf("read %d bytes of %d, %v", len(got), size, err)
	}
}
