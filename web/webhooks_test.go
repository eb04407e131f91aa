package web_test

import (
	"encoding/json"
	"io"
	"net/http"
	"net/http/httptest"
	"net/url"
	"slices"
	"strings"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"
	standardwebhooks "github.com/standard-webhooks/standard-webhooks/libraries/go"

	"github.com/fleetplan/fleetplan/internal/apptest"
	"github.com/fleetplan/fleetplan/internal/browsertest"
	"github.com/fleetplan/fleetplan/internal/dbtest"
	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/webhooks"
	"github.com/fleetplan/fleetplan/views/urls"
)

const webhookSecret = "whsec_YSBzZWNyZXQgb2YgdGhlIHRlc3RzLCAzMiBieXRlcy4="

// A receiver stands in for an order system. It verifies and keeps what it gets.
type receiver struct {
	option apptest.Option
	status atomic.Int32

	mu       sync.Mutex
	messages []receivedMessage
}

type receivedMessage struct {
	ID, Type  string
	Timestamp time.Time
	Data      map[string]any
}

func startReceiver(t testing.TB, status int32) *receiver {
	t.Helper()
	r, verifier := &receiver{}, succeeded(standardwebhooks.NewWebhook(webhookSecret))(t)
	r.status.Store(status)
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, request *http.Request) {
		body, _ := io.ReadAll(request.Body)
		message := receivedMessage{ID: request.Header.Get("webhook-id")}
		if err := verifier.Verify(body, request.Header); err != nil || json.Unmarshal(body, &message) != nil || request.URL.Path != "/private-path" {
			t.Errorf("%s got %s, and verifying it gives %v", request.URL, body, err)
		}
		w.Header().Set("Location", "/elsewhere")
		w.WriteHeader(int(r.status.Load()))
		r.mu.Lock()
		defer r.mu.Unlock()
		r.messages = append(r.messages, message)
	}))
	t.Cleanup(server.Close)
	config := webhooks.Config{
		Receiver: succeeded(url.Parse(server.URL + "/private-path"))(t), Key: succeeded(webhooks.ParseSecret(webhookSecret))(t), Retries: []time.Duration{0, 0},
	}
	r.option = func(c *apptest.Config) { c.Webhooks = config }
	return r
}

// got waits until no message is under way, and returns those that have come since the last call.
func (r *receiver) got(t testing.TB, app *apptest.App) []receivedMessage {
	t.Helper()
	apptest.Eventually(t, "the webhooks", func() bool {
		return dbtest.Value[bool](t, app.DB, `select not exists (select from webhooks where state = 'waiting')`)
	})
	r.mu.Lock()
	defer r.mu.Unlock()
	messages := r.messages
	r.messages = nil
	return messages
}

func TestEachPublicationIsToldOnceAndSigned(t *testing.T) {
	t.Parallel()
	orders := startReceiver(t, http.StatusNoContent)
	app := spiralDay(t, 4, orders.option)
	date := succeeded(app.Records.Day(t.Context(), 1))(t).Date.String()
	first := publishedPlan(t, app, 1, "C1 C2", "C3 C4")
	app.Post(urls.Publish(first)).Expect(http.StatusOK)
	app.Post(urls.Publish(routedPlan(t, app, 1, "C1", "C2 C3 C4"))).Expect(http.StatusConflict)
	messages := orders.got(t, app)
	publishedPlan(t, app, 1, "C1 C3", "C2 C4")
	messages = append(messages, orders.got(t, app)...)

	var data []map[string]any
	for _, message := range messages {
		if message.Type != "plan.published" || time.Since(message.Timestamp) > time.Hour {
			t.Errorf("got %+v", message)
		}
		data = append(data, message.Data)
	}
	want := []map[string]any{{"plan_id": 1.0, "depot_id": 1.0, "date": date}, {"plan_id": 3.0, "depot_id": 1.0, "date": date, "replaces": 1.0}}
	if diff := cmp.Diff(want, data); diff != "" {
		t.Error(diff)
	}
	app.Get("/").Follow("Webhooks").Expect(http.StatusOK, "Every message has reached 127.0.0.1", "2 messages arrived")
}

