package browsertest

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"sync"

	"github.com/chromedp/chromedp"
)

// axeSource asks go where the module is, since a build with -trimpath does not know where its source was.
var axeSource = sync.OnceValues(func() ([]byte, error) {
	goMod, err := exec.Command("go", "env", "GOMOD").Output()
	if err != nil {
		return nil, err
	}
	return os.ReadFile(filepath.Join(filepath.Dir(strings.TrimSpace(string(goMod))), "node_modules", "axe-core", "axe.min.js"))
})

// CheckAccessibility fails the test for each breach of WCAG 2.2 AA that axe finds on the page as it is now.
func (b *Browser) CheckAccessibility() {
	b.t.Helper()
	if !Eval[bool](b, "'axe' in window") {
		axe, err := axeSource()
		if err != nil {
			b.t.Fatalf(`%v. Run "make node_modules"`, err)
		}
		b.Do(chromedp.Evaluate[chromedp.Void](string(axe)))
	}
	breaches := Eval[[]string](b, `axe.run({
		runOnly: ["wcag2a", "wcag2aa", "wcag21a", "wcag21aa", "wcag22aa"], resultTypes: ["violations"], preload: false,
	}).then(result => result.violations.map(v =>
		v.id + ": " + v.help + v.nodes.slice(0, 3).map(n => "\n" + n.html + "\n" + n.failureSummary).join("")))`)
	for _, breach := range breaches {
		b.t.Errorf("%s: %s", b.Path(), breach)
	}
}

// CheckFitsPhone fails the test if the page scrolls sideways in a window 390 px wide.
func (b *Browser) CheckFitsPhone() {
	b.t.Helper()
	defer b.Resize(b.width, b.height)
	b.Resize(390, 844)
	if width := Eval[int](b, "document.documentElement.scrollWidth"); width > 390 {
		b.t.Errorf("%s is %d px wide in a window of 390 px", b.Path(), width)
	}
}

// Screenshot saves the whole page for a person to look at: wide, wide and dark, and on a phone.
// It does nothing unless FLEETPLAN_SHOTS names a folder.
func (b *Browser) Screenshot(name string) {
	b.t.Helper()
	dir := os.Getenv("FLEETPLAN_SHOTS")
	if dir == "" {
		return
	}
	b.must(os.MkdirAll(dir, 0o750))
	defer b.Resize(b.width, b.height)
	defer b.Dark(b.dark)
	for _, view := range []struct {
		suffix        string
		width, height int
		dark          bool
	}{{"1440", 1440, 900, false}, {"dark", 1440, 900, true}, {"390", 390, 844, false}} {
		b.Resize(view.width, view.height)
		b.Dark(view.dark)
		const losslessPNG = 100
		b.must(os.WriteFile(filepath.Join(dir, name+"-"+view.suffix+".png"), Run(b, chromedp.FullScreenshot(losslessPNG)), 0o600))
	}
}
