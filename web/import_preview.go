package web

import (
	"errors"
	"net/http"
	"slices"
	"strings"

	"github.com/labstack/echo/v4"

	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/imports"
	"github.com/fleetplan/fleetplan/internal/locate"
	"github.com/fleetplan/fleetplan/internal/sheet"
	"github.com/fleetplan/fleetplan/views"
	"github.com/fleetplan/fleetplan/views/urls"
)

func (s *server) showImport(c echo.Context) error {
	return s.renderImport(c, http.StatusOK, func(*views.ImportPage) {})
}

// updateImport saves the preview's choices, and then confirms it if that was the button.
func (s *server) updateImport(c echo.Context) error {
	id, err := pathID(c, "id")
	if err != nil {
		return err
	}
	ctx, f := c.Request().Context(), readForm(c)
	choices := f.importChoices()
	if f.err() != nil {
		return s.renderImport(c, http.StatusUnprocessableEntity, func(page *views.ImportPage) { page.Form = f.Form })
	}
	if err := s.Imports.Correct(ctx, id, choices); err != nil {
		return err
	}
	if f.text("step") != "confirm" {
		return redirect(c, urls.ImportPreview(id), "")
	}
	upload, err := s.Imports.Confirm(ctx, id, f.text("stamp"))
	if conflict, ok := errors.AsType[fleet.Conflict](err); ok {
		return s.renderImport(c, http.StatusConflict, func(page *views.ImportPage) { page.Form.Faults.Add("", "%s", conflict) })
	}
	if f.rejected(err) { // the preview lists its own faults
		return s.renderImport(c, http.StatusUnprocessableEntity, (*views.ImportPage).InsistOnAnswers)
	}
	if err != nil {
		return err
	}
	return s.afterImport(c, upload)
}

func (s *server) discardImport(c echo.Context) error {
	id, err := pathID(c, "id")
	if err != nil {
		return err
	}
	if err := s.Imports.Discard(c.Request().Context(), id); err != nil {
		return err
	}
	return redirect(c, urls.Home, "The upload is discarded.")
}

// renderImport shows an upload's preview, which the caller may amend.
func (s *server) renderImport(c echo.Context, status int, amend func(*views.ImportPage)) error {
	id, err := pathID(c, "id")
	if err != nil {
		return err
	}
	upload, preview, err := s.Imports.Preview(c.Request().Context(), id)
	if err != nil {
		return err
	}
	if upload.Outcome != nil {
		return render(c, http.StatusOK, views.ImportDone(upload))
	}
	page := views.ImportPage{ID: id, Preview: preview, Form: views.NewImportForm(preview), Show: imports.Change(c.QueryParam("show")), Page: pageNumber(c)}
	amend(&page)
	return render(c, status, views.ImportPreview(page))
}

func (f *form) importChoices() imports.Choices {
	choices := imports.Choices{
		Layout: imports.Layout{
			Columns:   map[string]sheet.Field{},
			Encoding:  f.text("encoding"),
			Decimal:   map[string]sheet.Mark{".": sheet.Point, ",": sheet.Comma}[f.text(sheet.AskDecimal)],
			DateOrder: sheet.DateOrder(f.text(sheet.AskDateOrder)),
		},
		Answers:  map[string]sheet.Field{},
		Sheet:    f.Get(sheet.AskSheet),
		Date:     f.date("date"),
		Add:      f.text("existing") == "add",
		NewDepot: imports.NewDepot{Row: f.Get("depot_row"), TimeZone: f.text("time_zone"), Unit: fleet.Unit(f.text("unit"))},
	}
	// Until it is confirmed, a date that was only proposed must go on following the file as its columns are corrected.
	if f.text("date") == f.text("proposed_date") && f.text("step") != "confirm" {
		choices.Date = fleet.Date{}
	}
	for name := range f.Values {
		if key, ok := strings.CutPrefix(name, views.ImportColumnPrefix); ok {
			choices.Columns[key] = sheet.Field(f.text(name))
		}
		if field, keys, _ := strings.Cut(f.text(name), " "); strings.HasPrefix(name, views.ImportAnswerPrefix) {
			for key := range strings.FieldsSeq(keys) {
				choices.Answers[key] = sheet.Field(field)
			}
		}
	}
	if f.Has("depot_row", "") {
		choices.NewDepot.Typed = new(f.place())
	}
	return choices
}

// afterImport leads to the addresses that an import has left to settle, and first to a map if there is nothing to find them on.
func (s *server) afterImport(c echo.Context, upload imports.Upload) error {
	depotID, dayID, next, message := upload.Outcome.DepotID, upload.Outcome.DayID, views.AfterImportURL(upload), views.ImportOutcome(upload)
	questions, err := s.Addresses.Questions(c.Request().Context(), depotID, dayID)
	switch {
	case err != nil:
		return err
	case upload.Kind == imports.Vehicles:
		if i := slices.IndexFunc(questions.List, func(q locate.Question) bool { return q.BaseID != 0 && questions.Answerable(q) }); i >= 0 {
			next = views.QuestionURL(depotID, 0, questions.List[i].Subject)
		}
	case questions.NeedsMap() && currentUser(c).Role.Allows(fleet.Administrator):
		next, message = urls.AddStreetMap(urls.Addresses(depotID, dayID)), message+" The list has only addresses, so add a map to find them on."
	case questions.NeedsMap(), slices.ContainsFunc(questions.List, questions.Answerable):
		next = urls.Addresses(depotID, dayID)
	}
	return redirect(c, next, message)
}
