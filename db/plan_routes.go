package db

import (
	"slices"
	"time"

	"github.com/jackc/pgx/v5"
	"github.com/jackc/pgx/v5/pgtype"
	"github.com/jackc/pgx/v5/pgtype/zeronull"

	"github.com/fleetplan/fleetplan/internal/fleet"
)

// routeTables returns the rows of a plan's routes, with their stops and reloads.
func routeTables(id int64, index inputIndex, all []fleet.Route) []tableRows {
	var routes, visits, reloads [][]any
	for _, route := range all {
		vehicle := index.vehicle(route.Vehicle.Name)
		routes = append(routes, []any{id, vehicle, route.Return, route.Distance, route.Dmax, int64(route.Load), route.Cost,
			zeronull.Timestamptz(route.Start), zeronull.Timestamptz(route.End)})
		for i, visit := range route.Visits {
			visits = append(visits, append([]any{id, vehicle, i + 1, index.stop(visit.Stop.ID)}, visitValues(visit)...))
		}
		for _, reload := range route.Reloads {
			reloads = append(reloads, append([]any{id, vehicle, reload.Before + 1}, visitValues(reload.Visit)...))
		}
	}
	const ofVisit = " leg arrives_at begins_at departs_at breaks"
	return []tableRows{
		{"routes", "plan_id vehicle return_leg distance dmax load cost starts_at ends_at", routes},
		{"route_stops", "plan_id vehicle sequence stop" + ofVisit, visits},
		{"route_reloads", "plan_id vehicle sequence" + ofVisit, reloads},
	}
}

func visitValues(v fleet.Visit) []any {
	var breaks []time.Time
	for _, rest := range v.Breaks {
		breaks = append(breaks, rest.Begin, rest.End)
	}
	return []any{v.Leg, zeronull.Timestamptz(v.Arrival), zeronull.Timestamptz(v.Begin), zeronull.Timestamptz(v.Departure), breaks}
}

const (
	selectRoutes = `
		select vehicle, return_leg, distance, dmax, load, cost, starts_at, ends_at from routes where plan_id = $1 order by vehicle`
	selectVisits = `
		select vehicle, stop, leg, arrives_at, begins_at, departs_at, breaks from route_stops where plan_id = $1 order by vehicle, sequence`
	selectReloads = `
		select vehicle, sequence - 1, leg, arrives_at, begins_at, departs_at, breaks from route_reloads where plan_id = $1 order by vehicle, sequence`
)

func scanRoutes(rows pgx.Rows, in *fleet.Input, result *fleet.Result) error {
	zone := in.Depot.Zone()
	var r fleet.Route
	var start, end pgtype.Timestamptz
	_, err := pgx.ForEachRow(rows, []any{&r.Index, &r.Return, &r.Distance, &r.Dmax, &r.Load, &r.Cost, &start, &end}, func() error {
		r.Vehicle, r.Start, r.End = in.VehicleOfRoute(r.Index), timeIn(start, zone), timeIn(end, zone)
		r.From, r.To = in.EndsOf(r.Vehicle)
		result.Routes = append(result.Routes, r)
		return nil
	})
	return err
}

func scanVisits(rows pgx.Rows, in *fleet.Input, result *fleet.Result) error {
	visits := make([]fleet.Visit, 0, result.KPIs.StopsServed) // one array for all routes
	return eachVisit(rows, in.Depot.Zone(), result.Routes, func(route *fleet.Route, stop int, visit fleet.Visit) {
		if route.Visits == nil {
			visits = visits[len(visits):]
		}
		visit.Stop = in.Stops[stop]
		visits = append(visits, visit)
		route.Visits = slices.Clip(visits)
	})
}

func scanReloads(rows pgx.Rows, in *fleet.Input, result *fleet.Result) error {
	return eachVisit(rows, in.Depot.Zone(), result.Routes, func(route *fleet.Route, before int, visit fleet.Visit) {
		depot := in.PlacesOf(route.Vehicle).Depot
		visit.Stop = fleet.Stop{ID: depot.Ref, Place: depot}
		route.Reloads = append(route.Reloads, fleet.Reload{Before: before, Visit: visit})
	})
}

// eachVisit reads rows of a vehicle, a number and visitValues. They come in the order of the routes.
func eachVisit(rows pgx.Rows, zone *time.Location, routes []fleet.Route, do func(*fleet.Route, int, fleet.Visit)) error {
	var vehicle, number int
	var leg int64
	var arrival, begin, departure pgtype.Timestamptz
	var breaks []time.Time
	_, err := pgx.ForEachRow(rows, []any{&vehicle, &number, &leg, &arrival, &begin, &departure, &breaks}, func() error {
		for routes[0].Index != vehicle {
			routes = routes[1:]
		}
		visit := fleet.Visit{Leg: fleet.Metres(leg), Arrival: timeIn(arrival, zone), Begin: timeIn(begin, zone), Departure: timeIn(departure, zone)}
		for rest := range slices.Chunk(breaks, 2) {
			visit.Breaks = append(visit.Breaks, fleet.Break{Begin: rest[0].In(zone), End: rest[1].In(zone)})
		}
		do(&routes[0], number, visit)
		return nil
	})
	return err
}
