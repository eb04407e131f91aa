package fleet

import (
	"time"

	"github.com/fleetplan/fleetplan/planner"
)

// A Proposal is a search for routes that bring a plan up to date. It is no plan until it is accepted.
type Proposal struct {
	ID         int64
	PlanID     int64
	AcceptedAs int64 // the plan that it became, or zero
	ProposalChoice

	// DayStamp identifies the day as it was when the proposal was asked for.
	DayStamp string
	MatrixID int64
	Road     Road // zero unless it plans from a moment on the road

	State    State
	Failure  string
	Progress Progress
	Found    Found // zero until it is Done
}

// A ProposalChoice is how the dispatcher wants a plan brought up to date.
type ProposalChoice struct {
	Afresh    bool // seek the best plan, however many stops change vehicle
	FreeLocks bool // drop the plan's locks and pins
	Estimate  bool // use the straight line for places that no matrix has

	// Without names a vehicle of the plan that can no longer drive.
	Without string

	// FromNow says that the vehicles have left, where that is not known. States say more of some. A Proposal has both in its Road.
	FromNow bool
	States  map[string]VehicleState
}

// Found is the outcome of a search, without the figures and words that follow from it.
type Found struct {
	Routes     []Assignment
	Status     Status
	LowerBound float64
	Proofs     []planner.Proof
	RunTime    time.Duration
}

// LateChanges are what has happened to a plan's day, and what bears on bringing the plan up to date.
type LateChanges struct {
	Plan    Plan
	Changes Changes

	// Lacking are the places without road distances, if the plan does not estimate them already.
	Lacking []Place

	// Unplaced are the places that need a position before the street map can measure to them.
	Unplaced []Place

	// Now is set if the day's vehicles may be on the road, and Out says where. UnderWay reports that they are known to have left.
	Now      time.Time
	Out      []VehicleOut
	UnderWay bool

	Proposals []Proposal // those that still hold and are not accepted, without their routes
	Rivals    Rivals
}

// A Review is a proposal beside the plan that it would follow.
type Review struct {
	Proposal Proposal

	// Before has its vehicles' present names. After is not saved, and has a Result once the proposal is Done.
	Before, After Plan

	// Stale reports that the day has changed again or the vehicles have moved on, so that the proposal cannot be accepted.
	Stale  bool
	Rivals Rivals
}
