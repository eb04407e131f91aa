package web_test

import (
	"bytes"
	"net/http"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/fleetplan/fleetplan/internal/apptest"
)

func TestStaticFiles(t *testing.T) {
	t.Parallel()
	app := apptest.Start(t)
	stylesheet := app.Get("/static/app.css").Expect(http.StatusOK)

	t.Run("the stylesheet is every part in order", func(t *testing.T) {
		var want []byte
		parts, _ := filepath.Glob("static/css/*.css")
		for _, part := range parts {
			content, err := os.ReadFile(part)
			if err != nil {
				t.Fatal(err)
			}
			want = append(want, content...)
		}
		if len(want) == 0 || !bytes.Equal(stylesheet.Body, want) || !strings.HasPrefix(stylesheet.Header.Get("Content-Type"), "text/css") {
			t.Errorf("got %d bytes of %s, want the %d of %v", len(stylesheet.Body), stylesheet.Header.Get("Content-Type"), len(want), parts)
		}
	})
	t.Run("folders are not listed", func(*testing.T) {
		app.Get("/static/js/").Expect(http.StatusNotFound)
	})
	t.Run("they are sent compressed", func(t *testing.T) {
		app.Header = http.Header{"Accept-Encoding": {"gzip"}}
		if packed := app.Get("/static/app.css"); len(packed.Body) > len(stylesheet.Body)/2 {
			t.Errorf("%d bytes became %d", len(stylesheet.Body), len(packed.Body))
		}
	})
	t.Run("a current copy is not sent again", func(*testing.T) {
		app.Header = http.Header{"If-None-Match": {stylesheet.Header.Get("ETag")}}
		app.Get("/static/app.css").Expect(http.StatusNotModified)
		app.Header = http.Header{"If-None-Match": {`W/"of an older release"`}}
		app.Get("/static/app.css").Expect(http.StatusOK)
	})
}

func TestTheHealthCheckFollowsTheDatabase(t *testing.T) {
	t.Parallel()
	app := apptest.Start(t, func(c *apptest.Config) { c.NoWorkers = true })
	app.Get("/healthz").Expect(http.StatusOK, "ok")
	app.Do(http.MethodHead, "/healthz", "", nil).Expect(http.StatusOK)

	app.DB.Close()

	app.Get("/healthz").Expect(http.StatusServiceUnavailable)
	app.Get("/metrics").Expect(http.StatusServiceUnavailable, "The database is not answering")
}
