package web

import (
	"context"
	"errors"
	"math"
	"net/http"
	"strconv"

	"github.com/labstack/echo/v4"

	"github.com/fleetplan/fleetplan/internal/dispatch"
	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/views"
	"github.com/fleetplan/fleetplan/views/urls"
)

type drafts struct{ *server }

func (h drafts) open(c echo.Context) error {
	id, err := fromPath(c, h.Drafts.Open)
	if err != nil {
		return err
	}
	f := readForm(c)
	if !f.Values.Has("route") {
		return redirect(c, urls.Draft(id), "")
	}
	stop, err := h.stopAt(c, f.integer("route", 1, math.MaxInt32), f.integer("sequence", 1, math.MaxInt32))
	if err != nil {
		return err
	}
	return redirect(c, urls.Move(id, stop.ID), "")
}

// stopAt returns the stop at a place on a route of the path's plan. Both count from 1.
func (h drafts) stopAt(c echo.Context, route, sequence int) (fleet.Stop, error) {
	plan, err := fromPath(c, h.Plans.Get)
	if err != nil {
		return fleet.Stop{}, err
	}
	for _, r := range plan.Result.Routes {
		if r.Index+1 == route && sequence >= 1 && sequence <= len(r.Visits) {
			return r.Visits[sequence-1].Stop, nil
		}
	}
	return fleet.Stop{}, fleet.ErrNotFound
}

func (h drafts) show(c echo.Context) error { return h.editor(c, http.StatusOK, "") }

func (h drafts) editor(c echo.Context, status int, refusal string) error {
	editing, err := fromPath(c, h.Drafts.Editing)
	if err != nil {
		return err
	}
	if editing.Draft.SavedAs != 0 {
		return render(c, status, views.SavedDraftPage(editing, refusal))
	}
	view := views.EditorView{Editing: editing, Layers: h.mapLayers(editing.Parent), Refusal: refusal}
	view.Layers.RoadsURL = "" // those roads are the parent's
	view.Route, _ = strconv.Atoi(c.QueryParam("route"))
	return render(c, status, views.EditorPage(view))
}

func (h drafts) moves(c echo.Context) error {
	id, err := pathID(c, "id")
	if err != nil {
		return err
	}
	moves, err := h.Drafts.Moves(c.Request().Context(), id, c.QueryParam("stop"))
	if err != nil {
		return err
	}
	return render(c, http.StatusOK, views.MovePage(moves))
}

func (h drafts) edit(c echo.Context) error {
	f := readForm(c)
	edit := fleet.Edit{
		Kind: fleet.EditKind(f.text("kind")), StopID: f.Get("stop"), Vehicle: f.Get("vehicle"),
		Position: f.integer("position", 0, math.MaxInt32),
	}
	return h.change(c, f, func(ctx context.Context, id int64, seen dispatch.Seen) (string, error) {
		return urls.LastEdit(id), h.Drafts.Edit(ctx, id, seen.Version, edit)
	})
}

func (h drafts) step(take func(ctx context.Context, id int64, version int) error) echo.HandlerFunc {
	return func(c echo.Context) error {
		return h.change(c, readForm(c), func(ctx context.Context, id int64, seen dispatch.Seen) (string, error) {
			return urls.LastEdit(id), take(ctx, id, seen.Version)
		})
	}
}

func (h drafts) discard(c echo.Context) error {
	return h.change(c, readForm(c), func(ctx context.Context, id int64, seen dispatch.Seen) (string, error) {
		planID, err := h.Drafts.Discard(ctx, id, seen.Version)
		if err == nil {
			flash(c, "Your edits are discarded. Redo, in the editor, brings them back.")
		}
		return urls.Plan(planID), err
	})
}

func (h drafts) close(makePlan func(context.Context, int64, dispatch.Seen) (int64, error), message string) echo.HandlerFunc {
	return func(c echo.Context) error {
		return h.change(c, readForm(c), func(ctx context.Context, id int64, seen dispatch.Seen) (string, error) {
			planID, err := makePlan(ctx, id, seen)
			if err == nil && message != "" {
				flash(c, message)
			}
			return urls.Plan(planID), err
		})
	}
}

// change does one thing to the draft of the path and leads on to where that says.
// If it is refused, the answer is the editor as it stands, with the reason.
func (h drafts) change(c echo.Context, f *form, do func(context.Context, int64, dispatch.Seen) (next string, err error)) error {
	id, err := pathID(c, "id")
	if err != nil {
		return err
	}
	seen := dispatch.Seen{Version: f.integer("version", 0, math.MaxInt32), NewestPlan: f.id("newest")}
	var next string
	if err = f.err(); err == nil {
		next, err = do(c.Request().Context(), id, seen)
	}
	if failure, refused := expectedFailure(err); refused && !errors.Is(err, fleet.ErrNotFound) {
		return h.editor(c, failure.status, failure.message)
	}
	if err != nil {
		return err
	}
	return redirect(c, next, "")
}
