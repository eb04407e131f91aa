package web

import (
	"math"
	"net/http"
	"strings"

	"github.com/labstack/echo/v4"

	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/roads"
	"github.com/fleetplan/fleetplan/planner"
	"github.com/fleetplan/fleetplan/views"
	"github.com/fleetplan/fleetplan/views/ui"
	"github.com/fleetplan/fleetplan/views/urls"
)

// planBasis returns the request that a form's path stands for: to plan a day, or to plan a parent again.
func planBasis(c echo.Context) (fleet.PlanRequest, error) {
	id, err := pathID(c, "id")
	if strings.HasPrefix(c.Path(), "/days/") {
		return fleet.PlanRequest{DayID: id}, err
	}
	return fleet.PlanRequest{ParentID: id}, err
}

func (h plans) newPlan(c echo.Context) error {
	basis, err := planBasis(c)
	if err != nil {
		return err
	}
	request, outlook, err := h.Plans.Suggest(c.Request().Context(), basis.DayID, basis.ParentID)
	if err != nil {
		return err
	}
	form := views.PlanForm(request, outlook.Input.Depot.Unit, roads.DefaultDetour)
	return render(c, http.StatusOK, views.NewPlanPage(form, outlook, basis.ParentID))
}

func (h plans) create(c echo.Context) error {
	ctx := c.Request().Context()
	request, err := planBasis(c)
	if err != nil {
		return err
	}
	unit, err := h.Plans.Unit(ctx, request)
	if err != nil {
		return err
	}
	f := readForm(c)
	readPlanForm(f, unit, &request)

	var id int64
	if err = f.err(); err == nil {
		id, err = h.Plans.Start(ctx, request)
	}
	if status, refused := f.refusal(err); refused {
		return h.askAgain(c, status, f, request)
	}
	if err != nil {
		return err
	}
	return redirect(c, urls.Plan(id), "")
}

func (h plans) askAgain(c echo.Context, status int, f *form, request fleet.PlanRequest) error {
	outlook, err := h.Plans.Outlook(c.Request().Context(), request)
	if err != nil {
		return err
	}
	return render(c, status, views.NewPlanPage(f.Form, outlook, request.ParentID))
}

func readPlanForm(f *form, unit fleet.Unit, request *fleet.PlanRequest) {
	request.Fleet, request.FreeLocks = readFleetChoice(f), f.checked("free_locks")
	request.Settings = fleet.Settings{
		Dmax:           f.distance("dmax", unit),
		DropStops:      f.checked("drop_stops"),
		Objective:      fleet.Objective(f.text("objective")),
		Leave:          fleet.Leave(f.text("leave")),
		Seconds:        f.number("seconds", 0, math.MaxFloat64),
		Algorithm:      f.text("algorithm"),
		Seed:           int64(f.integer("seed", math.MinInt32, math.MaxInt32)),
		UseAllVehicles: f.checked("use_all_vehicles"),
	}
	request.Distances = readDistanceChoice(f, unit)
}

func readFleetChoice(f *form) *fleet.FleetChoice {
	if kind := f.text("fleet"); kind == views.OwnFleet || kind == views.BeforeFleet {
		return &fleet.FleetChoice{Own: true, AsBefore: kind == views.BeforeFleet}
	}
	return &fleet.FleetChoice{Count: f.integer("vehicles", 1, planner.MaxStops), Capacity: f.capacity("capacity")}
}

func readDistanceChoice(f *form, unit fleet.Unit) *fleet.DistanceChoice {
	const fastest, longestDetour = 300, 100
	choice := &fleet.DistanceChoice{
		MatrixID: fleet.ByMap,
		Speed:    fleet.Speed(f.number("speed", 1, fastest) * unit.Kilometres()),
	}
	if f.text("matrix") != views.OnStreetMap {
		choice.MatrixID = f.id("matrix")
	}
	if choice.MatrixID == 0 || f.checked("estimate") {
		f.require("detour", "Enter how many times longer roads are than the straight line, such as "+ui.NumberValue(roads.DefaultDetour))
		choice.Detour = f.number("detour", 1, longestDetour)
	}
	return choice
}
