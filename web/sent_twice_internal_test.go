package web

import (
	"context"
	"fmt"
	"net/http"
	"net/http/httptest"
	"strings"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	"github.com/labstack/echo/v4"

	"github.com/fleetplan/fleetplan/internal/fleet"
)

func TestADoubleClickActsOnceThoughTheBrowserGivesUpItsFirstRequest(t *testing.T) {
	t.Parallel()
	ts := newTestServer(t)
	var acts atomic.Int32
	ctx, giveUp := context.WithCancel(t.Context())
	second := make(chan *httptest.ResponseRecorder)
	ts.dispatcher.POST("/add", func(c echo.Context) error {
		if acts.Add(1) == 1 {
			giveUp()
			go func() { second <- ts.send("POST", "/add", strings.NewReader("form_key=k&count=2")) }()
			time.Sleep(200 * time.Millisecond) // The outcome is the same if the second comes later than this.
		}
		if err := ts.Ping(c.Request().Context()); err != nil {
			return err
		}
		return redirect(c, "/added", "Added 2 vehicles.")
	})
	first := httptest.NewRequestWithContext(ctx, "POST", "http://127.0.0.1:8080/add", strings.NewReader("form_key=k&count=2"))
	first.RemoteAddr = "127.0.0.1:50000"
	first.Header.Set(echo.HeaderContentType, echo.MIMEApplicationForm)
	ts.echo.ServeHTTP(httptest.NewRecorder(), first)

	answer := <-second
	if acts.Load() != 1 || answer.Header().Get(echo.HeaderLocation) != "/added" || !strings.Contains(answer.Header().Get(echo.HeaderSetCookie), flashCookie) {
		t.Errorf("it acted %d times, and the second click got %d %v", acts.Load(), answer.Code, answer.Header())
	}
	for _, other := range []string{"form_key=k&count=3", "form_key=new&count=2", "count=2", "count=2"} {
		before := acts.Load()
		if ts.send("POST", "/add", strings.NewReader(other)); acts.Load() == before {
			t.Errorf("%s was taken for a repeat", other)
		}
	}
}

func TestAFormSentManyTimesAtOnceActsOnce(t *testing.T) {
	t.Parallel()
	ts := newTestServer(t)
	var acts atomic.Int32
	ts.dispatcher.POST("/add", func(c echo.Context) error { return redirect(c, fmt.Sprint("/added/", acts.Add(1)), "") })
	var senders sync.WaitGroup
	for range 20 {
		senders.Go(func() {
			if to := ts.send("POST", "/add", strings.NewReader("form_key=k")).Header().Get(echo.HeaderLocation); to != "/added/1" {
				t.Errorf("one of them was led to %q", to)
			}
		})
	}
	senders.Wait()
}

func TestARefusedFormCanBeSentAgain(t *testing.T) {
	t.Parallel()
	ts := newTestServer(t)
	refusals := []error{fleet.Busy("The queue is full"), nil}
	ts.dispatcher.POST("/add", func(c echo.Context) (err error) {
		if err, refusals = refusals[0], refusals[1:]; err != nil {
			return err
		}
		return c.HTML(http.StatusOK, "a secret")
	})
	for _, want := range []string{"The queue is full", "a secret", "a secret"} {
		if got := ts.send("POST", "/add", strings.NewReader("form_key=k")).Body.String(); !strings.Contains(got, want) {
			t.Fatalf("got %q, want %q", got, want)
		}
	}
}

func TestALateRepeatDoesNotClaimToHaveActed(t *testing.T) {
	t.Parallel()
	ts := newTestServer(t)
	for path, first := range map[string]firstAnswer{
		"/redirected": {At: time.Now().Add(-doubleClick), Location: "/", Cookies: []string{flashCookie + "=UHVibGlzaGVk"}},
		"/shown":      {At: time.Now().Add(-pageKept), Page: []byte("a secret")},
	} {
		ts.dispatcher.POST(path, first.repeat)
		answer := ts.send("POST", path, nil)
		next := httptest.NewRequest(http.MethodGet, "/", nil)
		next.Header.Set(echo.HeaderCookie, strings.Split(answer.Header().Get(echo.HeaderSetCookie), ";")[0])
		if message := takeFlash(ts.echo.NewContext(next, httptest.NewRecorder())); answer.Code != http.StatusSeeOther || !strings.Contains(message, "sent before") {
			t.Errorf("%s answered %d with the message %q", path, answer.Code, message)
		}
	}
}
