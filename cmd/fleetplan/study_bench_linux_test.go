package main

import (
	"flag"
	"fmt"
	"math/rand/v2"
	"os"
	"regexp"
	"runtime"
	"strconv"
	"syscall"
	"testing"
	"time"

	"golang.org/x/sync/errgroup"

	"github.com/fleetplan/fleetplan/db"
	"github.com/fleetplan/fleetplan/internal/app"
	"github.com/fleetplan/fleetplan/internal/apptest"
	"github.com/fleetplan/fleetplan/internal/dbtest"
	"github.com/fleetplan/fleetplan/internal/demo"
	"github.com/fleetplan/fleetplan/internal/dispatch"
	"github.com/fleetplan/fleetplan/internal/distances"
	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/planning"
	"github.com/fleetplan/fleetplan/internal/ranges"
	"github.com/fleetplan/fleetplan/planner"
)

var (
	studyDays       = flag.Int("study.days", 20, "days in BenchmarkStudy")
	studyStops      = flag.Int("study.stops", 100, "stops on each")
	studySeconds    = flag.Float64("study.seconds", 0, "search time of each day (default: the application's)")
	studySingles    = flag.Int("study.singles", 24, "cells that are set against a single plan")
	studySingle     = flag.Duration("study.single", 5*time.Second, "search time of a single plan")
	studyIterations = flag.Int("study.iterations", 8000, "fixed search in the runs that show growth; those that compare workers take four times as much")
)

// BenchmarkStudy runs studies of 8 values on worker processes. The runs that are compared with each other
// do a fixed amount of work, since a search by the clock would take as long however little it got done.
func BenchmarkStudy(b *testing.B) {
	b.Run("month", func(b *testing.B) {
		bench := newStudyBench(b, *studyDays)
		var run studyRun
		for b.Loop() {
			run = bench.run(*studyDays, 0, runtime.GOMAXPROCS(0))
		}
		gap, missed := bench.gapToSinglePlans(run.id)
		b.ReportMetric(run.seconds, "s")
		b.ReportMetric(run.stored, "stored-MB")
		b.ReportMetric(gap, "mean-gap-%")
		b.ReportMetric(float64(missed), "fits-missed")
	})
	b.Run("tenfold", func(b *testing.B) {
		bench := newStudyBench(b, 10**studyDays)
		var few, many studyRun
		for b.Loop() {
			few, many = bench.run(*studyDays, *studyIterations, 1), bench.run(10**studyDays, *studyIterations, 1)
		}
		b.ReportMetric(many.seconds/few.seconds, "x-time")
		b.ReportMetric(many.stored/few.stored, "x-storage")
		b.ReportMetric(few.memory, "worker-MB")
		b.ReportMetric(many.memory, "worker-MB-tenfold")
	})
	b.Run("workers", func(b *testing.B) {
		bench := newStudyBench(b, *studyDays)
		var one, two studyRun
		for b.Loop() {
			one, two = bench.run(*studyDays, 4**studyIterations, 1), bench.run(*studyDays, 4**studyIterations, 1, 1)
		}
		b.ReportMetric(one.seconds, "s-one")
		b.ReportMetric(one.seconds/two.seconds, "x-two")
	})
}

type studyBench struct {
	*site
	app     *app.App // without workers
	request fleet.StudyRequest
}

// newStudyBench saves days that each have a random three quarters of a generated town's customers.
func newStudyBench(b *testing.B, days int) studyBench {
	url := dbtest.URL(b)
	s := studyBench{site: &site{t: b, url: url, env: []string{"DATABASE_URL=" + url}}}
	s.connect()
	ctx, town, random := b.Context(), demo.City(*studyStops*4/3, 1), rand.New(rand.NewPCG(1, 0))
	first, saved := fleet.Date{Year: 2020, Month: time.January, Day: 1}, make([]fleet.Day, days)
	for i := range saved {
		orders := town.Day().Orders
		random.Shuffle(len(orders), func(a, b int) { orders[a], orders[b] = orders[b], orders[a] })
		saved[i] = fleet.Day{Date: first.AddDays(i), Orders: orders[:*studyStops]}
	}
	s.must(s.db.InTx(ctx, func(tx *db.DB) error {
		_, err := dispatch.SaveTown(ctx, tx, town)
		s.must(err)
		s.must(dispatch.SaveDays(ctx, tx, 1, town.Customers, saved))
		_, err = distances.Save(ctx, tx, 1, "Streets", town.Matrix)
		return err
	}))
	var err error
	s.app, err = app.New(s.db, app.Config{})
	s.must(err)

	// From the farthest customer's round trip, where days are hard, to twice that.
	var farthest fleet.Metres
	for i := range town.Matrix.Refs {
		farthest = max(farthest, fleet.Metres(town.Matrix.Distances[i]+town.Matrix.Distances[i*len(town.Matrix.Refs)]))
	}
	s.request = fleet.StudyRequest{DepotID: 1, From: first, Seed: 1}
	for i := range fleet.Metres(8) {
		s.request.Values = append(s.request.Values, farthest+i*farthest/7)
	}
	return s
}

