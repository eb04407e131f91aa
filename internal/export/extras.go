package export

import (
	"slices"
	"strings"
	"time"

	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/sheet"
)

// Extras say which further columns a table of routes has. Each is there only if one of its plans needs it.
type Extras struct {
	trips, breaks, drivers, cancelled bool
	loads, pickups, units             [fleet.LoadKinds]bool
}

// Add makes room for what the plan of an input has.
func (e *Extras) Add(in fleet.Input) {
	for _, v := range in.Vehicles {
		e.trips, e.breaks, e.drivers = e.trips || v.Type.Rules.Trips > 1, e.breaks || v.Duty.Break.Length != 0, e.drivers || v.Driver != ""
	}
	for kind, unit := range in.Depot.LoadUnits() {
		load := slices.ContainsFunc(in.Stops, func(s fleet.Stop) bool { return s.Loads()[kind] != 0 })
		pickup := slices.ContainsFunc(in.Stops, func(s fleet.Stop) bool { return s.Rules.Pickup[kind] != 0 })
		e.loads[kind], e.pickups[kind] = e.loads[kind] || load, e.pickups[kind] || pickup
		e.units[kind] = e.units[kind] || (load || pickup) && !unit.IsVague()
	}
}

func (r Routes) extras() Extras {
	e := Extras{cancelled: len(r.Cancelled) > 0}
	e.trips = slices.ContainsFunc(r.Result.Routes, func(route fleet.Route) bool { return len(route.Reloads) > 0 })
	e.Add(r.Input)
	return e
}

// An extraColumn follows the columns that a table always has.
type extraColumn[Row any] struct {
	header string
	cell   func(Row) sheet.Cell
}

type extraColumns[Row any] []extraColumn[Row]

func (c *extraColumns[Row]) add(used bool, header string, cell func(Row) sheet.Cell) {
	if used {
		*c = append(*c, extraColumn[Row]{header, cell})
	}
}

func (c extraColumns[Row]) headers() []sheet.Cell {
	return each(c, func(column extraColumn[Row]) sheet.Cell { return sheet.Text(column.header) })
}

func (c extraColumns[Row]) cells(row Row) []sheet.Cell {
	return each(c, func(column extraColumn[Row]) sheet.Cell { return column.cell(row) })
}

// addGoods adds the further kinds of load, and the pickups. A row that has no goods gives false.
func (c *extraColumns[Row]) addGoods(e Extras, goods func(Row) (loads, pickups fleet.Loads, ok bool)) {
	amount := func(load fleet.Load, ok bool) sheet.Cell {
		if !ok {
			return sheet.Cell{}
		}
		return sheet.Number(load.String())
	}
	for kind := 1; kind < fleet.LoadKinds; kind++ {
		c.add(e.loads[kind], fleet.OfKind("load", kind), func(row Row) sheet.Cell {
			loads, _, ok := goods(row)
			return amount(loads[kind], ok)
		})
	}
	for kind := range fleet.LoadKinds {
		c.add(e.pickups[kind], fleet.OfKind("pickup", kind), func(row Row) sheet.Cell {
			_, pickups, ok := goods(row)
			return amount(pickups[kind], ok)
		})
	}
}

// addUnits names the units in cells, since scripts go by the headers of the loads.
func (c *extraColumns[Row]) addUnits(e Extras, depot fleet.Depot) {
	for kind, unit := range depot.LoadUnits() {
		c.add(e.units[kind], fleet.OfKind("load", kind)+"_unit", func(Row) sheet.Cell { return sheet.Text(string(unit)) })
	}
}

func (r Routes) stopExtras(e Extras) (c extraColumns[waypoint]) {
	c.add(e.trips, "trip", func(p waypoint) sheet.Cell { return sheet.Int(p.Trip + 1) })
	c.add(e.breaks, "break", func(p waypoint) sheet.Cell { return sheet.Text(breaks(p.Breaks)) })
	c.addGoods(e, func(p waypoint) (fleet.Loads, fleet.Loads, bool) {
		return p.Stop.Loads(), p.Stop.Rules.Pickup, !p.IsDepot
	})
	c.addUnits(e, r.Input.Depot)
	c.add(e.drivers, "driver", func(p waypoint) sheet.Cell { return sheet.Text(p.driver) })
	c.add(e.cancelled, "cancelled", func(p waypoint) sheet.Cell {
		if p.cancelled {
			return sheet.Text("yes")
		}
		return sheet.Cell{}
	})
	return c
}

func (r Routes) vehicleExtras(e Extras) (c extraColumns[fleet.Route]) {
	c.add(r.Result.Timed, "time_out_min", func(route fleet.Route) sheet.Cell { return sheet.Float(minutes(route.TimeOut())) })
	c.add(r.Result.Timed, "idle_min", func(route fleet.Route) sheet.Cell { return sheet.Float(minutes(route.Idle())) })
	c.add(e.trips, "trips", func(route fleet.Route) sheet.Cell { return sheet.Int(len(route.Reloads) + 1) })
	c.add(e.breaks, "break", func(route fleet.Route) sheet.Cell { return sheet.Text(breaks(route.Breaks())) })
	c.addGoods(e, func(route fleet.Route) (fleet.Loads, fleet.Loads, bool) {
		loads, pickups := route.Goods()
		return loads, pickups, true
	})
	for kind := 1; kind < fleet.LoadKinds; kind++ {
		c.add(e.loads[kind], fleet.OfKind("capacity", kind), func(route fleet.Route) sheet.Cell { return unlessZero(route.Vehicle.Type.Capacities()[kind].Float()) })
	}
	c.addUnits(e, r.Input.Depot)
	c.add(e.drivers, "driver", func(route fleet.Route) sheet.Cell { return sheet.Text(route.Vehicle.Driver) })
	return c
}

func (r Routes) unservedExtras(e Extras) (c extraColumns[fleet.Stop]) {
	c.addGoods(e, func(s fleet.Stop) (fleet.Loads, fleet.Loads, bool) { return s.Loads(), s.Rules.Pickup, true })
	c.addUnits(e, r.Input.Depot)
	return c
}

// breaks lists some breaks, as in 11:30-12:15.
func breaks(rests []fleet.Break) string {
	return strings.Join(each(rests, func(b fleet.Break) string { return b.Begin.Format("15:04") + "-" + b.End.Format("15:04") }), ", ")
}

// window returns the window of a visit. Of several, it is the one that opened last before the service began.
func (r Routes) window(visit fleet.Visit) fleet.Window {
	windows := visit.Stop.Windows()
	if len(windows) < 2 {
		return visit.Stop.Window
	}
	sinceOpening := func(w fleet.Window) time.Duration {
		const day = 24 * time.Hour
		return (visit.Begin.Sub(r.Input.Date.At(w.From, r.Input.Depot.Zone()))%day + day) % day
	}
	return slices.MinFunc(windows, func(a, b fleet.Window) int { return int((sinceOpening(a) - sinceOpening(b)).Seconds()) })
}
