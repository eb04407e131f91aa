package web

import (
	"net/http"
	"slices"

	"github.com/a-h/templ"
	"github.com/labstack/echo/v4"

	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/records"
	"github.com/fleetplan/fleetplan/internal/words"
	"github.com/fleetplan/fleetplan/views"
	"github.com/fleetplan/fleetplan/views/ui"
	"github.com/fleetplan/fleetplan/views/urls"
)

// vehicleTypes returns those of a depot's types that are wanted.
func (h recordPages) vehicleTypes(c echo.Context, depotID int64, wanted func(fleet.VehicleType) bool) ([]fleet.VehicleType, error) {
	types, err := h.Records.AllVehicleTypes(c.Request().Context(), depotID)
	return slices.DeleteFunc(types, func(t fleet.VehicleType) bool { return !wanted(t) }), err
}

// typesToAdd returns what the form that adds vehicles offers.
func (h recordPages) typesToAdd(c echo.Context, depot fleet.Depot) (types []fleet.VehicleType, rules fleet.DepotRules, err error) {
	if types, err = h.vehicleTypes(c, depot.ID, func(t fleet.VehicleType) bool { return !t.Archived }); err == nil {
		rules, err = h.Records.Rules(c.Request().Context(), depot)
	}
	return types, rules, err
}

func (h recordPages) listVehicles(c echo.Context) error {
	depot, err := h.pathDepot(c)
	if err != nil {
		return err
	}
	vehicles, types, err := h.Records.Fleet(c.Request().Context(), depot.ID)
	if err != nil {
		return err
	}
	view := views.VehiclesView{Depot: depot, Fleet: vehicles, InUse: map[int64]int{}, Vehicles: archivableList(c, vehicles,
		func(v fleet.Vehicle) bool { return v.Archived },
		func(s fleet.Search, v fleet.Vehicle) bool { return s.Finds(v.Name, v.Type.Name, v.Driver) })}
	if view.Bases, err = h.Records.AllBases(c.Request().Context(), depot.ID); err != nil {
		return err
	}
	for _, vehicle := range vehicles {
		if !vehicle.Archived {
			view.InUse[vehicle.Type.ID]++
		}
	}
	view.Types = slices.DeleteFunc(types, func(t fleet.VehicleType) bool { return t.Archived != view.Vehicles.Archived })
	return render(c, http.StatusOK, views.VehiclesPage(view))
}

func (h recordPages) newVehicles(c echo.Context) error {
	depot, err := h.pathDepot(c)
	if err != nil {
		return err
	}
	types, rules, err := h.typesToAdd(c, depot)
	if err != nil {
		return err
	}
	form := ui.NewForm("count", "1", "name", "Van")
	if len(types) > 0 {
		form = ui.NewForm("count", "1", "type", urls.ID(types[0].ID))
	}
	return render(c, http.StatusOK, views.AddVehiclesPage(depot, types, rules, form))
}

func (h recordPages) addVehicles(c echo.Context) error {
	depot, err := h.pathDepot(c)
	if err != nil {
		return err
	}
	types, rules, err := h.typesToAdd(c, depot)
	if err != nil {
		return err
	}
	f := readForm(c)
	count, kind := f.integer("count", 1, records.MostVehiclesAdded), fleet.VehicleType{ID: f.id("type")}
	if kind.ID == 0 {
		kind = f.vehicleType(depot)
	}
	if err := f.save(func() error { return h.Records.AddVehicles(c.Request().Context(), depot.ID, count, kind) }); err != nil {
		return f.again(c, err, ui.Form{}, func(form ui.Form) templ.Component { return views.AddVehiclesPage(depot, types, rules, form) })
	}
	return redirect(c, urls.Vehicles(depot.ID), "Added "+words.Plural(count, "vehicle")+".")
}

// pathVehicle loads the vehicle in the path, and returns its page as a function of the form to show.
func (h recordPages) pathVehicle(c echo.Context) (fleet.Vehicle, func(ui.Form) templ.Component, error) {
	vehicle, depot, err := withDepot(h.server, c, h.Records.Vehicle, func(v fleet.Vehicle) int64 { return v.DepotID })
	if err != nil {
		return vehicle, nil, err
	}
	types, err := h.vehicleTypes(c, depot.ID, func(t fleet.VehicleType) bool { return !t.Archived || t.ID == vehicle.Type.ID })
	if err != nil {
		return vehicle, nil, err
	}
	bases, err := h.Records.Bases(c.Request().Context(), depot.ID)
	if err != nil {
		return vehicle, nil, err
	}
	rules, err := h.Records.Rules(c.Request().Context(), depot)
	return vehicle, func(form ui.Form) templ.Component {
		return views.VehiclePage(depot, vehicle, types, bases, rules, form)
	}, err
}

func (h recordPages) editVehicle(c echo.Context) error {
	vehicle, page, err := h.pathVehicle(c)
	if err != nil {
		return err
	}
	return render(c, http.StatusOK, page(views.VehicleForm(vehicle)))
}

func (h recordPages) updateVehicle(c echo.Context) error {
	saved, page, err := h.pathVehicle(c)
	if err != nil {
		return err
	}
	f := readForm(c)
	vehicle := f.vehicle()
	vehicle.ID = saved.ID
	if err := f.save(func() error { return h.Records.UpdateVehicle(c.Request().Context(), vehicle) }); err != nil {
		return f.again(c, err, views.VehicleForm(saved), page)
	}
	return redirect(c, urls.Vehicles(saved.DepotID), vehicle.Name+" is saved.")
}

func (h recordPages) pathVehicleType(c echo.Context) (fleet.VehicleType, fleet.Depot, error) {
	return withDepot(h.server, c, h.Records.VehicleType, func(t fleet.VehicleType) int64 { return t.DepotID })
}

func (h recordPages) editVehicleType(c echo.Context) error {
	kind, depot, err := h.pathVehicleType(c)
	if err != nil {
		return err
	}
	return h.vehicleTypeForm(c, http.StatusOK, depot, kind, views.VehicleTypeForm(kind, depot))
}

func (h recordPages) vehicleTypeForm(c echo.Context, status int, depot fleet.Depot, kind fleet.VehicleType, form ui.Form) error {
	rules, err := h.Records.Rules(c.Request().Context(), depot)
	if err != nil {
		return err
	}
	return render(c, status, views.VehicleTypePage(depot, kind, rules, form))
}

func (h recordPages) updateVehicleType(c echo.Context) error {
	saved, depot, err := h.pathVehicleType(c)
	if err != nil {
		return err
	}
	f := readForm(c)
	kind := f.vehicleType(depot)
	kind.ID = saved.ID
	err = f.save(func() error { return h.Records.UpdateVehicleType(c.Request().Context(), kind) })
	if status := f.statusOfRefusal(err, views.VehicleTypeForm(saved, depot)); status != 0 {
		return h.vehicleTypeForm(c, status, depot, saved, f.Form)
	}
	if err != nil {
		return err
	}
	return redirect(c, urls.Vehicles(depot.ID), "The type "+kind.Name+" is saved.")
}
