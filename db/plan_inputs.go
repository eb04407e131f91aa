package db

import (
	"context"

	"github.com/jackc/pgx/v5"
	"github.com/jackc/pgx/v5/pgtype"

	"github.com/fleetplan/fleetplan/internal/fleet"
)

// freezeInput copies the depot, vehicles and stops into a plan's own tables.
func (d *DB) freezeInput(ctx context.Context, id int64, in fleet.Input) error {
	index := indexInput(in)
	depot := in.Depot
	lat, lon := splitPosition(depot.Position)
	locked, start := index.slots(in.Locked), index.slots(in.Start)
	lockedVehicles := make(map[string]bool)
	for _, route := range in.Locked {
		lockedVehicles[route.Vehicle] = true
	}

	vehicles := make([][]any, len(in.Vehicles))
	for i, v := range in.Vehicles {
		t := v.Type
		vehicles[i] = []any{id, in.RouteIndex(i), optionalID(v.ID), v.Name, optionalID(t.ID), t.Name,
			int64(t.Capacity), t.Dmax, t.Shift, t.OneWay, t.Rates.PerKm, t.Rates.PerDay, lockedVehicles[v.Name]}
	}
	stops := make([][]any, len(in.Stops))
	for i, s := range in.Stops {
		lat, lon := splitPosition(s.Position)
		var pinned *int
		if name, ok := in.Pins[s.ID]; ok {
			pinned = index.vehicle(name)
		}
		stops[i] = []any{id, i, s.ID, optionalID(s.CustomerID), s.Ref, s.Name, s.Address, lat, lon,
			int64(s.Load), s.Service, int32(s.Window.From), int32(s.Window.To), s.Note,
			pinned, locked[s.ID].vehicle, locked[s.ID].sequence, start[s.ID].vehicle, start[s.ID].sequence}
	}
	return d.copyTables(ctx,
		tableRows{"plan_depots", "plan_id ref name address lat lon unit time_zone opens closes speed currency cost_per_km cost_per_day", [][]any{{
			id, depot.Ref, depot.Name, depot.Address, lat, lon, depot.Unit, depot.TimeZone,
			int32(depot.Hours.From), int32(depot.Hours.To), depot.Speed, depot.Currency, depot.Rates.PerKm, depot.Rates.PerDay}}},
		tableRows{"plan_vehicles", "plan_id vehicle vehicle_id name type_id type_name capacity dmax shift one_way cost_per_km cost_per_day locked", vehicles},
		tableRows{"plan_stops", `plan_id stop stop_id customer_id ref name address lat lon load service window_from window_to note
			pinned_vehicle locked_vehicle locked_sequence start_vehicle start_sequence`, stops},
	)
}

// An inputIndex finds the keys of an input's rows: a vehicle's route index by its name, and a stop's place by its ID.
type inputIndex struct{ vehicles, stops map[string]int }

func indexInput(in fleet.Input) inputIndex {
	index := inputIndex{make(map[string]int, len(in.Vehicles)), make(map[string]int, len(in.Stops))}
	for i, vehicle := range in.Vehicles {
		index.vehicles[vehicle.Name] = in.RouteIndex(i)
	}
	for i, stop := range in.Stops {
		index.stops[stop.ID] = i
	}
	return index
}

func (x inputIndex) vehicle(name string) *int { return placeOf(x.vehicles, name) }
func (x inputIndex) stop(id string) *int      { return placeOf(x.stops, id) }

func placeOf(places map[string]int, key string) *int {
	if i, ok := places[key]; ok {
		return &i
	}
	return nil
}

// A slot is a stop's place on an assignment, or two nulls.
type slot struct{ vehicle, sequence *int }

func (x inputIndex) slots(routes []fleet.Assignment) map[string]slot {
	slots := make(map[string]slot)
	for _, route := range routes {
		vehicle, sequence := x.vehicle(route.Vehicle), 0
		for _, id := range route.Stops {
			if vehicle != nil && x.stop(id) != nil {
				sequence++
				slots[id] = slot{vehicle, new(sequence)}
			}
		}
	}
	return slots
}

