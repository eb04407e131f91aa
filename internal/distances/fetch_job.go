package distances

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"sync"

	"github.com/fleetplan/fleetplan/db"
	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/jobs"
	"github.com/fleetplan/fleetplan/internal/roads"
	"github.com/fleetplan/fleetplan/internal/roads/osrm"
)

type fetchArgs struct {
	FetchID int64 `json:"fetch_id"`
}

func (fetchArgs) Kind() string { return "fetch_matrix" }

func (s *Service) fetchJob(args fetchArgs) jobs.Job {
	f := &fetchRun{db: s.db, distances: s, id: args.FetchID}
	return jobs.Job{Run: f.run, Pulse: f.pulse, Fail: f.fail}
}

// A fetchRun is one attempt at a fetch.
type fetchRun struct {
	db        *db.DB
	distances *Service
	id        int64

	mutex            sync.Mutex
	tiles, tilesDone int
	setback          string // why a request is being tried again, until the next answer
}

func (f *fetchRun) run(ctx context.Context) error {
	fetch, err := f.db.Fetch(ctx, f.id)
	if err != nil || !fetch.State.Active() {
		return err
	}
	v := fleet.MatrixVersion{DepotID: fetch.DepotID, Source: fleet.FromOSRM}
	survey, err := f.survey(ctx, fetch, &v)
	if failure, ok := errors.AsType[fleet.Busy](err); ok {
		return fleet.Invalid{{Message: failure.Error()}}
	}
	switch stopped := ctx.Err() != nil && !jobs.Interrupted(ctx); {
	case stopped:
		return nil
	case err != nil:
		return err
	}
	return jobs.Persist(ctx, f.db, func(ctx context.Context, tx *db.DB) error {
		// This locks the fetch, so that a stop or a second run cannot come between the check and the save.
		if active, err := tx.UpdateFetch(ctx, f.at(fleet.Running)); !active {
			return err
		}
		done := f.at(fleet.Done)
		if done.MatrixID, err = saveVersion(fleet.WithActor(ctx, fetch.CreatedBy), tx, v, &survey.Matrix, survey.Waypoints); err != nil {
			return err
		}
		_, err := tx.UpdateFetch(ctx, done)
		return err
	})
}

// survey asks the router about the depot's places as they are now, and gives the version its name and notes.
func (f *fetchRun) survey(ctx context.Context, fetch fleet.Fetch, v *fleet.MatrixVersion) (roads.Survey, error) {
	places, err := depotPlaces(ctx, f.db, fetch.DepotID)
	if err != nil {
		return roads.Survey{}, err
	}
	if obstacle := f.distances.obstacleToFetch(places); obstacle != "" {
		return roads.Survey{}, fleet.Invalid{{Message: obstacle}}
	}
	places = withPositions(places)

	var previous roads.Survey
	if !fetch.Afresh {
		if previous, err = f.lastSurveyWithCells(ctx, fetch.DepotID); err != nil {
			return roads.Survey{}, err
		}
	}
	router := osrm.New(f.distances.config.OSRMURL)
	router.Retrying = f.retrying
	survey, err := previous.Renew(ctx, router, places, f.progress)
	if err != nil {
		return roads.Survey{}, err
	}
	depot, err := f.db.Depot(ctx, fetch.DepotID)
	if err != nil {
		return roads.Survey{}, err
	}
	v.Name, v.Notes = "Road router", slices.Concat(survey.Notes, survey.FarSnaps(places, depot.Unit))
	if stale := len(previous.Stale(places)); stale < len(places) {
		v.Name = fmt.Sprintf("Road router, %d added or moved", stale)
	}
	return survey, nil
}

func (f *fetchRun) lastSurveyWithCells(ctx context.Context, depotID int64) (roads.Survey, error) {
	survey, id, err := f.distances.lastSurvey(ctx, depotID)
	if err == nil && id != 0 {
		survey.Matrix, err = f.db.MatrixCells(ctx, id, survey.Matrix.Refs)
	}
	return survey, err
}

func (f *fetchRun) progress(done, total int) {
	f.mutex.Lock()
	defer f.mutex.Unlock()
	f.tilesDone, f.tiles, f.setback = done, total, ""
}

func (f *fetchRun) retrying(reason string) {
	f.mutex.Lock()
	defer f.mutex.Unlock()
	f.setback = reason
}

// at returns the fetch in a state, with the progress so far.
func (f *fetchRun) at(state fleet.State) fleet.Fetch {
	f.mutex.Lock()
	defer f.mutex.Unlock()
	return fleet.Fetch{ID: f.id, State: state, Tiles: f.tiles, TilesDone: f.tilesDone, Failure: f.setback}
}

func (f *fetchRun) pulse(ctx context.Context) (stop bool, err error) {
	active, err := f.db.UpdateFetch(ctx, f.at(fleet.Running))
	return !active, err
}

func (f *fetchRun) fail(ctx context.Context, message string) error {
	failed := f.at(fleet.Failed)
	failed.Failure = message
	_, err := f.db.UpdateFetch(ctx, failed)
	return err
}
