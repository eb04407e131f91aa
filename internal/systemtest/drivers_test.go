package systemtest

import (
	"context"
	"fmt"
	"io"
	"math/rand/v2"
	"net/http"
	"net/url"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"golang.org/x/sync/errgroup"

	"github.com/fleetplan/fleetplan/internal/apptest"
	"github.com/fleetplan/fleetplan/internal/dbtest"
	"github.com/fleetplan/fleetplan/views/urls"
)

const (
	drivers, stopsOfDriver, dispatchers = 200, 15, 5

	// A page asks for news as often as its script does. A driver finishes a stop after every second time,
	// which is some thirty times as fast as a real one.
	pollEvery, pollsInRound = 10 * time.Second, 3
)

// BenchmarkDrivers reports the 95th percentile of each page for five dispatchers, alone and while 200 drivers' pages
// poll and tap. The drivers belong to ten depots, or all to one. Everything shares the machine, and a round takes 30 s.
func BenchmarkDrivers(b *testing.B) {
	for _, depots := range []int{10, 1} {
		b.Run(fmt.Sprintf("depots=%d", depots), func(b *testing.B) {
			r := newRush(b, depots)
			b.Run("alone", func(b *testing.B) { r.measure(b, nil) })
			b.Run("driving", func(b *testing.B) { r.measure(b, r.phones) })
		})
	}
}

// A rush is an application in which every depot has published today's plan, and half of the stops are done. Plan n is that of day n.
type rush struct {
	*apptest.App
	depots int
	phones []*pollingPhone

	mutex sync.Mutex
	times map[string][]time.Duration
}

type pollingPhone struct {
	link, plan, version string
	stops               []string
	taps                int
}

func newRush(b *testing.B, depots int) *rush {
	b.Helper()
	r, vans := &rush{App: apptest.Start(b), depots: depots}, drivers/depots
	dbtest.Exec(b, r.DB, fmt.Sprintf(`
		insert into depots (ref, name, lat, lon, speed_kmh) select 'D', 'Depot ' || n, 50, 4, 40 from generate_series(1, %d) n;
		insert into customers (depot_id, ref, name, address, phone, lat, lon)
			select id, 'C' || n, 'Shop ' || n, 'Mill Street ' || n, '555 0123', 50 + 0.05 * sin(n / 40.0), 4 + 0.08 * cos(n / 30.0)
			from depots, generate_series(1, %d) n order by id, n;
		insert into days (depot_id, date) select id, (now() at time zone 'UTC')::date from depots order by id;
		insert into orders (day_id, customer_id, load, service_s) select depot_id, id, 1e6, 300 from customers order by id`, depots, vans*stopsOfDriver))
	routes := make([]string, vans)
	for stop := range vans * stopsOfDriver {
		routes[stop/stopsOfDriver] += fmt.Sprintf("C%d ", stop+1)
	}
	for day := range int64(depots) {
		plan := r.Publish(r.RoutedPlan(day+1, routes...))
		links, err := r.Handover.AddDriverLinks(b.Context(), plan, 0)
		if err != nil {
			b.Fatal(err)
		}
		for i, link := range links {
			r.phones = append(r.phones, &pollingPhone{link: r.URL + urls.DrivePath(link.Token), plan: urls.ID(plan), stops: strings.Fields(routes[i])})
		}
	}
	var morning errgroup.Group
	morning.SetLimit(4)
	for _, phone := range r.phones {
		for range stopsOfDriver / 2 {
			form := phone.nextTap()
			morning.Go(func() error {
				return (&pollingPhone{}).send(b.Context(), r.HTTP, http.MethodPost, urls.DriveMarks(phone.link), form)
			})
		}
	}
	if err := morning.Wait(); err != nil {
		b.Fatal(err)
	}
	dbtest.Exec(b, r.DB, "vacuum analyze")
	return r
}