// queueInput adds the queries that fill in a plan's input.
func queueInput(batch *pgx.Batch, id int64, in *fleet.Input) {
	batch.Queue(`
		select ref, name, address, lat, lon, unit, time_zone, opens, closes, speed, currency, cost_per_km, cost_per_day
		from plan_depots where plan_id = $1`, id,
	).QueryRow(func(row pgx.Row) error {
		d := &in.Depot
		var lat, lon pgtype.Float8
		err := row.Scan(&d.Ref, &d.Name, &d.Address, &lat, &lon, &d.Unit, &d.TimeZone, &d.Hours.From, &d.Hours.To,
			&d.Speed, &d.Currency, &d.Rates.PerKm, &d.Rates.PerDay)
		d.Position = joinPosition(lat, lon)
		return notFound(err)
	})

	batch.Queue(`
		select vehicle, coalesce(vehicle_id, 0), name, coalesce(type_id, 0), type_name, capacity, dmax, shift, one_way, cost_per_km, cost_per_day
		from plan_vehicles where plan_id = $1 order by vehicle`, id,
	).Query(func(rows pgx.Rows) error { return scanPlanVehicles(rows, in) })

	batch.Queue(`
		select stop_id, coalesce(customer_id, 0), ref, name, address, lat, lon, pinned_vehicle, load, service, window_from, window_to, note
		from plan_stops where plan_id = $1 order by stop`, id,
	).Query(func(rows pgx.Rows) error { return scanPlanStops(rows, in) })

	queueRows(batch, &in.Locked, `
		select v.name, (
			select array_agg(stop_id order by locked_sequence) from plan_stops where plan_id = $1 and locked_vehicle = v.vehicle)
		from plan_vehicles v where plan_id = $1 and locked order by vehicle`, id, pgx.RowToStructByPos[fleet.Assignment])

	queueRows(batch, &in.Start, `
		select (select name from plan_vehicles where plan_id = $1 and vehicle = start_vehicle), array_agg(stop_id order by start_sequence)
		from plan_stops where plan_id = $1 and start_vehicle is not null
		group by start_vehicle order by start_vehicle`, id, pgx.RowToStructByPos[fleet.Assignment])
}

func scanPlanVehicles(rows pgx.Rows, in *fleet.Input) error {
	var index int
	var v fleet.Vehicle
	t := &v.Type
	targets := []any{&index, &v.ID, &v.Name, &t.ID, &t.Name, &t.Capacity, &t.Dmax, &t.Shift, &t.OneWay, &t.Rates.PerKm, &t.Rates.PerDay}
	_, err := pgx.ForEachRow(rows, targets, func() error {
		v.DepotID, t.DepotID = 0, 0
		if v.ID != 0 {
			v.DepotID, t.DepotID = in.Depot.ID, in.Depot.ID
		}
		in.Vehicles = append(in.Vehicles, v)
		in.SetRouteIndex(len(in.Vehicles)-1, index)
		return nil
	})
	return err
}

func scanPlanStops(rows pgx.Rows, in *fleet.Input) error {
	var s fleet.Stop
	var lat, lon pgtype.Float8
	var pinned pgtype.Int4
	targets := append([]any{&s.ID, &s.CustomerID, &s.Ref, &s.Name, &s.Address, &lat, &lon, &pinned}, deliveryTargets(&s.Delivery)...)
	_, err := pgx.ForEachRow(rows, targets, func() error {
		s.Position = joinPosition(lat, lon)
		in.Stops = append(in.Stops, s)
		if pinned.Valid {
			if in.Pins == nil {
				in.Pins = make(map[string]string)
			}
			in.Pins[s.ID] = in.VehicleOfRoute(int(pinned.Int32)).Name
		}
		return nil
	})
	return err
}
