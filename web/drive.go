package web

import (
	"errors"
	"math"
	"net/http"
	"strconv"
	"time"

	"github.com/a-h/templ"
	"github.com/labstack/echo/v4"

	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/tracking"
	"github.com/fleetplan/fleetplan/internal/version"
	"github.com/fleetplan/fleetplan/views"
	"github.com/fleetplan/fleetplan/views/phrases"
	"github.com/fleetplan/fleetplan/views/urls"
)

// drivePattern begins every route that a driver's link opens.
const drivePattern = "/drive/:token"

type drivers struct{ *server }

func mountDrive(r router) {
	h := drivers{r.server}
	r.public.GET(urls.DriveWorker, func(c echo.Context) error { return serveAsset(c, "js/drive-worker.js") })
	r.public.GET(drivePattern, h.page, behindLink)
	r.public.POST(urls.DriveMarks(drivePattern), h.mark, behindLink)
	r.public.POST(urls.DriveDistance(drivePattern), h.setDriven, behindLink)
	r.public.POST(urls.DriveNoted(drivePattern), h.note, behindLink)
}

// behindLink is for routes whose address is the secret: so no Referer carries it, and no cache or search engine keeps
// the page. It does not tell a link that has ended from one that never was.
func behindLink(next echo.HandlerFunc) echo.HandlerFunc {
	return func(c echo.Context) error {
		header := c.Response().Header()
		header.Set(echo.HeaderReferrerPolicy, "no-referrer")
		header.Set(echo.HeaderCacheControl, "no-store")
		header.Set("X-Robots-Tag", "noindex, nofollow")

		err := next(c)
		if errors.Is(err, fleet.ErrNotFound) {
			return showDriver(c, http.StatusNotFound, views.DriveMessagePage(languageOf(c), phrases.DeadLink, phrases.DeadLinkWhy))
		}
		if _, busy := errors.AsType[fleet.Busy](err); busy {
			header.Set(echo.HeaderRetryAfter, "10")
			return showDriver(c, http.StatusTooManyRequests, views.DriveMessagePage(languageOf(c), phrases.Wait, phrases.TooOften))
		}
		return err
	}
}

func languageOf(c echo.Context) phrases.Language {
	return phrases.Choose(c.Request().Header.Get("Accept-Language"))
}

// showDriver is render without the application's frame, and without form keys: a mark counts once by itself.
func showDriver(c echo.Context, status int, page templ.Component) error {
	html := templ.GetBuffer()
	defer templ.ReleaseBuffer(html)
	if err := page.Render(c.Request().Context(), html); err != nil {
		return err
	}
	return c.HTMLBlob(status, html.Bytes())
}

func (h drivers) view(c echo.Context) (views.DriveView, error) {
	token := c.Param("token")
	drive, err := h.Drivers.Drive(c.Request().Context(), token)
	return views.DriveView{Drive: drive, Language: languageOf(c), Path: urls.DrivePath(token), Now: time.Now()}, err
}

// page also answers the script, which asks every few seconds. Unless something has changed, nothing is drawn or sent.
func (h drivers) page(c echo.Context) error {
	view, err := h.view(c)
	if err != nil {
		return err
	}
	tag := "W/" + strconv.Quote(view.Version+"-"+view.Code()+"-"+static().version+"-"+version.String())
	c.Response().Header().Set("ETag", tag)
	if c.Request().Header.Get("If-None-Match") == tag {
		return c.NoContent(http.StatusNotModified)
	}
	return showDriver(c, http.StatusOK, views.DrivePage(view))
}

// mark takes the age of a tap and not its time, because a phone's clock may be set wrong.
func (h drivers) mark(c echo.Context) error {
	const longestKey, oldest = 64, 7 * 24 * time.Hour
	f := readForm(c)
	age, _ := strconv.ParseInt(f.text("age"), 10, 64) // a plain form has none
	mark := fleet.Mark{
		PlanID: f.id("plan"), StopID: f.Get("stop"), Outcome: fleet.Outcome(f.text("outcome")),
		Reason: fleet.FailureReason(f.text("reason")), Note: f.text("note"), Key: f.text("key"),
		At: time.Now().Add(-time.Duration(min(max(age, 0), oldest.Milliseconds())) * time.Millisecond),
	}
	if len(mark.Key) > longestKey {
		f.Faults.Add("key", "A key has at most %d characters.", longestKey)
	}
	err := f.err()
	if err == nil {
		err = h.Drivers.Mark(c.Request().Context(), c.Param("token"), mark)
	}
	return h.answer(c, err, phrases.NotSaved)
}

func (h drivers) setDriven(c echo.Context) error {
	f := readForm(c)
	distance := f.number("driven", 0, math.MaxInt32)
	err := f.err()
	if err == nil {
		err = h.Drivers.SetDriven(c.Request().Context(), c.Param("token"), distance)
	}
	return h.answer(c, err, phrases.BadDistance)
}

func (h drivers) note(c echo.Context) error {
	return h.answer(c, h.Drivers.Note(c.Request().Context(), c.Param("token"), readForm(c).id("plan")), phrases.NotSaved)
}

// answer ends a driver's form. One that is refused gets the route again, with a fault in the driver's language.
func (h drivers) answer(c echo.Context, err error, fault phrases.Phrase) error {
	status := http.StatusUnprocessableEntity
	_, invalid := errors.AsType[fleet.Invalid](err)
	switch {
	case err == nil:
		return redirect(c, urls.DrivePath(c.Param("token")), "")
	case errors.Is(err, tracking.ErrNotYours):
		status = http.StatusForbidden
	case !invalid:
		return err
	}
	view, err := h.view(c)
	if err != nil {
		return err
	}
	view.Fault, view.Typed = view.Say(fault), readForm(c).text("driven")
	return showDriver(c, status, views.DrivePage(view))
}
