package db

import (
	"context"
	"fmt"
	"time"

	"github.com/jackc/pgx/v5"

	"github.com/fleetplan/fleetplan/internal/fleet"
)

// CreateStudy saves a study without days, and returns its ID.
func (d *DB) CreateStudy(ctx context.Context, s fleet.Study) (id int64, err error) {
	err = d.q.QueryRow(ctx, `
		insert into studies (depot_id, type_name, replaces, joining, reserve, dmax, created_by) values ($1, $2, $3, $4, $5, $6, $7) returning id`,
		s.DepotID, s.Type.Name, s.Replaces, s.Joining, s.Reserve, s.Values, s.CreatedBy).Scan(&id)
	return id, err
}

const selectStudies = `
	select s.id, s.depot_id, d.first, d.last, s.type_name, d.total, d.waiting, d.stopped, s.created_by, s.created_at
	from studies s, lateral (
		select min(date) as first, max(date) as last, count(*) as total,
			count(*) filter (where state in ('queued', 'running')) as waiting, count(*) filter (where state in ('failed', 'cancelled')) as stopped
		from study_days where study_id = s.id) d
	where d.total > 0`

func scanStudySummary(row pgx.CollectableRow) (s fleet.StudySummary, err error) {
	var first, last time.Time
	err = row.Scan(&s.ID, &s.DepotID, &first, &last, &s.Subject, &s.Total, &s.Waiting, &s.Stopped, &s.CreatedBy, &s.CreatedAt)
	s.From, s.To = fleet.DateOf(first), fleet.DateOf(last)
	return s, err
}

// Studies returns a page of studies, and whether more follow.
func (d *DB) Studies(ctx context.Context, f fleet.StudyFilter) (studies []fleet.StudySummary, more bool, err error) {
	rows := d.selectRows(ctx, selectStudies+` and ($1::bigint = 0 or s.depot_id = $1) and ($2::bigint = 0 or s.id < $2)
		order by s.id desc`+oneMoreThan(f.Offset, f.Limit), f.DepotID, f.Before)
	studies, err = pgx.CollectRows(rows, scanStudySummary)
	studies, more = cutPage(studies, f.Limit)
	return studies, more, err
}

// StudyTerms returns a study's question and values. Of the studied type it has only the name: see StudyInput.
func (d *DB) StudyTerms(ctx context.Context, id int64) (q fleet.Question, values []fleet.Metres, err error) {
	err = d.q.QueryRow(ctx, `select type_name, replaces, joining, reserve, dmax from studies where id = $1`, id).
		Scan(&q.Type.Name, &q.Replaces, &q.Joining, &q.Reserve, &values)
	return q, values, notFound(err)
}

// Study returns a study with the figures of its plans, and without their routes.
func (d *DB) Study(ctx context.Context, id int64) (s fleet.Study, err error) {
	// The state is read first, so a study that has ended never comes with the plans of one that had not.
	if s.StudySummary, err = pgx.CollectOneRow(d.selectRows(ctx, selectStudies+` and s.id = $1`, id), scanStudySummary); err != nil {
		return s, notFound(err)
	}
	if s.Question, s.Values, err = d.StudyTerms(ctx, id); err != nil {
		return s, err
	}
	plans, err := d.studyFigures(ctx, id)
	if err != nil {
		return s, fmt.Errorf("read the plans of study %d: %w", id, err)
	}
	if s.Days, err = d.studyDays(ctx, id); err != nil {
		return s, fmt.Errorf("read the days of study %d: %w", id, err)
	}
	for i, day := range s.Days {
		s.Days[i].Plans = plans[day.Date]
	}
	var fullest time.Time
	err = d.q.QueryRow(ctx, `
		select s.date from study_days s join plans p on p.id = s.input_id where s.study_id = $1
		order by p.vehicles desc, s.date desc limit 1`, id).Scan(&fullest)
	if err != nil {
		return s, notFound(err)
	}
	s.Sample, s.Type, err = d.StudyInput(ctx, id, fleet.DateOf(fullest))
	return s, err
}

// LockStudy holds back other writers of a study until the transaction ends.
func (d *DB) LockStudy(ctx context.Context, id int64) error {
	return affected(d.q.Exec(ctx, `select from studies where id = $1 for no key update`, id))
}

// SetStudyValues replaces a study's values of Dmax.
func (d *DB) SetStudyValues(ctx context.Context, id int64, values []fleet.Metres) error {
	return affected(d.q.Exec(ctx, `update studies set dmax = $2 where id = $1`, id, values))
}

// DeleteStudy deletes a study, and the plans that were opened from it unless someone has built on them. Call it in a transaction.
func (d *DB) DeleteStudy(ctx context.Context, id int64) error {
	var batch pgx.Batch
	batch.Queue(`
		delete from plans p where id in (select plan_id from study_openings where study_id = $1)
			and not exists (select from plans where parent_id = p.id) and `+prunable, id)
	batch.Queue(`delete from plans where id in (select input_id from study_days where study_id = $1)`, id)
	batch.Queue(`delete from studies where id = $1`, id)
	return d.q.SendBatch(ctx, &batch).Close()
}

// OpenedPlan returns the ID of the plan that a cell with a digest was opened as, or fleet.ErrNotFound.
func (d *DB) OpenedPlan(ctx context.Context, studyID int64, digest []byte) (id int64, err error) {
	err = d.q.QueryRow(ctx, `select plan_id from study_openings where study_id = $1 and digest = $2`, studyID, digest).Scan(&id)
	return id, notFound(err)
}

// SetOpenedPlan records what OpenedPlan returns, and that the plan comes from a study.
func (d *DB) SetOpenedPlan(ctx context.Context, studyID int64, digest []byte, planID int64) error {
	_, err := d.q.Exec(ctx, `
		with plan as (update plans set from_study = true where id = $3)
		insert into study_openings (study_id, digest, plan_id) values ($1, $2, $3)`, studyID, digest, planID)
	return err
}

// StudyOf reports whether a plan or one of its ancestors was opened from a study. The study's ID is zero once either is deleted.
func (d *DB) StudyOf(ctx context.Context, planID int64) (fromStudy bool, id int64, err error) {
	err = d.q.QueryRow(ctx, `
		select from_study, (select coalesce(max(study_id), 0) from study_openings where plan_id = any (p.ancestors || p.id))
		from plans p where id = $1`, planID).Scan(&fromStudy, &id)
	return fromStudy, id, notFound(err)
}
