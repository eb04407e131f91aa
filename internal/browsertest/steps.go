package browsertest

import (
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"time"

	"github.com/chromedp/chromedp"
)

// Visit opens a path and waits for the page to load.
func (b *Browser) Visit(path string) {
	b.t.Helper()
	b.Do(chromedp.Navigate(b.base + path))
}

// Path returns the present page's path and query.
func (b *Browser) Path() string {
	b.t.Helper()
	return Eval[string](b, "location.pathname + location.search")
}

// Text returns the visible text of the first element that a CSS selector matches, waiting for there to be one.
func (b *Browser) Text(selector string) string {
	b.t.Helper()
	b.WaitFor(selector)
	return Eval[string](b, query(selector)+".innerText")
}

// Click clicks with the mouse on the first element that a CSS selector matches. It does not wait for what follows.
func (b *Browser) Click(selector string) {
	b.t.Helper()
	b.click(query(selector), selector)
}

// Press clicks the visible link, button, summary or label with this text. If that leads to another page, it waits for it,
// so use Click for a download that its link does not mark as one.
func (b *Browser) Press(text string) {
	b.t.Helper()
	element := fmt.Sprintf(`(() => {
		const text = %s, shown = e => e.textContent.replace(/\s+/g, " ").trim();
		const among = root => [...root?.querySelectorAll("a[href], button, summary, label") ?? []].filter(e => e.checkVisibility());
		const all = [...among(document.querySelector("main")), ...among(document)];
		return all.find(e => shown(e) === text) ?? all.find(e => shown(e).includes(text));
	})()`, quote(text))
	b.wait("the page to load", "document.readyState === 'complete'")
	// A form's navigation begins only some time after the click, so its submit event counts too.
	b.Do(chromedp.Evaluate[chromedp.Void](`
		window.leaving = false;
		addEventListener("submit", e => { window.leaving = !e.defaultPrevented && e.target.method !== "dialog"; });
		navigation.addEventListener("navigate", e => { window.leaving = !e.destination.sameDocument && e.downloadRequest === null; });`))
	b.click(element, fmt.Sprintf("something to press called %q", text))
	b.wait("the next page", "!window.leaving && document.readyState === 'complete'")
}

// Fill gives the field with this name a value, as typing or choosing it would. Of a list it takes an option's value or text.
func (b *Browser) Fill(name, value string) {
	b.t.Helper()
	selector := "[name=" + quote(name) + "]"
	b.WaitFor(selector)
	filled := Eval[bool](b, fmt.Sprintf(`(() => {
		const field = %s, text = %s;
		const value = [...field.options ?? []].find(o => o.text.trim() === text)?.value ?? text;
		field.focus();
		field.value = value;
		for (const type of ["input", "change"]) field.dispatchEvent(new Event(type, {bubbles: true}));
		return field.value === value;
	})()`, query(selector), quote(value)))
	if !filled {
		b.t.Fatalf("the field %s does not take %q", name, value)
	}
}

// Upload chooses a file in the field with this name.
func (b *Browser) Upload(name, fileName string, content []byte) {
	b.t.Helper()
	path := filepath.Join(b.t.TempDir(), fileName)
	b.must(os.WriteFile(path, content, 0o600))
	selector := "input[type=file][name=" + quote(name) + "]"
	b.WaitFor(selector)
	b.Do(chromedp.SetUploadFiles(chromedp.CSS(selector), []string{path}))
}

// WaitText waits until the page shows a text, also across reloads.
func (b *Browser) WaitText(text string) {
	b.t.Helper()
	const squeeze = `.replace(/\s+/g, " ")`
	b.wait(fmt.Sprintf("the text %q", text),
		"document.readyState === 'complete' && document.body.innerText"+squeeze+".includes("+quote(text)+squeeze+")")
}

// WaitFor waits until a CSS selector matches.
func (b *Browser) WaitFor(selector string) {
	b.t.Helper()
	b.wait(selector, "document.readyState === 'complete' && "+query(selector))
}

// WaitUntil waits until a JavaScript expression is true.
func (b *Browser) WaitUntil(expression string) {
	b.t.Helper()
	b.wait(expression, expression)
}

// wait asks from outside the page, since a poll inside it would be lost when the page is replaced.
func (b *Browser) wait(what, expression string) {
	b.t.Helper()
	for deadline := time.Now().Add(patience); ; time.Sleep(30 * time.Millisecond) {
		done, err := try(b, chromedp.Evaluate[bool]("Boolean("+expression+")"))
		if done {
			return
		}
		if time.Now().After(deadline) {
			b.t.Fatalf("gave up waiting for %s (last error: %v) on %s:\n%.2000s", what, err, b.Path(), Eval[string](b, "document.body.innerText"))
		}
	}
}

func (b *Browser) click(element, what string) {
	b.t.Helper()
	b.wait(what, "document.readyState === 'complete' && "+element+"?.checkVisibility()")
	at := Eval[[2]float64](b, `(e => {
		e.scrollIntoView({block: "center", inline: "center", behavior: "instant"});
		const box = e.getClientRects()[0];
		return [box.x + box.width / 2, box.y + box.height / 2];
	})(`+element+`)`)
	b.Do(chromedp.MouseClickXY(at[0], at[1]))
}

func query(selector string) string { return "document.querySelector(" + quote(selector) + ")" }

func quote(text string) string {
	quoted, _ := json.Marshal(text) //nolint:errchkjson // Any string can be encoded.
	return string(quoted)
}
