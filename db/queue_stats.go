package db

import (
	"context"
	"time"

	"github.com/jackc/pgx/v5"
)

// QueueStats counts a queue's unfinished jobs, over every process.
type QueueStats struct {
	Queue            string
	Waiting, Running int
	LongestWait      time.Duration
}

// QueueStats returns the figures of each named queue, empty ones included.
func (d *DB) QueueStats(ctx context.Context, queues []string) ([]QueueStats, error) {
	rows := d.selectRows(ctx, `
		select name, count(id) filter (where state <> 'running'), count(id) filter (where state = 'running'),
		       coalesce(now() - min(created_at) filter (where state <> 'running'), '0')
		from unnest($1::text[]) name
		left join river_job on queue = name and state in ('available', 'pending', 'retryable', 'running', 'scheduled')
		group by name`, queues)
	return pgx.CollectRows(rows, pgx.RowToStructByPos[QueueStats])
}
