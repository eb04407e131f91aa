package web

import (
	"runtime"
	"sync"
	"time"

	"github.com/labstack/echo/v4"
	"golang.org/x/sync/semaphore"
)

// longestTurn bounds how long a slow request, such as an upload, holds others up. It then goes on beside them.
// It must be far above what a page takes on a busy machine, or the turns give way just when they are needed.
const longestTurn = 250 * time.Millisecond

// turnsAtOnce keeps every core busy while half of the requests wait for the database.
func turnsAtOnce() int { return max(4, 2*runtime.GOMAXPROCS(0)) }

// takeTurns answers a few requests at once, and the rest in the order they came. Let in all together, a crowd
// makes a page wait anew after each of its queries, and opens connections that Postgres must first warm up.
func takeTurns(atOnce int) echo.MiddlewareFunc {
	turns := semaphore.NewWeighted(int64(atOnce))
	return func(next echo.HandlerFunc) echo.HandlerFunc {
		return func(c echo.Context) error {
			if c.Path() == healthPath { // a busy server is not a dead one
				return next(c)
			}
			if err := turns.Acquire(c.Request().Context(), 1); err != nil {
				return err
			}
			endTurn := sync.OnceFunc(func() { turns.Release(1) })
			defer endTurn()
			defer time.AfterFunc(longestTurn, endTurn).Stop()
			return next(c)
		}
	}
}
