package systemtest

import (
	"fmt"
	"io"
	"math/rand/v2"
	"net/http"
	"slices"
	"sync"
	"testing"
	"time"

	"golang.org/x/sync/errgroup"

	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/views/urls"
)

const (
	users  = 20
	rounds = 10

	// meanPause is the pace of someone clicking through pages without reading them.
	meanPause = 500 * time.Millisecond
)

var pageNames = []string{"home", "history", "plan", "compare"}

// BenchmarkPages reports each page's 95th percentile for 20 concurrent users, with a year of history and with a tenth of it.
// Users pause half a second on average between pages; in "flat-out" they never pause.
// The users, the server and Postgres share the machine.
func BenchmarkPages(b *testing.B) {
	for _, plans := range []int{plansInYear / 10, plansInYear} {
		b.Run(fmt.Sprintf("plans=%d", plans), func(b *testing.B) {
			h := newHistory(b, plans)
			b.Run("idle", func(b *testing.B) { h.measure(b, meanPause) })
			b.Run("flat-out", func(b *testing.B) { h.measure(b, 0) })
			b.Run("planning", func(b *testing.B) {
				plan := h.startPlan(b, fleet.Settings{Seconds: 600})
				h.measure(b, meanPause)
				if summary, err := h.Plans.Summary(b.Context(), plan); err != nil || summary.State != fleet.Running {
					b.Errorf("the plan is %s (%v), so the pages were not measured beside a search", summary.State, err)
				}
				if err := h.Plans.Stop(b.Context(), plan); err != nil {
					b.Fatal(err)
				}
			})
		})
	}
}

func (h *history) measure(b *testing.B, pause time.Duration) {
	b.Helper()
	var mu sync.Mutex
	times := map[string][]time.Duration{}
	record := func(page string, took time.Duration) {
		mu.Lock()
		defer mu.Unlock()
		times[page] = append(times[page], took)
	}
	for round := uint64(0); b.Loop(); round++ {
		var group errgroup.Group
		for user := range uint64(users) {
			group.Go(func() error { return h.browse(rand.New(rand.NewPCG(round, user)), pause, record) })
		}
		if err := group.Wait(); err != nil {
			b.Fatal(err)
		}
	}
	b.ReportMetric(0, "ns/op")
	for page, took := range times {
		slices.Sort(took)
		b.ReportMetric(took[len(took)*95/100].Seconds()*1000, page+"-p95-ms")
	}
}

func (h *history) browse(random *rand.Rand, pause time.Duration, record func(string, time.Duration)) error {
	client := &http.Client{Transport: &http.Transport{}}
	defer client.CloseIdleConnections()
	for range rounds {
		day := h.days[random.IntN(len(h.days))]
		paths := []string{"/", fmt.Sprintf("/plans?depot=%d", random.IntN(depots)+1), urls.Plan(day[0]), urls.Compare(day[:2]...)}
		for _, page := range random.Perm(len(paths)) {
			time.Sleep(time.Duration(random.Float64() * 2 * float64(pause)))
			start := time.Now()
			if err := load(client, h.URL+paths[page]); err != nil {
				return err
			}
			record(pageNames[page], time.Since(start))
		}
	}
	return nil
}

func load(client *http.Client, url string) error {
	request, err := http.NewRequest(http.MethodGet, url, nil)
	if err != nil {
		return err
	}
	// Asking by hand leaves the answer compressed: unpacking it is work for the user's machine.
	request.Header.Set("Accept-Encoding", "gzip")
	response, err := client.Do(request)
	if err != nil {
		return err
	}
	defer response.Body.Close()
	if response.StatusCode != http.StatusOK {
		return fmt.Errorf("%s answered %s", url, response.Status)
	}
	_, err = io.Copy(io.Discard, response.Body)
	return err
}
