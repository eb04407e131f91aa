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
