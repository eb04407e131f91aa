package web

import (
	"net/http"
	"net/http/httptest"
	"slices"
	"sync"
	"testing"
	"testing/synctest"
	"time"

	"github.com/labstack/echo/v4"
)

func TestRequestsTakeTurns(t *testing.T) {
	const ms = time.Millisecond
	for name, c := range map[string]struct {
		paths []string
		want  []time.Duration // when each is answered
	}{
		"two at once, in the order they came": {
			[]string{"/10ms", "/20ms", "/10ms", "/10ms", "/5ms"},
			[]time.Duration{10 * ms, 20 * ms, 20 * ms, 30 * ms, 25 * ms},
		},
		"a slow one gives up its turn, once": {
			[]string{"/1h", "/260ms", "/30ms", "/30ms", "/30ms"},
			[]time.Duration{time.Hour, 260 * ms, longestTurn + 30*ms, longestTurn + 30*ms, longestTurn + 60*ms},
		},
		"the health check does not wait": {
			[]string{"/10ms", "/10ms", healthPath},
			[]time.Duration{10 * ms, 10 * ms, 0},
		},
	} {
		t.Run(name, func(t *testing.T) {
			synctest.Test(t, func(t *testing.T) {
				if got := answerTimes(c.paths); !slices.Equal(got, c.want) {
					t.Errorf("answered after %v, want %v", got, c.want)
				}
			})
		})
	}
}

// answerTimes sends requests one after the other, at one moment. Each takes as long as its path says.
func answerTimes(paths []string) []time.Duration {
	e := echo.New()
	e.Use(takeTurns(2))
	e.GET(healthPath, func(echo.Context) error { return nil })
	e.GET("/:time", func(c echo.Context) error {
		needed, err := time.ParseDuration(c.Param("time"))
		time.Sleep(needed)
		return err
	})
	start, times := time.Now(), make([]time.Duration, len(paths))
	var requests sync.WaitGroup
	for i, path := range paths {
		requests.Go(func() {
			e.ServeHTTP(httptest.NewRecorder(), httptest.NewRequest(http.MethodGet, path, nil))
			times[i] = time.Since(start)
		})
		synctest.Wait()
	}
	requests.Wait()
	return times
}