// A studyRun took seconds from being asked for to its end. The other figures are megabytes.
type studyRun struct {
	id                      int64
	seconds, stored, memory float64
}

// run studies some days on one worker for each number of cores. Without iterations it searches by the clock.
func (s studyBench) run(days, iterations int, cores ...int) (run studyRun) {
	var pids []int
	for _, count := range cores {
		cmd := s.command(genuine, "worker", "--metrics-addr", "127.0.0.1:0")
		cmd.Env = append(cmd.Env, fmt.Sprint("GOMAXPROCS=", count), "FLEETPLAN_RESCUE_AFTER=20s")
		worker := apptest.Launch(s.t, cmd)
		worker.Client()
		pids = append(pids, cmd.Process.Pid)
		defer func() { worker.Signal(syscall.SIGTERM); worker.Wait() }()
	}
	const size = `select sum(pg_total_relation_size(relid))::float8 / 1e6 from pg_stat_user_tables`
	request, before, began := s.request, dbtest.Value[float64](s.t, s.db, size), time.Now()
	if request.To, request.Iterations = request.From.AddDays(days-1), iterations; iterations == 0 {
		request.Seconds = *studySeconds
	}
	var err error
	run.id, err = s.app.Studies.Start(s.t.Context(), request)
	s.must(err)
	for s.count("study_days where state in ('queued', 'running')") > 0 {
		time.Sleep(100 * time.Millisecond)
	}
	run.seconds, run.stored = time.Since(began).Seconds(), dbtest.Value[float64](s.t, s.db, size)-before
	if failed := s.count("study_days where state <> 'done'"); failed > 0 {
		s.t.Fatalf("%d days have failed", failed)
	}
	status, err := os.ReadFile(fmt.Sprintf("/proc/%d/status", pids[0]))
	s.must(err)
	peak, err := strconv.ParseFloat(string(regexp.MustCompile(`VmHWM:\s*(\d+)`).FindSubmatch(status)[1]), 64)
	s.must(err)
	run.memory = peak * 1024 / 1e6
	return run
}

// gapToSinglePlans plans a random sample of the cells that are not proven impossible, each alone on one core.
// It returns by how many percent the study's plans are longer on average, and in how many cells only the single plan fits.
func (s studyBench) gapToSinglePlans(id int64) (gap float64, missed int) {
	ctx := s.t.Context()
	summary, err := s.app.Studies.Get(ctx, id)
	s.must(err)
	study := summary.Study
	var group errgroup.Group
	group.SetLimit(runtime.GOMAXPROCS(0))
	var studied []fleet.CasePlan
	singles := make([]planner.Plan, *studySingles)
	for _, n := range rand.New(rand.NewPCG(2, 0)).Perm(len(study.Days) * len(study.Values)) {
		day, dmax := study.Days[n/len(study.Values)], study.Values[n%len(study.Values)]
		cell, _ := ranges.CellOf(study.Question, day, dmax)
		if cell.Own.Status == fleet.Infeasible || len(studied) == len(singles) {
			continue
		}
		in, _, err := s.db.StudyInput(ctx, id, day.Date)
		s.must(err)
		matrix, err := s.app.Distances.Between(ctx, in)
		s.must(err)
		task, err := planning.New(in.WithDmax(dmax, ""), matrix)
		s.must(err)
		single := &singles[len(studied)]
		studied = append(studied, cell.Own)
		group.Go(func() (err error) {
			*single, err = planner.Solve(ctx, task.Problem, planner.Options{Time: *studySingle, Threads: 1, Seed: 7})
			return err
		})
	}
	s.must(group.Wait())
	var compared float64
	for i, plan := range studied {
		switch {
		case !singles[i].Valid():
		case !plan.Status.Valid():
			missed++
		default:
			gap, compared = gap+100*(float64(plan.Distance)/float64(singles[i].Distance)-1), compared+1
		}
	}
	return gap / compared, missed
}
