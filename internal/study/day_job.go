package study

import (
	"cmp"
	"context"

	"github.com/riverqueue/river"

	"github.com/fleetplan/fleetplan/db"
	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/jobs"
	"github.com/fleetplan/fleetplan/internal/planning"
	"github.com/fleetplan/fleetplan/internal/ranges"
)

type dayArgs struct {
	StudyID int64  `json:"study_id"`
	Date    string `json:"date"`
	Round   int    `json:"round"`
}

func (dayArgs) Kind() string { return "study_day" }

func (s *Service) enqueue(ctx context.Context, tx *db.DB, depotID int64, turns []db.StudyTurn) error {
	args := make([]river.JobArgs, len(turns))
	for i, turn := range turns {
		args[i] = dayArgs{turn.StudyID, turn.Date.String(), turn.Round}
	}
	return s.queue.EnqueueParts(ctx, tx, args, depotID)
}

// job searches one day. It saves once, at its end, so a worker that is killed loses no more than that search.
func (s *Service) job(args dayArgs) jobs.Job {
	date, _ := fleet.ParseDate(args.Date) // enqueue wrote it
	turn := db.StudyTurn{StudyID: args.StudyID, Date: date, Round: args.Round}
	return jobs.Job{
		Run:   func(ctx context.Context) error { return s.run(ctx, turn) },
		Pulse: func(ctx context.Context) (bool, error) { return s.db.StudyTurnOver(ctx, turn) },
		Fail: func(ctx context.Context, message string) error {
			_, err := s.db.SetStudyDayState(ctx, turn, fleet.Failed, message)
			return err
		},
	}
}

func (s *Service) run(ctx context.Context, turn db.StudyTurn) error {
	if wanted, err := s.db.SetStudyDayState(ctx, turn, fleet.Running, ""); err != nil || !wanted {
		return err
	}
	found, err := s.search(ctx, turn)
	if err == nil {
		return jobs.Persist(ctx, s.db, func(ctx context.Context, tx *db.DB) error { return tx.SaveStudyDay(ctx, turn, found) })
	}
	if jobs.Interrupted(ctx) {
		return err
	}
	// Once a day is stopped or deleted, whatever ended its search is no failure.
	if over, overErr := s.db.StudyTurnOver(context.WithoutCancel(ctx), turn); !over {
		return cmp.Or(overErr, err)
	}
	return nil
}

func (s *Service) search(ctx context.Context, turn db.StudyTurn) (fleet.Findings, error) {
	in, request, err := s.load(ctx, turn.StudyID, turn.Date)
	if err != nil {
		return fleet.Findings{}, err
	}
	threads, release, err := s.queue.Capacity.Reserve(ctx, jobs.StudyShare, len(in.Stops))
	if err != nil {
		return fleet.Findings{}, err
	}
	defer release()
	task, err := s.task(ctx, turn, in)
	if err != nil {
		return fleet.Findings{}, err
	}
	request.Options = task.Options()
	if request.Options.Threads = threads; in.Settings.Seconds == 0 && in.Settings.Iterations == 0 {
		request.Options.Time = ranges.UsualTime(len(in.Stops), len(request.Values), request.Question)
	}
	return ranges.Search(ctx, task, request)
}

// task measures a day on the street map the first time that it is searched. A year of that would be too long to wait for.
func (s *Service) task(ctx context.Context, turn db.StudyTurn, in fleet.Input) (*planning.Task, error) {
	if in.MatrixID == fleet.ByMap {
		if err := s.distances.Measure(ctx, &in); err != nil {
			return nil, err
		}
		if err := s.db.SetStudyMatrix(ctx, turn.StudyID, turn.Date, in.MatrixID); err != nil {
			return nil, err
		}
	}
	matrix, err := s.distances.Between(ctx, in)
	if err != nil {
		return nil, err
	}
	return planning.New(in, matrix)
}
