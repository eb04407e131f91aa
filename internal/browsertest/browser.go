// Package browsertest drives a real Chromium through the application's pages.
//
// Any step that fails ends the test, and so does an error in the page's console, a breach of the
// Content-Security-Policy among them. The browser can reach only this machine.
package browsertest

import (
	"cmp"
	"context"
	"os"
	"os/exec"
	"strings"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	"github.com/chromedp/cdproto/emulation"
	"github.com/chromedp/chromedp"
)

// patience is far beyond need, so that a slow machine does not fail a test.
const patience = 90 * time.Second

// A Browser is one tab with cookies of its own.
type Browser struct {
	t    testing.TB
	tab  context.Context //nolint:containedctx // chromedp identifies a tab by its context.
	base string

	width, height int
	dark          bool

	unreachable atomic.Bool
}

// Open starts a browser for the server at baseURL, with a window 1440 px wide, until the test ends.
func Open(t testing.TB, baseURL string) *Browser {
	t.Helper()
	options := append(chromedp.DefaultExecAllocatorOptions[:],
		chromedp.NoSandbox,
		chromedp.DisableGPU,
		chromedp.Flag("host-resolver-rules", "MAP * ~NOTFOUND, EXCLUDE 127.0.0.1, EXCLUDE localhost"),
		chromedp.Flag("no-proxy-server", true),
		chromedp.Flag("lang", "en-GB"),
		// A full Chromium would spend seconds on drawing the toolbar and address bar of a window that nobody sees.
		chromedp.Flag("disable-features", "Translate,BlinkGenPropertyTrees,InitialWebUI,PreloadTopChromeWebUI,"+
			"WebUIOmniboxPopup,WebUIOmniboxAimPopup,WebUIOmniboxFullPopup,WebUIReloadButton"),
	)
	if path := program(); path != "" {
		options = append(options, chromedp.ExecPath(path))
	}
	process, stop := chromedp.NewExecAllocator(context.Background(), options...)
	t.Cleanup(stop)
	tab, closeTab := chromedp.NewContext(process, chromedp.WithErrorf(func(string, ...any) {}))
	if err := chromedp.Do(tab); err != nil {
		t.Fatalf("start Chromium (install it, or name it in FLEETPLAN_CHROMIUM): %v", err)
	}

	b := &Browser{t: t, tab: tab, base: baseURL}
	var watcher sync.WaitGroup
	messages := chromedp.Console(tab)
	watcher.Go(func() {
		for message, err := range messages {
			// Chromium reports each answer from 400 up, though a form sent back with its faults is no defect.
			refusal := strings.Contains(message.Text, "responded with a status of") && !strings.Contains(message.URL, "/static/")
			refusal = refusal || b.unreachable.Load() && strings.Contains(message.Text, "net::ERR_")
			if err == nil && !refusal && (message.Type == chromedp.ConsoleError || message.Type == chromedp.ConsoleException) {
				t.Errorf("the browser's console: %s (%s)", message.Text, message.URL)
			}
		}
	})
	t.Cleanup(func() {
		// An orderly exit lets Chromium's helpers finish writing before its profile is removed.
		_ = chromedp.Cancel(tab)
		closeTab()
		watcher.Wait()
	})
	b.Resize(1440, 900)
	b.Dark(false)
	return b
}

// program returns the Chromium to run, or nothing to let chromedp look for one.
// The headless shell is the same engine without a user interface, at half the work.
func program() string {
	shell, _ := exec.LookPath("chromium-headless-shell")
	return cmp.Or(os.Getenv("FLEETPLAN_CHROMIUM"), shell)
}

// Do runs chromedp's own actions, for what the other methods do not cover.
func (b *Browser) Do(actions ...chromedp.Action[chromedp.Void]) {
	b.t.Helper()
	ctx, cancel := context.WithTimeout(b.tab, patience)
	defer cancel()
	b.must(chromedp.Do(ctx, actions...))
}

// Run runs one of chromedp's own actions and returns its result.
func Run[T any](b *Browser, action chromedp.Action[T]) T {
	b.t.Helper()
	result, err := try(b, action)
	b.must(err)
	return result
}

// Eval returns the value of a JavaScript expression, awaited if it is a promise.
func Eval[T any](b *Browser, expression string) T {
	b.t.Helper()
	return Run(b, chromedp.Evaluate[T](expression, chromedp.EvalAwaitPromise))
}

// Resize sets the size of the window in CSS pixels.
func (b *Browser) Resize(width, height int) {
	b.t.Helper()
	b.width, b.height = width, height
	b.Do(chromedp.EmulateViewport(int64(width), int64(height)))
}

// Dark sets whether the system prefers a dark theme. Motion is always reduced, so that no step meets a transition half done.
func (b *Browser) Dark(dark bool) {
	b.t.Helper()
	b.dark = dark
	scheme := "light"
	if dark {
		scheme = "dark"
	}
	_, err := chromedp.Call(b.tab, emulation.SetEmulatedMedia, emulation.SetEmulatedMediaParams{Features: []*emulation.MediaFeature{
		{Name: "prefers-color-scheme", Value: scheme},
		{Name: "prefers-reduced-motion", Value: "reduce"},
	}})
	b.must(err)
}

// ExpectLostRequests lets requests fail from now on without failing the test.
func (b *Browser) ExpectLostRequests() { b.unreachable.Store(true) }

// DisableScripts keeps the pages opened from now on from running JavaScript.
func (b *Browser) DisableScripts() {
	b.t.Helper()
	_, err := chromedp.Call(b.tab, emulation.SetScriptExecutionDisabled, emulation.SetScriptExecutionDisabledParams{Value: true})
	b.must(err)
}

func try[T any](b *Browser, action chromedp.Action[T]) (T, error) {
	ctx, cancel := context.WithTimeout(b.tab, patience)
	defer cancel()
	return chromedp.Run(ctx, action)
}

func (b *Browser) must(err error) {
	b.t.Helper()
	if err != nil {
		b.t.Fatal(err)
	}
}