func (r *rush) measure(b *testing.B, phones []*pollingPhone) {
	b.Helper()
	r.times = map[string][]time.Duration{}
	for round := uint64(0); b.Loop(); round++ {
		var group errgroup.Group
		for i, phone := range phones {
			group.Go(func() error { return r.drive(b.Context(), phone, i) })
		}
		for user := range uint64(dispatchers) {
			group.Go(func() error { return r.dispatch(rand.New(rand.NewPCG(round, user))) })
		}
		if err := group.Wait(); err != nil {
			b.Fatal(err)
		}
	}
	if recorded := dbtest.Value[int](b, r.DB, "select count(*) from visit_events"); recorded != r.taps() {
		b.Errorf("%d taps left %d events", r.taps(), recorded)
	}
	b.ReportMetric(0, "ns/op")
	for name, took := range r.times {
		slices.Sort(took)
		b.ReportMetric(took[len(took)*95/100].Seconds()*1000, name+"-p95-ms")
	}
}

func (r *rush) taps() (taps int) {
	for _, phone := range r.phones {
		taps += phone.taps
	}
	return taps
}

func (r *rush) timed(name string, do func() error) error {
	start := time.Now()
	err := do()
	r.mutex.Lock()
	defer r.mutex.Unlock()
	r.times[name] = append(r.times[name], time.Since(start))
	return err
}

func (r *rush) dispatch(random *rand.Rand) error {
	client := &http.Client{Transport: &http.Transport{}}
	defer client.CloseIdleConnections()
	for end := time.Now().Add(pollsInRound * pollEvery); time.Now().Before(end); {
		id := int64(random.IntN(r.depots) + 1)
		for name, path := range map[string]string{"today": urls.Home, "day": urls.Day(id), "plan": urls.Plan(id), "stops": urls.Stops(id, "Van 1")} {
			time.Sleep(time.Duration(random.Float64() * 2 * float64(meanPause)))
			if err := r.timed(name, func() error { return load(client, r.URL+path) }); err != nil {
				return err
			}
		}
	}
	return nil
}

// drive sends what the script of the nth driver's page does.
func (r *rush) drive(ctx context.Context, phone *pollingPhone, n int) error {
	client := &http.Client{Transport: &http.Transport{}}
	defer client.CloseIdleConnections()
	start := time.Now().Add(pollEvery * time.Duration(n) / drivers)
	for poll := range pollsInRound {
		time.Sleep(time.Until(start.Add(pollEvery * time.Duration(poll))))
		if (n+poll)%2 == 1 {
			form := phone.nextTap()
			if err := r.timed("tap", func() error { return phone.send(ctx, client, http.MethodPost, urls.DriveMarks(phone.link), form) }); err != nil {
				return err
			}
		}
		if err := r.timed("poll", func() error { return phone.send(ctx, client, http.MethodGet, phone.link, nil) }); err != nil {
			return err
		}
	}
	return nil
}

func (p *pollingPhone) nextTap() url.Values {
	stop := p.stops[p.taps%stopsOfDriver]
	p.taps++
	return url.Values{"plan": {p.plan}, "stop": {stop}, "outcome": {"done"}, "key": {fmt.Sprint(p.taps)}}
}

func (p *pollingPhone) send(ctx context.Context, client *http.Client, method, address string, form url.Values) error {
	request, err := http.NewRequestWithContext(ctx, method, address, strings.NewReader(form.Encode()))
	if err != nil {
		return err
	}
	request.Header = http.Header{
		"Accept-Encoding": {"gzip"}, "If-None-Match": {p.version}, "Prefer": {"return=minimal"}, "Content-Type": {"application/x-www-form-urlencoded"},
	}
	response, err := client.Do(request)
	if err != nil {
		return err
	}
	defer response.Body.Close()
	if response.StatusCode >= http.StatusBadRequest {
		return fmt.Errorf("a driver's %s answered %s", method, response.Status)
	}
	p.version = response.Header.Get("ETag")
	_, err = io.Copy(io.Discard, response.Body)
	return err
}
