package db

import (
	"context"
	"slices"

	"github.com/jackc/pgx/v5"
	"github.com/jackc/pgx/v5/pgtype"
	"github.com/jackc/pgx/v5/pgtype/zeronull"

	"github.com/fleetplan/fleetplan/internal/fleet"
)

// planDepotColumns are a plan's depot, and what else holds for the whole of its day.
func planDepotColumns(in *fleet.Input) columns {
	return append(depotColumns(&in.Depot).renamed("opens_at", "opens", "closes_at", "closes", "speed_kmh", "speed"), columns{
		{"planned_from", (*zeronull.Timestamptz)(&in.SoFar.Now)}, {"broken_down", &in.BrokenDown}, {"omitted", &in.Omitted},
		{"early_s", (*int32)(&in.Early)}, {"late_s", (*int32)(&in.Late)}, {"leave_near", (*int32)(&in.LeaveNear)},
		{"leave", (*string)(&in.Settings.Leave)}, {"usual_worth", (*int64)(&in.Settings.UsualWorth)}, {"offer_trips", &in.Settings.OfferTrips},
	}...)
}

func planVehicleColumns(v *fleet.Vehicle) columns {
	e := &v.Eased
	return slices.Concat(vehicleColumns(v), vehicleTypeColumns(&v.Type).renamed("name", "type_name", "dmax_m", "dmax", "shift_s", "shift"), columns{
		{"vehicle_id", (*nullID)(&v.ID)}, {"type_id", (*nullID)(&v.Type.ID)}, {"overtime_s", (*int64)(&v.Overtime)},
		{"eased_trips", &e.Trips}, {"eased_stops", &e.Stops}, {"eased_skills", (*string)(&e.Skills)},
		{"eased_early_s", (*int32)(&e.Early)}, {"eased_late_s", (*int32)(&e.Late)}, {"eased_ride_s", (*int64)(&e.Ride)},
	})
}

func planStopColumns(s *fleet.Stop) columns {
	return slices.Concat(customerPlaceColumns(&s.Place), orderColumns(&s.Delivery).renamed("service_s", "service"),
		columns{{"stop_id", &s.ID}, {"customer_id", (*nullID)(&s.CustomerID)}})
}

