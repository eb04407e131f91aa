package web

import (
	"errors"

	"github.com/labstack/echo/v4"

	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/words"
	"github.com/fleetplan/fleetplan/views"
	"github.com/fleetplan/fleetplan/views/urls"
)

// leftovers takes the buttons beside an order that failed or is left out.
type leftovers struct{ *server }

func (h leftovers) act(c echo.Context) error {
	planID, err := pathID(c, "id")
	if err != nil {
		return err
	}
	f := readForm(c)
	if f.Get("do") != views.TryAgain {
		return h.move(c, planID, f)
	}
	published, proposal, err := h.Leftovers.TryAgain(c.Request().Context(), planID, f.Get("stop"))
	switch {
	case err != nil:
		return err
	case proposal == 0:
		return redirect(c, urls.Changes(published), "")
	}
	return redirect(c, urls.Proposal(proposal), "")
}

// move leads back to the page that it came from. Those pages have no place for a form's faults, so a bad date is an error page.
func (h leftovers) move(c echo.Context, planID int64, f *form) error {
	date, stops := f.date("date"), f.Values["stop"]
	var dayID int64
	err := f.err()
	if err == nil {
		dayID, err = h.Leftovers.Move(c.Request().Context(), planID, stops, date)
	}
	if faults, bad := errors.AsType[fleet.Invalid](err); bad {
		return fleet.Conflict(faults.Error())
	} else if err != nil {
		return err
	}
	back := urls.Day(dayID)
	if f.Get("from") == views.FromPlan {
		back = urls.Plan(planID)
	}
	return redirect(c, back, "Moved "+words.Plural(len(stops), "stop")+" to "+words.LongDate(date)+".")
}
