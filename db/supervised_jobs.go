package db

import (
	"context"
	"time"
)

// BeatJob records that a running River job's process is alive.
func (d *DB) BeatJob(ctx context.Context, jobID int64) error {
	_, err := d.q.Exec(ctx, `
		update river_job set metadata = metadata || jsonb_build_object('heartbeat', now())
		where id = $1 and state = 'running'`, jobID)
	return err
}

// RescueJobs puts back the running jobs of these queues whose process has been silent for too long,
// and returns their number. River's own rescue waits for a job's whole timeout, and its API leaves running jobs alone.
func (d *DB) RescueJobs(ctx context.Context, queues []string, silence time.Duration) (int64, error) {
	tag, err := d.q.Exec(ctx, `
		update river_job set state = 'available', scheduled_at = now()
		where state = 'running' and queue = any($1)
			and greatest(attempted_at, (metadata ->> 'heartbeat')::timestamptz) < now() - $2::interval`, queues, silence)
	return tag.RowsAffected(), err
}

// OpenJobs counts the jobs of a queue that have not ended: all, and those with a tag.
// It holds back other callers for that queue until the transaction ends, so that a limit is exact.
func (d *DB) OpenJobs(ctx context.Context, queue, tag string) (all, tagged int, err error) {
	if _, err := d.q.Exec(ctx, `select pg_advisory_xact_lock(hashtextextended('queue ' || $1, 0))`, queue); err != nil {
		return 0, 0, err
	}
	err = d.q.QueryRow(ctx, `
		select count(*), count(*) filter (where $2 = any(tags)) from river_job
		where queue = $1 and state in ('available', 'scheduled', 'retryable', 'running')`, queue, tag).Scan(&all, &tagged)
	return all, tagged, err
}
