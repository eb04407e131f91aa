package apptest

import (
	"bytes"
	"encoding/json"
	"maps"
	"net/http"
	"net/url"
	"strings"

	"github.com/PuerkitoBio/goquery"
)

// A Page is an answer, after any redirects.
type Page struct {
	Status int
	Path   string // where the redirects ended, with its query
	Header http.Header
	Body   []byte

	client   *Client
	document *goquery.Document
}

// Find selects elements.
func (p *Page) Find(selector string) *goquery.Selection {
	p.client.t.Helper()
	if p.document == nil {
		var err error
		p.document, err = goquery.NewDocumentFromReader(bytes.NewReader(p.Body))
		p.client.must(err)
	}
	return p.document.Find(selector)
}

// Text returns the text of the selected elements, with each run of white space as one space.
func (p *Page) Text(selector string) string { return squeeze(p.Find(selector).Text()) }

// JSON decodes the body.
func (p *Page) JSON(into any) {
	p.client.t.Helper()
	p.client.must(json.Unmarshal(p.Body, into))
}

// Expect ends the test unless the page has this status and shows each of the texts.
func (p *Page) Expect(status int, texts ...string) *Page {
	p.client.t.Helper()
	shown := p.Text("body")
	if p.Status != status {
		p.client.t.Fatalf("%s answered %d, want %d:\n%.2000s", p.Path, p.Status, status, shown)
	}
	for _, text := range texts {
		if !strings.Contains(shown, squeeze(text)) {
			p.client.t.Fatalf("%s does not show %q:\n%.2000s", p.Path, text, shown)
		}
	}
	return p
}

// Follow opens the link with this text.
func (p *Page) Follow(text string) *Page {
	p.client.t.Helper()
	return p.client.Get(p.resolve(p.labelled("a[href]", text).AttrOr("href", "")))
}

// Submit presses the button with this text. It sends its form as a browser would, changed by names and values in turn.
func (p *Page) Submit(button string, changes ...string) *Page {
	p.client.t.Helper()
	return p.SubmitFiles(button, Values(changes...))
}

// SubmitFiles is like Submit, with files chosen.
func (p *Page) SubmitFiles(button string, changes url.Values, files ...File) *Page {
	p.client.t.Helper()
	return p.press(p.button(button), changes, files)
}

// SubmitTo is like Submit for the first button that posts to a path, whatever it says.
func (p *Page) SubmitTo(path string, changes ...string) *Page {
	p.client.t.Helper()
	for _, button := range p.Find(submitButtons).EachIter() {
		if method, action := p.target(button); method == http.MethodPost && strings.Split(action, "?")[0] == path {
			return p.press(button, Values(changes...), nil)
		}
	}
	p.client.t.Fatalf("%s (%d) has no form that posts to %s:\n%.2000s", p.Path, p.Status, path, p.Text("body"))
	return nil
}

func (p *Page) press(button *goquery.Selection, changes url.Values, files []File) *Page {
	p.client.t.Helper()
	values := p.values(button)
	maps.Copy(values, changes)

	switch method, action := p.target(button); {
	case method != http.MethodPost:
		path, _, _ := strings.Cut(action, "?")
		return p.client.Get(path + "?" + values.Encode())
	case p.formOf(button).AttrOr("enctype", "") == "multipart/form-data":
		return p.client.Upload(action, values, files...)
	default:
		return p.client.PostForm(action, values)
	}
}

// Form returns what pressing the button with this text would send.
func (p *Page) Form(button string) url.Values {
	p.client.t.Helper()
	return p.values(p.button(button))
}

const submitButtons = "button:not([type=button])"

func (p *Page) button(text string) *goquery.Selection {
	p.client.t.Helper()
	return p.labelled(submitButtons, text)
}

func (p *Page) formOf(button *goquery.Selection) *goquery.Selection {
	if id, ok := button.Attr("form"); ok {
		return p.Find("form#" + id)
	}
	return button.Closest("form")
}

func (p *Page) target(button *goquery.Selection) (method, action string) {
	form := p.formOf(button)
	method = strings.ToUpper(button.AttrOr("formmethod", form.AttrOr("method", "")))
	return method, p.resolve(button.AttrOr("formaction", form.AttrOr("action", "")))
}

func (p *Page) values(button *goquery.Selection) url.Values {
	values := formValues(p.formOf(button))
	if name, ok := button.Attr("name"); ok {
		values.Add(name, button.AttrOr("value", ""))
	}
	return values
}

// labelled prefers an element with just this text to one that contains it, and the content to the navigation.
func (p *Page) labelled(selector, text string) *goquery.Selection {
	p.client.t.Helper()
	for _, matches := range []func(string, string) bool{strings.EqualFold, strings.Contains} {
		for _, scope := range []string{"main ", ""} {
			for _, element := range p.Find(scope + selector).EachIter() {
				if matches(squeeze(element.Text()), text) {
					return element
				}
			}
		}
	}
	p.client.t.Fatalf("%s (%d) has no %s with the text %q:\n%.2000s", p.Path, p.Status, selector, text, p.Text("body"))
	return nil
}

func (p *Page) resolve(reference string) string {
	p.client.t.Helper()
	base, err := url.Parse(p.Path)
	p.client.must(err)
	target, err := base.Parse(reference)
	p.client.must(err)
	return target.RequestURI()
}

func formValues(form *goquery.Selection) url.Values {
	values := url.Values{}
	for _, field := range form.Find("[name]:not([disabled]):not(button):not([type=file])").EachIter() {
		name := field.AttrOr("name", "")
		switch {
		case field.Is("textarea"):
			values.Add(name, field.Text())
		case field.Is("select"):
			option := field.Find("option[selected]").AddSelection(field.Find("option")).First()
			values.Add(name, option.AttrOr("value", option.Text()))
		case field.Is("[type=checkbox], [type=radio]"):
			if field.Is("[checked]") {
				values.Add(name, field.AttrOr("value", "on"))
			}
		case field.Is("input"):
			values.Add(name, field.AttrOr("value", ""))
		}
	}
	return values
}

func squeeze(text string) string { return strings.Join(strings.Fields(text), " ") }
