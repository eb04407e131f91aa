package web

import (
	"errors"
	"net/http"
	"slices"

	"github.com/labstack/echo/v4"

	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/views"
	"github.com/fleetplan/fleetplan/views/urls"
)

type handover struct{ *server }

func (h handover) publish(c echo.Context) error {
	id, err := pathID(c, "id")
	if err != nil {
		return err
	}
	f := readForm(c)
	request := fleet.PublishRequest{PlanID: id, Replaces: f.id("replaces")}
	for _, concern := range f.Values["accept"] {
		request.Accepted = append(request.Accepted, fleet.Concern(concern))
	}
	if err := f.err(); err != nil {
		return err
	}
	err = h.Handover.Publish(c.Request().Context(), request)
	if _, ok := errors.AsType[fleet.Unconfirmed](err); ok {
		return redirect(c, urls.Publish(id), "")
	}
	if conflict, ok := errors.AsType[fleet.Conflict](err); ok {
		return h.showPublish(c, http.StatusConflict, conflict.Error())
	}
	if err != nil {
		return err
	}
	return h.showPublished(c, request)
}

// showPublished leads to a plan that was just published. Its page lists the routes that this has changed.
func (h handover) showPublished(c echo.Context, request fleet.PublishRequest) error {
	_, changes, err := h.Handover.RouteChanges(c.Request().Context(), request.PlanID)
	if err != nil {
		return err
	}
	message := ""
	if request.Replaces != 0 && !slices.ContainsFunc(changes, func(change fleet.RouteChange) bool { return change.Latest }) {
		message = "No driver’s route has changed."
	}
	return redirect(c, urls.Plan(request.PlanID), message)
}

func (h handover) askPublish(c echo.Context) error { return h.showPublish(c, http.StatusOK, "") }

func (h handover) showPublish(c echo.Context, status int, refusal string) error {
	details, err := fromPath(c, h.Handover.Details)
	if err != nil {
		return err
	}
	if details.Plan.Published {
		return redirect(c, urls.Plan(details.Plan.ID), "")
	}
	return render(c, status, views.PublishPage(views.PublishView{PlanDetails: details, Refusal: refusal}))
}
