package web

import (
	"cmp"
	"net/http"
	"strconv"
	"strings"

	"github.com/labstack/echo/v4"

	"github.com/fleetplan/fleetplan/internal/export"
	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/planning"
	"github.com/fleetplan/fleetplan/views"
	"github.com/fleetplan/fleetplan/views/ui"
	"github.com/fleetplan/fleetplan/views/urls"
)

type studies struct{ *server }

func (h studies) list(c echo.Context) error {
	const pageSize = 50
	depot, err := fromPath(c, h.Records.Depot)
	if err != nil {
		return err
	}
	page := pageNumber(c)
	list, more, err := h.Studies.List(c.Request().Context(), fleet.StudyFilter{DepotID: depot.ID, Offset: (page - 1) * pageSize, Limit: pageSize})
	if err != nil {
		return err
	}
	if len(list) == 0 && page == 1 && currentUser(c).Role.Allows(fleet.Dispatcher) {
		return h.newStudy(c)
	}
	return render(c, http.StatusOK, views.StudiesPage(depot, list, page, more))
}

func (h studies) newStudy(c echo.Context) error {
	id, err := pathID(c, "id")
	if err != nil {
		return err
	}
	request, outlook, err := h.Studies.Suggest(c.Request().Context(), id)
	if err != nil {
		return err
	}
	return render(c, http.StatusOK, views.NewStudyPage(views.StudyForm(request, outlook.Depot.Unit), outlook))
}

func (h studies) create(c echo.Context) error {
	outlook, err := fromPath(c, h.Studies.Outlook)
	if err != nil {
		return err
	}
	f := readForm(c)
	request := readStudyForm(f, outlook)
	var id int64
	if err = f.err(); err == nil {
		id, err = h.Studies.Start(c.Request().Context(), request)
	}
	if status, refused := f.refusal(err); refused {
		return render(c, status, views.NewStudyPage(f.Form, outlook))
	}
	if err != nil {
		return err
	}
	return redirect(c, urls.Study(id), planning.ShortRanges(f.text("values")))
}

func (h studies) show(c echo.Context) error {
	summary, err := fromPath(c, h.Studies.Get)
	if err != nil {
		return err
	}
	return render(c, http.StatusOK, views.StudyPage(summary, ui.NewForm()))
}

func (h studies) live(c echo.Context) error {
	summary, err := fromPath(c, h.Studies.Get)
	if err != nil {
		return err
	}
	return renderFragment(c, http.StatusOK, views.StudyBody(summary, ui.NewForm()))
}

func (h studies) table(c echo.Context) error {
	summary, err := fromPath(c, h.Studies.Get)
	if err != nil {
		return err
	}
	file, err := export.StudyFile(summary, export.Format(cmp.Or(c.QueryParam("format"), "csv")))
	if err != nil {
		return err
	}
	return download(c, file.Name, file.ContentType, file.Write)
}

func (h studies) open(c echo.Context) error {
	id, err := pathID(c, "id")
	if err != nil {
		return err
	}
	day, metres, _ := strings.Cut(c.FormValue("cell"), " ")
	date, dateErr := fleet.ParseDate(day)
	dmax, dmaxErr := strconv.ParseInt(metres, 10, 64)
	if dateErr != nil || dmaxErr != nil {
		return fleet.ErrNotFound
	}
	planID, err := h.Studies.Open(c.Request().Context(), id, date, fleet.Metres(dmax))
	if err != nil {
		return err
	}
	return redirect(c, urls.Plan(planID), "")
}

func (h studies) extend(c echo.Context) error {
	summary, err := fromPath(c, h.Studies.Get)
	if err != nil {
		return err
	}
	f, study := readForm(c), summary.Study
	more := fleet.StudyExtension{Values: f.dmaxValues("values", study.Sample.Depot.Unit), From: f.date("from"), To: f.date("to")}
	if !f.checked("resume") && f.text("from")+f.text("to") == "" {
		f.require("values", "Enter a Dmax to add, or a date")
	}
	if err = f.err(); err == nil {
		err = h.Studies.Extend(c.Request().Context(), study.ID, more)
	}
	if status, refused := f.refusal(err); refused {
		return render(c, status, views.StudyPage(summary, f.Form))
	}
	if err != nil {
		return err
	}
	return redirect(c, urls.Study(study.ID), planning.ShortRanges(f.text("values")))
}

func (h studies) delete(c echo.Context) error {
	summary, err := fromPath(c, h.Studies.Get)
	if err != nil {
		return err
	}
	if err := h.Studies.Delete(c.Request().Context(), summary.Study.ID); err != nil {
		return err
	}
	return redirect(c, urls.Studies(summary.Study.DepotID), "The study is deleted.")
}
