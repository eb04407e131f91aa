package fleet

import (
	"encoding/json"
	"time"
)

// A Webhook is one message to the operator's receiver, and how its sending stands.
type Webhook struct {
	ID        int64
	MessageID string // the same in every attempt
	Type      string
	Occurred  time.Time
	Data      json.RawMessage

	// CustomerID is the customer whose erasure changes Data, or zero.
	CustomerID int64

	State WebhookState

	// Round counts how often a person has had it sent again, and Attempts are those of this round.
	Round, Attempts int

	Tried, Retry time.Time // the last attempt and the next; zero if there is none
	Failure      string    // of the last attempt
}

// A WebhookState says whether a message has arrived.
type WebhookState string

// The values of WebhookState.
const (
	WebhookWaiting   WebhookState = "waiting"
	WebhookDelivered WebhookState = "delivered"
	WebhookFailed    WebhookState = "failed" // given up
)

// WebhookStatus is how the sending of all kept messages stands.
type WebhookStatus struct {
	Receiver string // its host alone, since the rest of an address may be a secret; empty while webhooks are off

	Delivered, Failed int
	Waiting, Retrying int // not tried yet; tried in vain
	LastDelivered     time.Time

	// Failures are the latest of the failed and the retrying messages.
	Failures []Webhook
}