// freezeInput copies the depot, vehicles and stops into a plan's own tables.
func (d *DB) freezeInput(ctx context.Context, id int64, in fleet.Input) error {
	index := indexInput(in)
	locked, start := index.slots(in.Locked), index.slots(in.Start)
	lockedVehicles := make(map[string]bool)
	for _, route := range in.Locked {
		lockedVehicles[route.Vehicle] = true
	}
	return d.copyTables(ctx,
		copyOf("plan_depots", 1, func(int) columns { return append(planDepotColumns(&in), column{"plan_id", id}) }),
		frozenBases(id, in.Bases),
		frozenUnderway(id, in.SoFar.Vehicles),
		frozenCalls(id, in.SoFar.Vehicles),
		copyOf("plan_vehicles", len(in.Vehicles), func(i int) columns {
			v := &in.Vehicles[i]
			return append(planVehicleColumns(v), columns{{"plan_id", id}, {"vehicle", in.RouteIndex(i)}, {"locked", lockedVehicles[v.Name]}}...)
		}),
		copyOf("plan_stops", len(in.Stops), func(i int) columns {
			s := &in.Stops[i]
			var pinned *int
			if name, ok := in.Pins[s.ID]; ok {
				pinned = index.vehicle(name)
			}
			return append(planStopColumns(s), columns{
				{"plan_id", id}, {"stop", i}, {"pinned_vehicle", pinned}, {"placed", pinned != nil && in.Placed[s.ID]},
				{"locked_vehicle", locked[s.ID].vehicle}, {"locked_sequence", locked[s.ID].sequence}, {"locked_reload", locked[s.ID].reload},
				{"start_vehicle", start[s.ID].vehicle}, {"start_sequence", start[s.ID].sequence}, {"start_reload", start[s.ID].reload},
			}...)
		}),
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

func (x inputIndex) vehicle(name string) *int { return indexOf(x.vehicles, name) }
func (x inputIndex) stop(id string) *int      { return indexOf(x.stops, id) }

func indexOf(indexes map[string]int, key string) *int {
	if i, ok := indexes[key]; ok {
		return &i
	}
	return nil
}

// A slot is a stop's place on an assignment, or two nulls.
type slot struct {
	vehicle, sequence *int
	reload            bool // before the stop
}

func (x inputIndex) slots(routes []fleet.Assignment) map[string]slot {
	slots := make(map[string]slot)
	for _, route := range routes {
		vehicle := x.vehicle(route.Vehicle)
		route = route.Without(func(id string) bool { return vehicle == nil || x.stop(id) == nil })
		for i, id := range route.Stops {
			slots[id] = slot{vehicle, new(i + 1), slices.Contains(route.Reloads, i)}
		}
	}
	return slots
}

// queueInput adds the queries that fill in a plan's input.
func queueInput(batch *pgx.Batch, id int64, in *fleet.Input) {
	depot := planDepotColumns(in)
	batch.Queue(`select `+depot.list()+` from plan_depots where plan_id = $1`, id).QueryRow(func(row pgx.Row) error {
		return notFound(row.Scan(depot.pointers()...))
	})
	queueBases(batch, id, in)
	queueSoFar(batch, id, &in.SoFar)
	queueVehicles(batch, id, in)
	queueStops(batch, id, in)

	queueRows(batch, &in.Locked, `
		select v.name as vehicle, route.* from plan_vehicles v, lateral (
			select array_agg(stop_id order by locked_sequence) as stops,
				array_agg(locked_sequence - 1 order by locked_sequence) filter (where locked_reload) as reloads
			from plan_stops where plan_id = $1 and locked_vehicle = v.vehicle) route
		where plan_id = $1 and locked order by v.vehicle`, id, pgx.RowToStructByNameLax[fleet.Assignment])

	queueRows(batch, &in.Start, `
		select (select name from plan_vehicles where plan_id = $1 and vehicle = start_vehicle) as vehicle, array_agg(stop_id order by start_sequence) as stops,
			array_agg(start_sequence - 1 order by start_sequence) filter (where start_reload) as reloads
		from plan_stops where plan_id = $1 and start_vehicle is not null
		group by start_vehicle order by start_vehicle`, id, pgx.RowToStructByNameLax[fleet.Assignment])
}

// queueEach adds a query for a plan's rows of a table, and calls do after each is scanned.
func queueEach(batch *pgx.Batch, row columns, table, order string, id int64, do func()) {
	batch.Queue(`select `+row.list()+` from `+table+` where plan_id = $1 order by `+order, id).Query(func(rows pgx.Rows) error {
		_, err := pgx.ForEachRow(rows, row.pointers(), func() error { do(); return nil })
		return err
	})
}

func queueVehicles(batch *pgx.Batch, id int64, in *fleet.Input) {
	var index int
	var v fleet.Vehicle
	t := &v.Type
	queueEach(batch, append(planVehicleColumns(&v), column{"vehicle", &index}), "plan_vehicles", "vehicle", id, func() {
		v.DepotID, t.DepotID = 0, 0
		if v.ID != 0 {
			v.DepotID, t.DepotID = in.Depot.ID, in.Depot.ID
		}
		in.Vehicles = append(in.Vehicles, v)
		in.SetRouteIndex(len(in.Vehicles)-1, index)
	})
}

func queueStops(batch *pgx.Batch, id int64, in *fleet.Input) {
	var s fleet.Stop
	var pinned pgtype.Int4
	var placed bool
	queueEach(batch, append(planStopColumns(&s), column{"pinned_vehicle", &pinned}, column{"placed", &placed}), "plan_stops", "stop", id, func() {
		in.Stops = append(in.Stops, s)
		if pinned.Valid {
			if in.Pins == nil {
				in.Pins = make(map[string]string)
			}
			in.Pins[s.ID] = in.VehicleOfRoute(int(pinned.Int32)).Name
		}
		if placed {
			if in.Placed == nil {
				in.Placed = make(map[string]bool)
			}
			in.Placed[s.ID] = true
		}
	})
}
