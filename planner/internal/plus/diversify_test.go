package plus

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/fleetplan/fleetplan/planner/internal/model"
	"github.com/fleetplan/fleetplan/planner/internal/modeltest"
)

func TestAStyleThatLostItsPilotGetsOneRoundIfThatIsAffordable(t *testing.T) {
	for name, c := range map[string]struct {
		waves int
		share float64 // of the budget, for one round
		stays bool
	}{
		"after a pilot":       {waves: 1, share: 0.05, stays: true},
		"after a whole round": {waves: 2, share: 0.05},
		"with little time":    {waves: 1, share: 0.5},
	} {
		const stops, roundLength = 10, 100
		ahead := &style{best: model.Score{Objective: 100}, waves: 1, roundLength: roundLength, pace: 1e-6}
		behind := &style{best: model.Score{Objective: 110}, waves: c.waves, roundLength: roundLength, pace: c.share / (stops * roundLength)}
		s := &search{
			Options: Options{Threads: 1}, model: modeltest.Plain(rand.New(rand.NewPCG(1, 0)), stops),
			best: model.Solution{Score: ahead.best}, styles: []*style{behind, ahead}, style: ahead,
		}

		s.chooseStyle(0.1)

		if stays := slices.Contains(s.styles, behind); stays != c.stays {
			t.Errorf("%s: stays is %t", name, stays)
		}
	}
}

func TestTheWaitingObjectiveKeepsFullRoundsOnlyUnderALimit(t *testing.T) {
	const load = 10 // of all stops
	for name, c := range map[string]struct {
		dmax, capacity int64
		windows, full  bool
	}{
		"no limit":          {dmax: model.Unlimited, capacity: model.Unlimited},
		"room for all load": {dmax: model.Unlimited, capacity: load},
		"less room":         {dmax: model.Unlimited, capacity: load - 1, full: true},
		"Dmax":              {dmax: 100, capacity: model.Unlimited, full: true},
		"windows":           {dmax: model.Unlimited, capacity: model.Unlimited, windows: true, full: true},
	} {
		s := &search{model: &model.Model{
			Objective: model.MinWaiting, Windows: c.windows,
			Stops:    []model.Stop{{}, {Load: load / 2}, {Load: load / 2}},
			Vehicles: []model.Vehicle{{Dmax: c.dmax, Capacity: c.capacity}},
		}}
		if full := s.needsFullRounds(); full != c.full {
			t.Errorf("%s: full is %t", name, full)
		}
	}
}
