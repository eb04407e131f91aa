package webhooks

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"math/rand/v2"
	"net/http"
	"net/url"
	"strconv"
	"time"

	standardwebhooks "github.com/standard-webhooks/standard-webhooks/libraries/go"

	"github.com/fleetplan/fleetplan/db"
	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/jobs"
)

const (
	patience     = 15 * time.Second
	longestPause = 24 * time.Hour
)

var standardRetries = []time.Duration{
	5 * time.Second, 5 * time.Minute, 30 * time.Minute, 2 * time.Hour, 5 * time.Hour, 10 * time.Hour, 14 * time.Hour, 20 * time.Hour, longestPause,
}

// client follows no redirect, so that messages go only where the operator said.
var client = &http.Client{Timeout: patience, CheckRedirect: func(*http.Request, []*http.Request) error { return http.ErrUseLastResponse }}

type sendArgs struct {
	ID    int64 `json:"id"`
	Round int   `json:"round"`
}

func (sendArgs) Kind() string { return "webhook" }

func (s *Service) job(args sendArgs) jobs.Job {
	return jobs.Job{
		Run: func(ctx context.Context) error { return s.attempt(ctx, args) },
		Fail: func(ctx context.Context, message string) error {
			return s.db.SaveWebhookAttempt(ctx, fleet.Webhook{ID: args.ID, Round: args.Round, State: fleet.WebhookFailed, Failure: message})
		},
	}
}

// attempt sends a message once, records how that went, and asks to be run again while retries are left.
func (s *Service) attempt(ctx context.Context, args sendArgs) error {
	message, err := s.db.WaitingWebhook(ctx, args.ID, args.Round)
	if errors.Is(err, fleet.ErrNotFound) {
		return nil
	}
	if err != nil {
		return err
	}
	request, err := s.request(ctx, message)
	if err != nil {
		return err
	}
	answer := send(request)
	if answer.failure != "" && ctx.Err() != nil {
		return ctx.Err() // a shutdown is not the receiver's fault
	}

	var again error
	message.Failure, message.Retry = answer.failure, time.Time{}
	switch {
	case answer.failure == "":
		message.State = fleet.WebhookDelivered
	case answer.final || message.Attempts >= len(s.config.Retries):
		message.State = fleet.WebhookFailed
		s.log.WarnContext(ctx, "a webhook was given up", "message", message.MessageID, "type", message.Type, "failure", answer.failure)
	default:
		pause := max(spread(s.config.Retries[message.Attempts]), answer.wait)
		message.Retry, again = time.Now().Add(pause), jobs.Later(pause)
	}
	if err := jobs.Persist(ctx, s.db, func(ctx context.Context, tx *db.DB) error { return tx.SaveWebhookAttempt(ctx, message) }); err != nil {
		return err
	}
	return again
}

// spread adds up to a tenth, so that messages that failed together do not return together.
func spread(pause time.Duration) time.Duration { return pause + rand.N(pause/10+1) } //nolint:gosec // This needs no secrecy.

func (s *Service) request(ctx context.Context, message fleet.Webhook) (*http.Request, error) {
	body, err := json.Marshal(struct {
		Type      string          `json:"type"`
		Timestamp time.Time       `json:"timestamp"`
		Data      json.RawMessage `json:"data"`
	}{message.Type, message.Occurred.UTC(), message.Data})
	if err != nil {
		return nil, err
	}
	now := time.Now()
	signature, err := s.signer.Sign(message.MessageID, now, body)
	if err != nil {
		return nil, err
	}
	request, err := http.NewRequestWithContext(ctx, http.MethodPost, s.config.Receiver.String(), bytes.NewReader(body))
	if err != nil {
		return nil, err
	}
	request.Header.Set("Content-Type", "application/json")
	request.Header.Set("User-Agent", "Fleetplan")
	request.Header.Set(standardwebhooks.HeaderWebhookID, message.MessageID)
	request.Header.Set(standardwebhooks.HeaderWebhookTimestamp, strconv.FormatInt(now.Unix(), 10))
	request.Header.Set(standardwebhooks.HeaderWebhookSignature, signature)
	return request, nil
}

// An answer is what came of one attempt.
type answer struct {
	failure string        // empty if the message arrived; it quotes neither the address nor what the receiver wrote
	final   bool          // the receiver wants no retry
	wait    time.Duration // the least pause that it asks for
}

func send(request *http.Request) answer {
	response, err := client.Do(request)
	if failed, ok := errors.AsType[*url.Error](err); ok && failed.Timeout() {
		return answer{failure: fmt.Sprintf("The receiver did not answer within %s.", patience)}
	} else if ok {
		return answer{failure: fleet.Storable(fmt.Sprintf("The receiver could not be reached: %v.", failed.Err))}
	}
	defer response.Body.Close()
	_, _ = io.CopyN(io.Discard, response.Body, 4096) // lets the connection be used again

	status := response.StatusCode
	failure := fmt.Sprintf("The receiver answered %d.", status)
	switch status / 100 {
	case 2:
		return answer{}
	case 3:
		failure += " Redirects are not followed, so name the new address in --webhook-url."
	}
	return answer{failure, status == http.StatusGone, retryAfter(response.Header.Get("Retry-After"), time.Now())}
}

// retryAfter reads seconds or a date, up to longestPause. Anything else is no pause.
func retryAfter(header string, now time.Time) time.Duration {
	var pause time.Duration
	if seconds, err := strconv.ParseInt(header, 10, 32); err == nil {
		pause = time.Duration(seconds) * time.Second
	} else if date, err := http.ParseTime(header); err == nil {
		pause = date.Sub(now)
	}
	return min(max(pause, 0), longestPause)
}
