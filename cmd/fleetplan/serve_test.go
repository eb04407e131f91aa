package main

import (
	"encoding/json"
	"net/http"
	"strings"
	"testing"

	"github.com/fleetplan/fleetplan/internal/dbtest"
)

func TestServeListensOnLoopbackUnlessToldOtherwise(t *testing.T) {
	if addr := serveCommand().Flag("addr").DefValue; addr != "127.0.0.1:8080" {
		t.Errorf("the default address is %s", addr)
	}
}

func TestTheLogIsStructuredAndHoldsNoSecret(t *testing.T) {
	t.Parallel()
	s := siteAt(t, dbtest.URL(t)+"&password=sesame")
	s.env = append(s.env, "FLEETPLAN_LOG_FORMAT=json", "FLEETPLAN_LOG_LEVEL=error")
	server := s.run(genuine, "serve", "--log-level", "debug")
	visitor := server.Client()
	visitor.Header.Set("Authorization", "Bearer sesame")
	visitor.Header.Set("Cookie", "session=sesame")

	visitor.Get("/drive/sesame?token=sesame")
	visitor.Post("/sign-in", "name", "sesame", "password", "sesame")
	visitor.Get("/healthz").Expect(http.StatusOK)

	server.Await(`"route":"/healthz"`)
	for line := range strings.Lines(server.Output()) {
		whole := strings.HasSuffix(line, "\n") && !strings.HasPrefix(line, "Fleetplan is running")
		if strings.Contains(line, "sesame") || whole && !json.Valid([]byte(line)) {
			t.Errorf("the log has the line %s", line)
		}
	}
}

func TestServeAndWorkerSayWhatIsWrongWithTheirSettings(t *testing.T) {
	t.Parallel()
	unreachable := "DATABASE_URL=postgres:///fleetplan?password=sesame&host=" + t.TempDir()
	for _, test := range []struct {
		env, line string
		code      int
		says      string
	}{
		{"FLEETPLAN_SEARCHES=many", "serve", exitBadInput, `FLEETPLAN_SEARCHES: "many" is not a value for --searches`},
		{"", "serve --queue-limit 0", exitBadInput, "--queue-limit is 0, but must be at least 1"},
		{"", "serve --addr 8080", exitBadInput, "must look like 127.0.0.1:8080"},
		{"", "serve --tile-url tiles", exitBadInput, "must look like"},
		{"", "worker --osrm-url 127.0.0.1:5000", exitBadInput, "--osrm-url must look like"},
		{"", "serve --webhook-url orders", exitBadInput, "--webhook-url must look like"},
		{"", "worker --webhook-url http://127.0.0.1:5000 --webhook-secret short", exitBadInput, "--webhook-secret, which must be whsec_"},
		{"", "worker", exitFailure, "Set DATABASE_URL"},
		{unreachable, "serve", exitFailure, "connect to the database"},
	} {
		s := &site{t: t, env: strings.Fields(test.env)}
		process := s.run(genuine, strings.Fields(test.line)...)
		process.Expect(test.code, test.says)
		if strings.Contains(process.Output(), "sesame") {
			t.Errorf("%s shows the password", test.line)
		}
	}
}
