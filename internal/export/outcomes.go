package export

import (
	"time"

	"github.com/fleetplan/fleetplan/internal/fleet"
)

// An Outcome is what became of a stop on the road. It is empty while the stop is still to do.
type Outcome struct {
	Outcome    fleet.Outcome       `json:"outcome,omitempty" enum:"done,failed,moved" doc:"What became of the stop, in whichever plan of the day it was marked."`
	At         time.Time           `json:"at,omitzero" required:"false" doc:"When that happened."`
	Reason     string              `json:"reason,omitempty" doc:"Why it failed, in words."`
	ReasonCode fleet.FailureReason `json:"reason_code,omitempty" enum:"nobody_there,refused,no_access,wrong_address,bad_goods,no_time,other"`
	VisitedBy  string              `json:"visited_by,omitempty" doc:"The vehicle that it was marked for."`
	MovedTo    string              `json:"moved_to,omitempty" format:"date"`
}

// NewOutcome describes the event that stands for a stop.
func NewOutcome(e fleet.VisitEvent, zone *time.Location) Outcome {
	at := e.At.In(zone).Truncate(time.Second)
	switch e.Outcome {
	case fleet.VisitDone:
		return Outcome{Outcome: e.Outcome, At: at, VisitedBy: e.Vehicle}
	case fleet.VisitFailed:
		return Outcome{Outcome: e.Outcome, At: at, VisitedBy: e.Vehicle, Reason: e.Why(), ReasonCode: e.Reason}
	case fleet.VisitMoved:
		return Outcome{Outcome: e.Outcome, At: at, MovedTo: e.MovedTo.String()}
	default:
		return Outcome{}
	}
}

// AddOutcomes says of a plan's visits what became of them.
func (p *Plan) AddOutcomes(outcomes fleet.Outcomes, zone *time.Location) {
	for _, route := range p.Routes {
		for i, visit := range route.Visits {
			route.Visits[i].Outcome = NewOutcome(outcomes[visit.ID], zone)
		}
	}
}
