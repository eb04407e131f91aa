package db

import (
	"context"
	"time"

	"github.com/jackc/pgx/v5"
	"github.com/jackc/pgx/v5/pgtype/zeronull"

	"github.com/fleetplan/fleetplan/internal/fleet"
)

const (
	webhookColumns = `id, message_id, type, occurred_at, data, coalesce(customer_id, 0), state, round, attempts, tried_at, retry_at, failure`
	webhookFailing = `state <> 'delivered' and failure <> ''`
)

func scanWebhook(row pgx.CollectableRow) (w fleet.Webhook, err error) {
	err = row.Scan(&w.ID, &w.MessageID, &w.Type, &w.Occurred, &w.Data, &w.CustomerID, &w.State, &w.Round, &w.Attempts,
		(*zeronull.Timestamptz)(&w.Tried), (*zeronull.Timestamptz)(&w.Retry), &w.Failure)
	return w, err
}

// AddWebhook stores a message that waits to be sent, and returns its ID.
func (d *DB) AddWebhook(ctx context.Context, w fleet.Webhook) (id int64, err error) {
	err = d.q.QueryRow(ctx, `
		insert into webhooks (message_id, type, occurred_at, data, customer_id) values ($1, $2, $3, $4, $5) returning id`,
		w.MessageID, w.Type, w.Occurred, w.Data, nullID(w.CustomerID)).Scan(&id)
	return id, err
}

// WaitingWebhook returns a message that is still to be sent in this round.
func (d *DB) WaitingWebhook(ctx context.Context, id int64, round int) (fleet.Webhook, error) {
	rows := d.selectRows(ctx, `select `+webhookColumns+` from webhooks where id = $1 and round = $2 and state = 'waiting'`, id, round)
	w, err := pgx.CollectOneRow(rows, scanWebhook)
	return w, notFound(err)
}

// SaveWebhookAttempt counts an attempt with the State, Retry and Failure that it led to, unless its round is over.
func (d *DB) SaveWebhookAttempt(ctx context.Context, w fleet.Webhook) error {
	_, err := d.q.Exec(ctx, `
		update webhooks set state = $3, retry_at = $4, failure = $5, attempts = attempts + 1, tried_at = now()
		where id = $1 and round = $2 and state = 'waiting'`, w.ID, w.Round, w.State, zeronull.Timestamptz(w.Retry), w.Failure)
	return err
}

// RestartWebhooks begins a new round for every message whose last attempt failed, and returns them, oldest first.
func (d *DB) RestartWebhooks(ctx context.Context) ([]fleet.Webhook, error) {
	rows := d.selectRows(ctx, `
		with restarted as (
			update webhooks set state = 'waiting', round = round + 1, attempts = 0, retry_at = null, failure = ''
			where `+webhookFailing+` returning *
		)
		select `+webhookColumns+` from restarted order by id`)
	return pgx.CollectRows(rows, scanWebhook)
}

// WebhookStatus counts the messages, and lists at most so many failures.
func (d *DB) WebhookStatus(ctx context.Context, most int) (s fleet.WebhookStatus, err error) {
	err = d.q.QueryRow(ctx, `
		select count(*) filter (where state = 'delivered'), count(*) filter (where state = 'failed'),
			count(*) filter (where state = 'waiting' and failure = ''), count(*) filter (where state = 'waiting' and failure <> ''),
			max(tried_at) filter (where state = 'delivered')
		from webhooks`).Scan(&s.Delivered, &s.Failed, &s.Waiting, &s.Retrying, (*zeronull.Timestamptz)(&s.LastDelivered))
	if err != nil {
		return s, err
	}
	rows := d.selectRows(ctx, `select `+webhookColumns+` from webhooks where `+webhookFailing+` order by id desc limit $1`, most)
	s.Failures, err = pgx.CollectRows(rows, scanWebhook)
	return s, err
}

// ExpireWebhooks deletes the messages that have not been tried for so long.
func (d *DB) ExpireWebhooks(ctx context.Context, age time.Duration) error {
	_, err := d.q.Exec(ctx, `delete from webhooks where coalesce(tried_at, created_at) < now() - $1::interval`, age)
	return err
}
