// Package webhooks tells an order system what has happened, by messages that are signed as Standard Webhooks prescribes.
// A message is stored in the transaction of its event and sent by a job, so a receiver that is down holds nothing up.
package webhooks

import (
	"cmp"
	"context"
	"crypto/rand"
	"encoding/base64"
	"encoding/json"
	"errors"
	"log/slog"
	"net/url"
	"strings"
	"time"

	standardwebhooks "github.com/standard-webhooks/standard-webhooks/libraries/go"

	"github.com/fleetplan/fleetplan/db"
	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/jobs"
)

const (
	keptFor        = 30 * 24 * time.Hour
	failuresListed = 100
)

// Config holds what an operator may set.
type Config struct {
	// Receiver is where messages go. Without one, webhooks are off.
	Receiver *url.URL

	// Key signs the messages. See ParseSecret.
	Key []byte

	// Retries are the pauses between attempts; by default nine, over three days.
	Retries []time.Duration
}

// ParseSecret returns the key in a secret of the form whsec_BASE64. Its error does not quote the secret.
func ParseSecret(secret string) ([]byte, error) {
	const shortest, longest = 24, 64
	key, err := base64.StdEncoding.DecodeString(strings.TrimPrefix(strings.TrimSpace(secret), "whsec_"))
	if err != nil || len(key) < shortest || len(key) > longest {
		return nil, errors.New(`must be whsec_ and 24 to 64 random bytes in base64. Make one with: echo "whsec_$(openssl rand -base64 32)"`)
	}
	return key, nil
}

// A Service queues and sends messages.
type Service struct {
	db     *db.DB
	queue  *jobs.Queue
	log    *slog.Logger
	config Config
	signer *standardwebhooks.Webhook
}

// New returns the service of a database. A process without a receiver neither queues messages nor takes their jobs.
func New(database *db.DB, queue *jobs.Queue, log *slog.Logger, config Config) (s *Service, err error) {
	if config.Retries == nil {
		config.Retries = standardRetries
	}
	s = &Service{db: database, queue: queue, log: cmp.Or(log, slog.New(slog.DiscardHandler)), config: config}
	if !s.On() {
		return s, nil
	}
	if s.signer, err = standardwebhooks.NewWebhookRaw(config.Key); err != nil {
		return nil, err
	}
	jobs.Register(queue, jobs.Lane{Name: "webhooks", Workers: 4}, s.job)
	return s, nil
}

// On reports whether there is a receiver.
func (s *Service) On() bool { return s.config.Receiver != nil }

// add stores a message with its data, and queues it.
func (s *Service) add(ctx context.Context, tx *db.DB, message fleet.Webhook, data any) (err error) {
	if !s.On() {
		return nil
	}
	message.MessageID = "msg_" + rand.Text()
	if message.Data, err = json.Marshal(data); err != nil {
		return err
	}
	id, err := tx.AddWebhook(ctx, message)
	if err != nil {
		return err
	}
	return s.queue.EnqueueAlways(ctx, tx, sendArgs{ID: id})
}

// Status returns how the sending stands.
func (s *Service) Status(ctx context.Context) (fleet.WebhookStatus, error) {
	status, err := s.db.WebhookStatus(ctx, failuresListed)
	if s.On() {
		status.Receiver = s.config.Receiver.Host
	}
	return status, err
}

// SendAgain starts afresh with every message whose last attempt failed, and returns their number.
func (s *Service) SendAgain(ctx context.Context) (count int, err error) {
	if !s.On() {
		return 0, fleet.Conflict("Webhooks are off, so nothing was sent. Start Fleetplan with --webhook-url.")
	}
	err = s.db.InTx(ctx, func(tx *db.DB) error {
		messages, err := tx.RestartWebhooks(ctx)
		count = len(messages)
		for i := 0; i < count && err == nil; i++ {
			err = s.queue.EnqueueAlways(ctx, tx, sendArgs{messages[i].ID, messages[i].Round})
		}
		return err
	})
	return count, err
}

// Expire deletes old messages.
func (s *Service) Expire(ctx context.Context) error { return s.db.ExpireWebhooks(ctx, keptFor) }
