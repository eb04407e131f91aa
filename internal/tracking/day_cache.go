package tracking

import (
	"context"
	"maps"
	"sync"
	"time"

	"golang.org/x/time/rate"

	"github.com/fleetplan/fleetplan/db"
	"github.com/fleetplan/fleetplan/internal/fleet"
)

const (
	// A link may be used this often in a second, and this often at once: enough for a day's taps that waited for a signal.
	requestsASecond, requestsAtOnce = 2, 150

	// A publication or a change of an order shows at once. An edit of a customer or a vehicle takes a costlier
	// query to find, which is made no more often than this.
	recheckAfter = 2 * time.Second

	forgetAfter = 10 * time.Minute
)

// A dayCache lets all of a day's drivers share one reading of its plan, so that a request reads only one vehicle's rows.
type dayCache struct {
	mutex sync.Mutex
	days  map[int64]*cachedDay
}

type cachedDay struct {
	used     time.Time // under the cache's mutex
	limiters sync.Map  // of *rate.Limiter, by a link's ID

	mutex   sync.Mutex
	live    *liveDay
	version int
	checked time.Time
}

// A liveDay is a day's published plan and how it stands, at one stamp. Its readers change nothing in them.
type liveDay struct {
	plan    fleet.Plan
	changes fleet.Changes
	stamp   string

	mutex    sync.Mutex
	replaced map[int64]fleet.Plan
}

func (c *dayCache) of(dayID int64) *cachedDay {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	if c.days == nil {
		c.days = make(map[int64]*cachedDay)
	}
	maps.DeleteFunc(c.days, func(_ int64, day *cachedDay) bool { return time.Since(day.used) > forgetAfter })
	if c.days[dayID] == nil {
		c.days[dayID] = &cachedDay{}
	}
	c.days[dayID].used = time.Now()
	return c.days[dayID]
}

func (c *cachedDay) admits(linkID int64) bool {
	stored, _ := c.limiters.LoadOrStore(linkID, rate.NewLimiter(requestsASecond, requestsAtOnce))
	limiter, _ := stored.(*rate.Limiter)
	return limiter.Allow()
}

// refresh returns the day as a link has just found it. Of the requests that find it changed, the first reads it for all.
func (c *cachedDay) refresh(ctx context.Context, d *db.DB, changes ChangeFinder, link db.FollowedLink) (*liveDay, error) {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	samePlan := c.live != nil && c.live.plan.ID == link.PublishedID
	if samePlan && c.version == link.DayVersion && time.Since(c.checked) < recheckAfter {
		return c.live, nil
	}
	stamp, err := d.DayStamp(ctx, link.DayID)
	if err != nil {
		return nil, err
	}
	if !samePlan || stamp != c.live.stamp {
		live := &liveDay{stamp: stamp, replaced: make(map[int64]fleet.Plan)}
		if live.plan, err = d.Plan(ctx, link.PublishedID); err != nil {
			return nil, err
		}
		if live.changes, err = changes(ctx, live.plan); err != nil {
			return nil, err
		}
		c.live = live
	}
	c.version, c.checked = link.DayVersion, time.Now()
	return c.live, nil
}

// earlier returns a plan that the day had published before.
func (l *liveDay) earlier(ctx context.Context, d *db.DB, planID int64) (plan fleet.Plan, err error) {
	l.mutex.Lock()
	defer l.mutex.Unlock()
	plan, known := l.replaced[planID]
	if known {
		return plan, nil
	}
	if plan, err = d.Plan(ctx, planID); err == nil {
		l.replaced[planID] = plan
	}
	return plan, err
}
