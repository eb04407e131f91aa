package web

import (
	"bytes"
	"cmp"
	"context"
	"crypto/rand"
	"crypto/sha256"
	"errors"
	"fmt"
	"io"
	"mime"
	"mime/multipart"
	"net/http"
	"os"
	"regexp"
	"time"

	"github.com/labstack/echo/v4"

	"github.com/fleetplan/fleetplan/internal/once"
)

// A form that is sent twice, by a double click or a reload, acts once. No page or handler does anything for that:
// withFormKeys gives every form a key, and actOnce stands before every handler.

const (
	formKey = "form_key"

	// Within doubleClick the user has seen no answer yet, and gets the first. Later, its message may no longer be true.
	doubleClick = 5 * time.Second

	// pageKept is how long a reload still shows a page that answered a form, such as one with drivers' links.
	pageKept = 15 * time.Minute
)

// postForm can match nothing but a tag, as templates escape all text.
var postForm = regexp.MustCompile(`<form [^>]*method="post"[^>]*>`)

// withFormKeys adds one new key to all forms of a page.
func withFormKeys(html []byte) []byte {
	return postForm.ReplaceAll(html, fmt.Appendf(nil, `$0<input type="hidden" name="%s" value="%s">`, formKey, rand.Text()))
}

// A firstAnswer is what a form got when it acted: a redirect or a page.
type firstAnswer struct {
	At       time.Time
	Location string
	Cookies  []string
	Page     []byte
}

// actOnce takes a form for a repeat if its key, address and content are all the same. One without a key just runs.
func (s *server) actOnce(next echo.HandlerFunc) echo.HandlerFunc {
	return func(c echo.Context) error {
		sent, err := readSentForm(c.Request())
		defer sent.remove()
		if err != nil {
			return err
		}
		if !sent.keyed {
			return next(c)
		}
		// A browser gives up the first request when it sends the second. The first must still finish, and leave its answer.
		defer s.watch(context.WithoutCancel(c.Request().Context()), c)()

		var failure error
		first, err := once.Form(c.Request().Context(), s.Keys, sent.digest, func() *firstAnswer {
			response := c.Response()
			copied := &copyingWriter{ResponseWriter: response.Writer}
			response.Writer = copied
			defer func() { response.Writer = copied.ResponseWriter }()
			if failure = next(c); failure != nil || response.Status >= http.StatusBadRequest {
				return nil
			}
			return &firstAnswer{time.Now(), response.Header().Get(echo.HeaderLocation), response.Header().Values(echo.HeaderSetCookie), copied.body.Bytes()}
		})
		if err != nil || first == nil {
			return cmp.Or(err, failure)
		}
		return first.repeat(c)
	}
}

func (a firstAnswer) repeat(c echo.Context) error {
	switch age := time.Since(a.At); {
	case a.Location == "" && age < pageKept:
		c.Response().Header().Set(echo.HeaderCacheControl, "no-store")
		return c.HTMLBlob(http.StatusOK, a.Page)
	case age < doubleClick:
		c.Response().Header()[echo.HeaderSetCookie] = a.Cookies
		return redirect(c, a.Location, "")
	}
	return redirect(c, cmp.Or(a.Location, returnPath(c.Request()), c.Request().URL.Path), "That form was sent before, so nothing was done again.")
}

// A copyingWriter keeps what it writes. It does not fail when the browser has left, since a repeat may want the answer.
type copyingWriter struct {
	http.ResponseWriter
	body bytes.Buffer
}

func (w *copyingWriter) Write(p []byte) (int, error) {
	_, _ = w.ResponseWriter.Write(p)
	return w.body.Write(p)
}

func (w *copyingWriter) Unwrap() http.ResponseWriter { return w.ResponseWriter }

// A sentForm is known by the digest of all that it says.
type sentForm struct {
	keyed  bool
	digest [sha256.Size]byte

	// spool holds a form with files, which has to be read twice.
	spool *os.File
}

func readSentForm(request *http.Request) (sent sentForm, err error) {
	digest := sha256.New()
	fmt.Fprintln(digest, request.URL.RequestURI())
	if kind, parameters, _ := mime.ParseMediaType(request.Header.Get(echo.HeaderContentType)); kind == echo.MIMEMultipartForm {
		err = sent.spoolParts(request, parameters["boundary"], digest)
	} else if err = parseForm(request); err == nil {
		sent.keyed = request.PostForm.Get(formKey) != ""
		fmt.Fprint(digest, request.PostForm.Encode())
	}
	digest.Sum(sent.digest[:0])
	return sent, err
}

// spoolParts digests the parts and not the body, whose boundary is new each time.
func (f *sentForm) spoolParts(request *http.Request, boundary string, digest io.Writer) (err error) {
	if f.spool, err = os.CreateTemp("", "fleetplan-upload-"); err != nil {
		return err
	}
	// Where an open file can be removed, doing so now leaves no addresses behind after a crash.
	_ = os.Remove(f.spool.Name())
	size, err := io.Copy(f.spool, request.Body)
	_, tooLarge := errors.AsType[*http.MaxBytesError](err)
	if _, disk := errors.AsType[*os.PathError](err); tooLarge || disk {
		return err
	}
	// The handler says what is wrong with a form that broke off.
	request.Body = io.NopCloser(io.NewSectionReader(f.spool, 0, size))
	parts := multipart.NewReader(io.NewSectionReader(f.spool, 0, size), boundary)
	for part, err := parts.NextPart(); err == nil; part, err = parts.NextPart() {
		length, _ := io.Copy(digest, part)
		fmt.Fprintf(digest, "%q %q %d\n", part.FormName(), part.FileName(), length)
		f.keyed = f.keyed || part.FormName() == formKey && length > 0
	}
	return nil
}

func (f sentForm) remove() {
	if f.spool != nil {
		_ = f.spool.Close()
		_ = os.Remove(f.spool.Name())
	}
}
