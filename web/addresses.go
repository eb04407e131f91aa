package web

import (
	"errors"
	"net/http"
	"slices"
	"strings"

	"github.com/labstack/echo/v4"

	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/locate"
	"github.com/fleetplan/fleetplan/internal/streets/address"
	"github.com/fleetplan/fleetplan/views"
	"github.com/fleetplan/fleetplan/views/ui"
)

func (h recordPages) showAddresses(c echo.Context) error {
	return h.renderAddresses(c, http.StatusOK, readForm(c))
}

// renderAddresses opens at the form's place, or else at the next one that is unsettled.
func (h recordPages) renderAddresses(c echo.Context, status int, f *form) error {
	depotID, err := pathID(c, "id")
	if err != nil {
		return err
	}
	v := views.AddressesView{Layers: h.placeLayers()}
	if v.Questions, err = h.Addresses.Questions(c.Request().Context(), depotID, f.id("day")); err != nil {
		return err
	}
	if len(v.List) == 0 && v.DayID != 0 {
		return redirect(c, v.NextURL(), "")
	}
	if len(v.List) > 0 {
		subject := f.subject()
		v.Current = max(0, slices.IndexFunc(v.List, func(q locate.Question) bool { return !q.Before(subject) }))
		question, query := v.List[v.Current], v.List[v.Current].Address
		v.Search.Result = question.Result
		if f.text("q") != "" {
			query = f.text("q")
			if v.Search, err = h.search(c, query); err != nil {
				return err
			}
		}
		v.Form = views.AnswerForm(question, query, v.Search.Result)
	}
	if v.Form.Faults = f.Faults; status == http.StatusUnprocessableEntity && len(v.List) > 0 {
		v.Form.Values["lat"], v.Form.Values["lon"] = f.Values["lat"], f.Values["lon"]
	}
	return render(c, status, views.AddressesPage(v))
}

// search words a failure of the address server, or a text that is too long, beside whatever the map has.
func (s *server) search(c echo.Context, text string) (views.Search, error) {
	result, err := s.Addresses.Search(c.Request().Context(), text)
	_, busy := errors.AsType[fleet.Busy](err)
	if _, invalid := errors.AsType[fleet.Invalid](err); busy || invalid {
		return views.Search{Result: result, Failure: err.Error()}, nil
	}
	return views.Search{Result: result}, err
}

func (h recordPages) settleAddress(c echo.Context) error {
	depotID, err := pathID(c, "id")
	if err != nil {
		return err
	}
	f := readForm(c)
	f.takePick()
	position := f.place().Position
	if position == nil && f.err() == nil {
		f.Faults.Add("lat", "Put the pin on the map, or enter a latitude and a longitude.")
	}
	answer := locate.Answer{Subject: f.subject(), Version: f.version()}
	err = f.save(func() error {
		answer.Position = *position
		return h.Addresses.Settle(c.Request().Context(), depotID, answer)
	})
	if f.rejected(err) {
		if _, conflict := errors.AsType[fleet.Conflict](err); conflict {
			return h.renderAddresses(c, http.StatusConflict, f)
		}
		return h.renderAddresses(c, http.StatusUnprocessableEntity, f)
	}
	if err != nil {
		return err
	}
	return redirect(c, views.QuestionURL(depotID, f.id("day"), answer.Subject), "The position is saved, and is remembered for this address.")
}

func (f *form) subject() locate.Subject {
	return locate.Subject{CustomerID: f.id("customer"), BaseID: f.id("place")}
}

// takePick puts the position of a candidate's button into the form's coordinates, and reports whether one was pressed.
func (f *form) takePick() bool {
	lat, lon, picked := strings.Cut(f.text("pick"), " ")
	if picked {
		f.Values.Set("lat", lat)
		f.Values.Set("lon", lon)
	}
	return picked
}

// locating reports whether a record's form was sent to find its address or to pick a candidate, and not to be saved.
func (f *form) locating() bool { return f.takePick() || f.text("step") == "find" }

// placeMap returns the map of a depot's places for a form, and looks for the form's address if that was asked for.
func (h recordPages) placeMap(c echo.Context, depot fleet.Depot, form ui.Form) (places views.PlaceMap, err error) {
	ctx := c.Request().Context()
	places = views.PlaceMap{Depot: depot, Layers: h.placeLayers()}
	if places.Customers, err = h.Records.Customers(ctx, depot.ID); err != nil {
		return places, err
	}
	sources, err := h.Addresses.Sources(ctx)
	places.Area, places.CanSearch = sources.Area(), sources.Any()
	if err != nil || form.Get("step") != "find" {
		return places, err
	}
	search, err := h.search(c, form.Get("address"))
	if places.Search = &search; search.Match == address.Exact {
		views.SetPin(form, locate.Position(search.Candidates[0].Point))
	}
	return places, err
}

// afterPlacing leads from a saved form to the question that its address has left, if there is one to answer.
func (h recordPages) afterPlacing(c echo.Context, depotID int64, subject locate.Subject, next, message string) error {
	questions, err := h.Addresses.Questions(c.Request().Context(), depotID, 0)
	if err != nil {
		return err
	}
	if slices.ContainsFunc(questions.List, func(q locate.Question) bool { return q.Subject == subject && questions.Answerable(q) }) {
		return redirect(c, views.QuestionURL(depotID, 0, subject), message+" Its position is still to be settled.")
	}
	return redirect(c, next, message)
}
