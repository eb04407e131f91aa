package webhooks

import (
	"bytes"
	"crypto/hmac"
	"crypto/sha256"
	"encoding/base64"
	"fmt"
	"io"
	"net/http"
	"net/http/httptest"
	"net/url"
	"strings"
	"testing"
	"time"

	standardwebhooks "github.com/standard-webhooks/standard-webhooks/libraries/go"

	"github.com/fleetplan/fleetplan/internal/fleet"
)

func TestRetryAfterIsHeededUpToADay(t *testing.T) {
	now := time.Date(2026, 3, 2, 9, 0, 0, 0, time.UTC)
	for header, want := range map[string]time.Duration{
		"": 0, "soon": 0, "-5": 0, "120": 2 * time.Minute, "2000000000": 24 * time.Hour,
		"Mon, 02 Mar 2026 10:00:00 GMT": time.Hour, "Mon, 02 Mar 2026 08:00:00 GMT": 0,
	} {
		if got := retryAfter(header, now); got != want {
			t.Errorf("%q gives %s, want %s", header, got, want)
		}
	}
}

func TestABrokenConnectionIsAFailureThatDoesNotQuoteTheAddress(t *testing.T) {
	server := httptest.NewServer(http.HandlerFunc(func(http.ResponseWriter, *http.Request) { panic(http.ErrAbortHandler) }))
	defer server.Close()
	request, _ := http.NewRequestWithContext(t.Context(), http.MethodPost, server.URL+"/hook?key=hidden", nil)
	if got := send(request); !strings.Contains(got.failure, "could not be reached") || strings.Contains(got.failure, "hidden") || got.final {
		t.Errorf("got %+v", got)
	}
}

func TestASecretHas24To64Bytes(t *testing.T) {
	for secret, bytes := range map[string]int{
		"": 0, "whsec_": 0, "whsec_not base64": 0, "whsec_" + strings.Repeat("A", 28): 0, "whsec_" + strings.Repeat("A", 88): 0,
		"whsec_" + strings.Repeat("A", 32): 24, strings.Repeat("A", 86) + "==\n": 64,
	} {
		if key, err := ParseSecret(secret); len(key) != bytes || (err == nil) != (bytes > 0) {
			t.Errorf("%q gives %d bytes and %v, want %d", secret, len(key), err, bytes)
		}
	}
}

func TestTheSignatureCoversTheIDTheTimeAndTheWholeBody(t *testing.T) {
	key := bytes.Repeat([]byte{7}, 32)
	signer, err := standardwebhooks.NewWebhookRaw(key)
	if err != nil {
		t.Fatal(err)
	}
	s := &Service{signer: signer, config: Config{Receiver: &url.URL{Scheme: "http", Host: "receiver.invalid"}}}
	request, err := s.request(t.Context(), fleet.Webhook{MessageID: "msg_1", Type: "plan.published", Data: []byte(`{"plan_id":1}`)})
	if err != nil {
		t.Fatal(err)
	}

	// This is how a receiver checks it without the library.
	mac := hmac.New(sha256.New, key)
	fmt.Fprintf(mac, "msg_1.%s.", request.Header.Get("Webhook-Timestamp"))
	if _, err := io.Copy(mac, request.Body); err != nil {
		t.Fatal(err)
	}
	want := "v1," + base64.StdEncoding.EncodeToString(mac.Sum(nil))
	if got := request.Header.Get("Webhook-Signature"); got != want || request.Header.Get("Webhook-Id") != "msg_1" {
		t.Errorf("the headers are %v, want the signature %s", request.Header, want)
	}
}
