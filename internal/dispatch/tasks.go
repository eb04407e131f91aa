package dispatch

import (
	"context"

	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/planning"
	"github.com/fleetplan/fleetplan/internal/roads"
)

// task makes an input ready for the planner.
func (s *Service) task(ctx context.Context, in fleet.Input) (*planning.Task, error) {
	matrix, err := s.distances(ctx, in)
	if err != nil {
		return nil, err
	}
	return planning.New(in, matrix)
}

// checkedTask is task, with the warnings that the day's distances and coordinates give cause for.
func (s *Service) checkedTask(ctx context.Context, in fleet.Input) (*planning.Task, []fleet.Note, error) {
	matrix, err := s.distances(ctx, in)
	if err != nil {
		return nil, nil, err
	}
	task, err := planning.New(in, matrix)
	if err != nil {
		return nil, nil, err
	}
	return task, fleet.MatrixVersion{Health: roads.Check(&matrix, in.Places(), in.Depot.Unit)}.Warnings(), nil
}

// checkedResult judges routes for a plan that is to be kept, and adds the warnings that a search would.
func (s *Service) checkedResult(ctx context.Context, in fleet.Input, judge func(*planning.Task) (fleet.Result, error)) (*fleet.Result, error) {
	_, release, err := s.reserve(ctx, requestShare, len(in.Stops))
	if err != nil {
		return nil, err
	}
	defer release()
	task, warnings, err := s.checkedTask(ctx, in)
	if err != nil {
		return nil, err
	}
	result, err := judge(task)
	result.Notes = append(result.Notes, warnings...)
	return &result, err
}
