package dispatch

import (
	"context"

	"github.com/fleetplan/fleetplan/internal/distances"
	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/jobs"
	"github.com/fleetplan/fleetplan/internal/planning"
)

// tasks makes inputs ready for the planner, within the memory of this process.
type tasks struct {
	distances *distances.Service
	capacity  *jobs.Capacity
}

// task makes an input ready for the planner.
func (s tasks) task(ctx context.Context, in fleet.Input) (*planning.Task, error) {
	matrix, err := s.distances.Between(ctx, in)
	if err != nil {
		return nil, err
	}
	return planning.New(in, matrix)
}

// checkedTask is task, with the warnings that the day's distances and coordinates give cause for.
func (s tasks) checkedTask(ctx context.Context, in fleet.Input) (*planning.Task, []fleet.Note, error) {
	matrix, err := s.distances.Between(ctx, in)
	if err != nil {
		return nil, nil, err
	}
	task, err := planning.New(in, matrix)
	if err != nil {
		return nil, nil, err
	}
	warnings, err := s.distances.Warnings(ctx, in, &matrix)
	return task, warnings, err
}

// withTask lends a request the task of an input, within the memory set aside for requests.
func (s tasks) withTask(ctx context.Context, in fleet.Input, use func(*planning.Task) error) error {
	if err := planning.CheckSize(len(in.Stops)); err != nil {
		return err
	}
	_, release, err := s.capacity.Reserve(ctx, jobs.RequestShare, len(in.Stops))
	if err != nil {
		return err
	}
	defer release()
	task, err := s.task(ctx, in)
	if err != nil {
		return err
	}
	return use(task)
}
