package webhooks

import (
	"net/http"
	"net/http/httptest"
	"strings"
	"testing"
	"time"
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
