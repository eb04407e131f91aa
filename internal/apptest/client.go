package apptest

import (
	"bytes"
	"io"
	"maps"
	"mime/multipart"
	"net/http"
	"net/http/cookiejar"
	"net/url"
	"slices"
	"strings"
	"testing"
)

// A Client is one visitor, without JavaScript. It keeps cookies and follows redirects. Any failure to talk ends the test.
type Client struct {
	// URL is the server's address, without a final slash.
	URL string

	// Header is sent with every request.
	Header http.Header

	HTTP *http.Client
	t    testing.TB
}

// NewClient returns a visitor with no cookies.
func NewClient(t testing.TB, serverURL string) *Client {
	jar, _ := cookiejar.New(nil) // It fails only on options.
	transport := &http.Transport{}
	t.Cleanup(transport.CloseIdleConnections)
	return &Client{URL: serverURL, Header: http.Header{}, HTTP: &http.Client{Jar: jar, Transport: transport}, t: t}
}

// Get asks for a path.
func (c *Client) Get(path string) *Page {
	c.t.Helper()
	return c.Do(http.MethodGet, path, "", nil)
}

// Post sends a form, given as names and values in turn.
func (c *Client) Post(path string, fields ...string) *Page {
	c.t.Helper()
	return c.PostForm(path, Values(fields...))
}

// PostForm sends a form.
func (c *Client) PostForm(path string, form url.Values) *Page {
	c.t.Helper()
	return c.Do(http.MethodPost, path, "application/x-www-form-urlencoded", strings.NewReader(form.Encode()))
}

// A File is a file chosen in a form's field.
type File struct {
	Field, Name string
	Content     []byte
}

// Upload sends a form with files.
func (c *Client) Upload(path string, form url.Values, files ...File) *Page {
	c.t.Helper()
	var body bytes.Buffer
	parts := multipart.NewWriter(&body)
	for _, name := range slices.Sorted(maps.Keys(form)) { // A browser, too, keeps to one order.
		for _, value := range form[name] {
			c.must(parts.WriteField(name, value))
		}
	}
	for _, file := range files {
		part, err := parts.CreateFormFile(file.Field, file.Name)
		c.must(err)
		_, err = part.Write(file.Content)
		c.must(err)
	}
	c.must(parts.Close())
	return c.Do(http.MethodPost, path, parts.FormDataContentType(), &body)
}

// Do sends any request.
func (c *Client) Do(method, path, contentType string, body io.Reader) *Page {
	c.t.Helper()
	request, err := http.NewRequestWithContext(c.t.Context(), method, c.URL+path, body)
	c.must(err)
	request.Header = c.Header.Clone()
	if host := c.Header.Get("Host"); host != "" {
		request.Host = host
	}
	if contentType != "" {
		request.Header.Set("Content-Type", contentType)
	}
	response, err := c.HTTP.Do(request)
	c.must(err)
	defer response.Body.Close()
	content, err := io.ReadAll(response.Body)
	c.must(err)
	return &Page{Status: response.StatusCode, Path: response.Request.URL.RequestURI(), Header: response.Header, Body: content, client: c}
}

func (c *Client) must(err error) {
	c.t.Helper()
	if err != nil {
		c.t.Fatal(err)
	}
}

// Values makes a form of names and values in turn.
func Values(fields ...string) url.Values {
	form := url.Values{}
	for i := 0; i < len(fields); i += 2 {
		form.Add(fields[i], fields[i+1])
	}
	return form
}
