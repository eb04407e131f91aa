package planning

import (
	"context"

	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/planner"
)

// LeastDmax returns the least Dmax at which no stop is out of reach, and the stop that needs it.
// A valid plan may need more. Both are zero if no road serves any stop.
func (t *Task) LeastDmax(ctx context.Context) (fleet.Metres, fleet.Stop, error) {
	dmax, stop, err := planner.LeastDmax(ctx, t.Problem)
	if err != nil || stop == 0 {
		return 0, fleet.Stop{}, err
	}
	return fleet.Metres(dmax), t.stop(stop), nil
}
