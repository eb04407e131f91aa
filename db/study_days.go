package db

import (
	"context"
	"errors"
	"slices"
	"time"

	"github.com/jackc/pgx/v5"

	"github.com/fleetplan/fleetplan/internal/fleet"
)

// FreezeStudyDay adds a queued day to a study, with its own copy of the input and of the studied type.
// The input's MatrixID may be fleet.ByMap. Call it in a transaction.
func (d *DB) FreezeStudyDay(ctx context.Context, studyID int64, in fleet.Input, studied fleet.VehicleType) error {
	onMap := in.MatrixID == fleet.ByMap
	if onMap {
		in.MatrixID = 0
	}
	in.Vehicles = append(slices.Clone(in.Vehicles), fleet.Vehicle{Type: studied})
	for i := range in.Vehicles {
		in.Vehicles[i].Number = 0
	}
	id, err := d.CreatePlan(ctx, fleet.Plan{Origin: fleet.FromSweep, Input: in})
	if err != nil {
		return err
	}
	var batch pgx.Batch
	batch.Queue(`update plans set state = 'cancelled' where id = $1`, id) // no search is to come for this row
	batch.Queue(`insert into study_days (study_id, date, input_id, on_map) values ($1, $2, $3, $4)`, studyID, in.Date.Time(), id, onMap)
	return d.q.SendBatch(ctx, &batch).Close()
}

// StudyInput returns what FreezeStudyDay was given.
func (d *DB) StudyInput(ctx context.Context, studyID int64, date fleet.Date) (in fleet.Input, studied fleet.VehicleType, err error) {
	var onMap bool
	summary, err := scanSummary(d.q.QueryRow(ctx, `
		select `+summaryColumns+`, s.on_map from study_days s join plans p on p.id = s.input_id join plan_depots d on d.plan_id = p.id
		where s.study_id = $1 and s.date = $2`, studyID, date.Time()), &onMap)
	if err != nil {
		return in, studied, notFound(err)
	}
	if in, err = d.PlanInput(ctx, summary); err != nil {
		return in, studied, err
	}
	if onMap && in.MatrixID == 0 {
		in.MatrixID = fleet.ByMap
	}
	last := len(in.Vehicles) - 1
	in.Vehicles, studied = in.Vehicles[:last:last], in.Vehicles[last].Type
	return in, studied, nil
}

// SetStudyMatrix gives a day the matrix that was measured for it, unless it has one.
func (d *DB) SetStudyMatrix(ctx context.Context, studyID int64, date fleet.Date, matrixID int64) error {
	_, err := d.q.Exec(ctx, `
		update plans set matrix_id = $3, detour = 0
		where matrix_id is null and id = (select input_id from study_days where study_id = $1 and date = $2)`, studyID, date.Time(), matrixID)
	return err
}

// A StudyTurn is one time that a day of a study was queued. Only the latest may write to it.
type StudyTurn struct {
	StudyID int64
	Date    fleet.Date
	Round   int
}

// RequeueStudyDays queues again the days of a study that have one of some states, and returns their turns in order.
func (d *DB) RequeueStudyDays(ctx context.Context, studyID int64, states ...fleet.State) ([]StudyTurn, error) {
	rows := d.selectRows(ctx, `
		with queued as (
			update study_days set state = 'queued', failure = '', round = round + 1 where study_id = $1 and state = any($2) returning date, round)
		select * from queued order by date`, studyID, states)
	return pgx.CollectRows(rows, func(row pgx.CollectableRow) (StudyTurn, error) {
		turn, date := StudyTurn{StudyID: studyID}, time.Time{}
		err := row.Scan(&date, &turn.Round)
		turn.Date = fleet.DateOf(date)
		return turn, err
	})
}

const inTurn = ` where study_id = $1 and date = $2 and round = $3 and state in ('queued', 'running')`

// SetStudyDayState moves a day that has not ended to another state. It reports whether this is still its turn.
func (d *DB) SetStudyDayState(ctx context.Context, turn StudyTurn, state fleet.State, failure string) (bool, error) {
	tag, err := d.q.Exec(ctx, `update study_days set state = $4, failure = $5`+inTurn, turn.StudyID, turn.Date.Time(), turn.Round, state, failure)
	return tag.RowsAffected() > 0, err
}

// StudyTurnOver reports that a day has been stopped, deleted, queued again, or ended by another worker.
func (d *DB) StudyTurnOver(ctx context.Context, turn StudyTurn) (over bool, err error) {
	err = d.q.QueryRow(ctx, `select not exists (select from study_days`+inTurn+`)`, turn.StudyID, turn.Date.Time(), turn.Round).Scan(&over)
	return over, err
}

// StopStudy cancels the days of a study that have not ended. They keep the plans of an earlier search.
func (d *DB) StopStudy(ctx context.Context, id int64) error {
	_, err := d.q.Exec(ctx, `update study_days set state = 'cancelled' where study_id = $1 and state in ('queued', 'running')`, id)
	return err
}

// SaveStudyDay ends a day with what its search has found, unless its turn is over. Call it in a transaction.
func (d *DB) SaveStudyDay(ctx context.Context, turn StudyTurn, found fleet.Findings) error {
	ids, lengths := []string{}, []fleet.Metres{}
	for _, stop := range found.Far {
		ids, lengths = append(ids, stop.ID), append(lengths, stop.Length)
	}
	var inputID int64
	err := d.q.QueryRow(ctx, `
		update study_days set state = 'done', replaceable = $4, estimated = $5, far_stops = $6, far_lengths = $7`+inTurn+` returning input_id`,
		turn.StudyID, turn.Date.Time(), turn.Round, found.Replaceable, found.Estimated, ids, lengths).Scan(&inputID)
	if errors.Is(err, pgx.ErrNoRows) {
		return nil
	}
	if err != nil {
		return err
	}
	return d.replaceStudyPlans(ctx, inputID, found.Plans)
}

// studyDays returns the days without their plans. Names come from the frozen stops, where erasure reaches them.
func (d *DB) studyDays(ctx context.Context, studyID int64) ([]fleet.StudyDay, error) {
	rows := d.selectRows(ctx, `
		select s.date, p.stops, s.state, s.failure, s.replaceable, s.estimated, s.far_stops, s.far_lengths,
			array(select name from plan_stops where plan_id = p.id and stop_id = any(s.far_stops) order by array_position(s.far_stops, stop_id))
		from study_days s join plans p on p.id = s.input_id where s.study_id = $1 order by s.date`, studyID)
	return pgx.CollectRows(rows, func(row pgx.CollectableRow) (day fleet.StudyDay, err error) {
		var date time.Time
		var ids, names []string
		var lengths []fleet.Metres
		err = row.Scan(&date, &day.Stops, &day.State, &day.Failure, &day.Replaceable, &day.Estimated, &ids, &lengths, &names)
		day.Date = fleet.DateOf(date)
		for i, name := range names {
			day.Far = append(day.Far, fleet.FarStop{ID: ids[i], Name: name, Length: lengths[i]})
		}
		return day, err
	})
}