func TestAWebhookIsGivenUpAfterItsRetriesShownAndSentAgainByHand(t *testing.T) {
	t.Parallel()
	orders := startReceiver(t, http.StatusTemporaryRedirect)
	app := spiralDay(t, 2, orders.option)
	publishedPlan(t, app, 1, "C1 C2")
	tries := orders.got(t, app)
	page := app.Get(urls.Webhooks).Expect(http.StatusOK, "1 message did not reach", "answered 307. Redirects are not followed", "Given up after 3 attempts")
	if strings.Contains(string(page.Body), "private-path") {
		t.Error("the page shows the receiver's whole address")
	}

	orders.status.Store(http.StatusGone)
	page.Submit("Send again now").Expect(http.StatusOK, "Sending 1 message again.")
	tries = append(tries, orders.got(t, app)...)
	orders.status.Store(http.StatusOK)
	app.Get(urls.Webhooks).Expect(http.StatusOK, "Given up after 1 attempt").Submit("Send again now")
	tries = append(tries, orders.got(t, app)...)
	if len(tries) != 5 || slices.ContainsFunc(tries, func(m receivedMessage) bool { return !cmp.Equal(m, tries[0]) }) {
		t.Errorf("want one message five times, got %+v", tries)
	}
	app.Get(urls.Webhooks).Expect(http.StatusOK, "Every message has reached")

	dbtest.Exec(t, app.DB, `update webhooks set tried_at = tried_at - interval '31 days'`)
	if err := app.Webhooks.Expire(t.Context()); err != nil {
		t.Fatal(err)
	}
	app.Get(urls.Webhooks).Expect(http.StatusOK, "None has arrived")
}

func TestWebhooksThatWaitHoldUpNoPublicationAndNeedNotWaitOutTheirPause(t *testing.T) {
	t.Parallel()
	orders := startReceiver(t, http.StatusServiceUnavailable)
	app := spiralDay(t, 2, orders.option, func(c *apptest.Config) { c.Jobs.QueueLimit, c.Webhooks.Retries = 1, []time.Duration{time.Hour} })
	for _, route := range []string{"C1 C2", "C2 C1", "C1 C2"} {
		publishedPlan(t, app, 1, route)
	}
	apptest.Eventually(t, "three attempts", func() bool { return strings.Count(app.Get(urls.Webhooks).Text("tbody"), "Next attempt") == 3 })
	orders.status.Store(http.StatusOK)
	app.Get(urls.Webhooks).Submit("Send again now")
	if messages := orders.got(t, app); len(messages) != 6 {
		t.Errorf("want three messages twice, got %+v", messages)
	}
}

func TestWithoutAReceiverNothingIsQueuedOrShown(t *testing.T) {
	t.Parallel()
	app := spiralDay(t, 2, onlyPages)
	publishedPlan(t, app, 1, "C1 C2")
	if dbtest.Value[int](t, app.DB, `select count(*) from webhooks`) != 0 || strings.Contains(app.Get("/").Text("nav"), "Webhooks") {
		t.Error("webhooks are not off")
	}
	app.Get(urls.Webhooks).Expect(http.StatusOK, "Webhooks are off")
}

func TestThePagesOfWebhooksAndTokensInABrowser(t *testing.T) {
	t.Parallel()
	orders := startReceiver(t, http.StatusInternalServerError)
	app := spiralDay(t, 2, orders.option)
	app.Publish(app.RoutedPlan(1, "C1 C2"))
	orders.got(t, app)
	app.AddUser("Ana", fleet.Administrator)
	b := browsertest.Open(t, app.URL)
	b.Visit(urls.Webhooks)
	b.Fill("name", "Ana")
	b.Fill("password", apptest.Password)
	b.Press("Sign in")
	b.WaitText("The receiver answered 500")
	b.CheckAccessibility()
	b.CheckFitsPhone()
	b.Screenshot("webhooks")

	b.Visit(urls.Tokens)
	b.Fill("name", "Orders")
	b.Fill("days", "In 90 days")
	b.Press("Create token")
	b.WaitText("Expires ")
	b.CheckAccessibility()
	b.CheckFitsPhone()
	b.Screenshot("tokens-expiring")
}
