package api

import (
	"context"
	"errors"
	"fmt"
	"net/http"

	"github.com/danielgtaylor/huma/v2"
	"github.com/labstack/echo/v4"

	"github.com/fleetplan/fleetplan/internal/api"
	"github.com/fleetplan/fleetplan/internal/export"
	"github.com/fleetplan/fleetplan/internal/fleet"
)

func (h handlers) mountStudies(read, write routes) {
	table := get("/studies/{id}/table", "export-study", "Download a study's table")
	table.Responses = map[string]*huma.Response{"200": {Content: map[string]*huma.MediaType{"text/csv": anyFile(), export.XLSXType: anyFile()}}}

	operate(read, get("/studies", "list-studies", "List the studies"), h.listStudies)
	operate(write, post("/studies", "start-study", "Start a study of Dmax over many days", http.StatusAccepted), h.startStudy)
	operate(read, get("/studies/{id}", "get-study", "Get a study, as far as it has come"), h.getStudy)
	operate(read, get("/studies/{id}/plan", "get-study-plan", "Get the whole plan of one day at one value"), h.getStudyPlan)
	operate(read, table, h.exportStudy)
	operate(write, post("/studies/{id}/cancel", "cancel-study", "End a study, and keep its finished days", http.StatusOK), h.cancelStudy)
	operate(write, post("/studies/{id}/extend", "extend-study", "Add values or days to a study, or take it up again", http.StatusAccepted), h.extendStudy)
	operate(write, post("/studies/{id}/delete", "delete-study", "Delete a study", http.StatusOK), h.deleteStudy)
}

type studyQuery struct {
	api.Paged
	DepotID int64 `query:"depot_id" minimum:"1"`
}

func (h handlers) listStudies(c echo.Context, in *studyQuery) (api.Studies, error) {
	studies, more, err := h.Studies.List(c.Request().Context(), fleet.StudyFilter{DepotID: in.DepotID, Before: in.Before, Limit: in.Limit})
	list, page := listOf(c, studies, more, api.NewStudySummary, func(s fleet.StudySummary) int64 { return s.ID })
	return api.Studies{Studies: list, Page: page}, err
}

func (h handlers) startStudy(c echo.Context, in *creation[api.StudyRequest]) (api.Study, error) {
	study, err := atMostOnce(c, h.Keys, in.Key, in, func(ctx context.Context) (api.Study, error) {
		outlook, err := h.Studies.Outlook(ctx, in.Body.DepotID)
		if errors.Is(err, fleet.ErrNotFound) {
			err = fleet.Invalid{{Field: "depot_id", Message: fmt.Sprintf("There is no depot %d.", in.Body.DepotID)}}
		}
		if err != nil {
			return api.Study{}, err
		}
		request, err := in.Body.For(outlook)
		if err != nil {
			return api.Study{}, err
		}
		id, err := h.Studies.Start(ctx, request)
		if err != nil {
			return api.Study{}, err
		}
		return h.studyAsJSON(ctx, id)
	})
	locate(c, study.ID, err)
	return study, err
}

func (h handlers) studyAsJSON(ctx context.Context, id int64) (api.Study, error) {
	summary, err := h.Studies.Get(ctx, id)
	if err != nil {
		return api.Study{}, err
	}
	return api.NewStudy(summary), nil
}

func (h handlers) getStudy(c echo.Context, in *api.ByID) (api.Study, error) {
	return h.studyAsJSON(c.Request().Context(), in.ID)
}

type studyCellQuery struct {
	api.ByID
	Date string  `query:"date" format:"date" required:"true"`
	Dmax float64 `query:"dmax" required:"true" minimum:"0.001" maximum:"1000000" doc:"One of the study's values."`
}

// A studyPlan is a plan that is not saved, and so has no id.
type studyPlan struct{ export.Plan }

func (h handlers) getStudyPlan(c echo.Context, in *studyCellQuery) (studyPlan, error) {
	ctx := c.Request().Context()
	date, err := api.ParseDate("date", in.Date)
	if err != nil {
		return studyPlan{}, err
	}
	summary, err := h.Studies.Get(ctx, in.ID)
	if err != nil {
		return studyPlan{}, err
	}
	plan, err := h.Studies.Plan(ctx, in.ID, date, summary.Study.Sample.Depot.Unit.Metres(in.Dmax))
	if err != nil {
		return studyPlan{}, err
	}
	return studyPlan{export.NewPlan(plan.Input, *plan.Result)}, nil
}

type studyTableQuery struct {
	api.ByID
	Format export.Format `query:"format" enum:"csv,csv-european,xlsx" default:"csv"`
}

func (h handlers) exportStudy(c echo.Context, in *studyTableQuery) (stream, error) {
	summary, err := h.Studies.Get(c.Request().Context(), in.ID)
	if err != nil {
		return nil, err
	}
	file, err := export.StudyFile(summary, in.Format)
	return h.sending(c, file), err
}

func (h handlers) cancelStudy(c echo.Context, in *api.ByID) (api.Study, error) {
	if err := h.Studies.Stop(c.Request().Context(), in.ID); err != nil {
		return api.Study{}, err
	}
	return h.getStudy(c, in)
}

type studyExtension struct {
	api.ByID
	Body api.ExtendStudyRequest
}

func (h handlers) extendStudy(c echo.Context, in *studyExtension) (api.Study, error) {
	ctx := c.Request().Context()
	summary, err := h.Studies.Get(ctx, in.ID)
	if err != nil {
		return api.Study{}, err
	}
	more, err := in.Body.In(summary.Study.Sample.Depot.Unit)
	if err == nil {
		err = h.Studies.Extend(ctx, in.ID, more)
	}
	if err != nil {
		return api.Study{}, err
	}
	return h.studyAsJSON(ctx, in.ID)
}

// deleteStudy answers with the study as it last stood.
func (h handlers) deleteStudy(c echo.Context, in *api.ByID) (api.StudySummary, error) {
	study, err := h.getStudy(c, in)
	if err != nil {
		return api.StudySummary{}, err
	}
	return study.StudySummary, h.Studies.Delete(c.Request().Context(), in.ID)
}
