package web

import (
	"cmp"
	"context"
	"io"
	"mime"
	"net/http"
	"path"
	"strconv"
	"strings"
	"unicode"

	"github.com/a-h/templ"
	"github.com/labstack/echo/v4"

	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/views/draw"
	"github.com/fleetplan/fleetplan/views/ui"
)

// render answers with a page. It is built in full first, so that a fault gives an error page and not half of this one.
func render(c echo.Context, status int, page templ.Component) error {
	if isRefresh(c) {
		return renderFragment(c, status, page)
	}
	frame := frameOf(c)
	frame.Flash = takeFlash(c)
	serverOf(c).addDepots(c, &frame)
	return renderIn(c, frame, status, page)
}

// renderFragment answers with a part of a page, for a script to put in place. It leaves a flash message waiting.
func renderFragment(c echo.Context, status int, fragment templ.Component) error {
	return renderIn(c, frameOf(c), status, fragment)
}

// frameOf returns as much of a page's frame as is known without the database.
func frameOf(c echo.Context) ui.Frame {
	return ui.Frame{URL: c.Request().URL.RequestURI(), User: currentUser(c)}
}

func renderIn(c echo.Context, frame ui.Frame, status int, content templ.Component) error {
	html := templ.GetBuffer()
	defer templ.ReleaseBuffer(html)
	ctx := draw.WithStreets(ui.WithFrame(c.Request().Context(), frame), streetsFor(c))
	if err := content.Render(ctx, html); err != nil {
		return err
	}
	return c.HTMLBlob(status, withFormKeys(html.Bytes()))
}

// redirect ends a form's post by sending the browser to a page. That page shows the message, if there is one.
// A script that sends the form asks for just the address, since following it would use the message up.
func redirect(c echo.Context, url, message string) error {
	if message != "" {
		flash(c, message)
	}
	if c.Request().Header.Get("Prefer") == "return=minimal" {
		c.Response().Header().Set(echo.HeaderLocation, url)
		return c.NoContent(http.StatusCreated)
	}
	return c.Redirect(http.StatusSeeOther, url)
}

// pathID reads a record's id from the path. Anything that cannot be one is not found.
func pathID(c echo.Context, name string) (int64, error) {
	id, err := strconv.ParseInt(c.Param(name), 10, 64)
	if err != nil || id <= 0 {
		return 0, fleet.ErrNotFound
	}
	return id, nil
}

// fromPath loads the record whose id is in the path.
func fromPath[T any](c echo.Context, load func(context.Context, int64) (T, error)) (record T, err error) {
	id, err := pathID(c, "id")
	if err != nil {
		return record, err
	}
	return load(c.Request().Context(), id)
}

// download answers with a file that write streams. The name may hold any text that a user typed.
func download(c echo.Context, name, contentType string, write func(io.Writer) error) error {
	allowSlow(c)
	header := c.Response().Header()
	header.Set(echo.HeaderContentType, contentType)
	header.Set(echo.HeaderContentDisposition, mime.FormatMediaType("attachment", map[string]string{"filename": fileName(name)}))
	return write(c.Response())
}

// fileName makes a name that every system can save: letters and digits, joined by single hyphens, and the extension.
func fileName(name string) string {
	const maxLetters = 80
	extension := path.Ext(name)
	words := strings.FieldsFunc(strings.TrimSuffix(name, extension), func(r rune) bool {
		return !unicode.In(r, unicode.Letter, unicode.Mark, unicode.Digit)
	})
	stem := []rune(cmp.Or(strings.Join(words, "-"), "fleetplan"))
	return string(stem[:min(len(stem), maxLetters)]) + extension
}

// setCookie sets a cookie that no script can read, for some seconds. A negative number removes it.
func setCookie(c echo.Context, name, value string, seconds int) {
	c.SetCookie(&http.Cookie{
		Name: name, Value: value, Path: "/", MaxAge: seconds,
		HttpOnly: true, SameSite: http.SameSiteLaxMode, Secure: c.Scheme() == "https",
	})
}

// stopAndShow stops the search of the path's record, and leads back to its page.
func stopAndShow(stop func(context.Context, int64) error, page func(int64) string) echo.HandlerFunc {
	return func(c echo.Context) error {
		id, err := pathID(c, "id")
		if err != nil {
			return err
		}
		if err := stop(c.Request().Context(), id); err != nil {
			return err
		}
		return redirect(c, page(id), "")
	}
}

// isRefresh reports that fresh.js asks for a page that is open already. That is no visit, so it sets no cookie.
func isRefresh(c echo.Context) bool { return c.Request().Header.Get("Fleetplan-Refresh") != "" }
