package db

import (
	"slices"

	"github.com/jackc/pgx/v5/pgtype"

	"github.com/fleetplan/fleetplan/internal/fleet"
)

// The columns of what is saved both as a live record and, frozen, with a plan. Numbers of a named type are cast,
// because pgx would reach them by reflection, which shows on a day of many stops.

func placeColumns(p *fleet.Place) columns {
	return columns{
		{"ref", &p.Ref}, {"name", &p.Name}, {"address", &p.Address},
		{"lat", latitude{&p.Position}}, {"lon", longitude{&p.Position}}, {"basis", (*string)(&p.Basis)},
	}
}

func customerPlaceColumns(p *fleet.Place) columns {
	return append(placeColumns(p), column{"phone", &p.Phone})
}

func deliveryColumns(d *fleet.Delivery) columns {
	return append(columns{
		{"load", (*int64)(&d.Load)}, {"service_s", (*int64)(&d.Service)},
		{"window_from", (*int32)(&d.Window.From)}, {"window_to", (*int32)(&d.Window.To)}, {"note", &d.Note},
	}, stopRuleColumns(&d.Rules)...)
}

func stopRuleColumns(r *fleet.StopRules) columns {
	return columns{
		{"more_loads", loadArray{r.MoreLoad[:]}}, {"pickups", loadArray{r.Pickup[:]}}, {"more_windows", windowArray{r.MoreWindows[:]}},
		{"skills", (*string)(&r.Skills)}, {"ready_at", (*int32)(&r.Ready)}, {"priority", (*int)(&r.Priority)}, {"usual_vehicle", &r.Usual},
	}
}

func orderColumns(d *fleet.Delivery) columns {
	return append(deliveryColumns(d), column{"order_number", &d.Number})
}

func rateColumns(r *fleet.Rates) columns {
	return columns{{"cost_per_km", (*float64)(&r.PerKm)}, {"cost_per_day", (*float64)(&r.PerDay)}}
}

func vehicleTypeColumns(t *fleet.VehicleType) columns {
	r := &t.Rules
	return append(columns{
		{"name", &t.Name}, {"capacity", (*int64)(&t.Capacity)}, {"dmax_m", (*int64)(&t.Dmax)}, {"shift_s", (*int64)(&t.Shift)}, {"one_way", &t.OneWay},
		{"more_capacities", loadArray{r.MoreCapacity[:]}}, {"max_stops", &r.MaxStops}, {"trips", &r.Trips}, {"reload_s", (*int64)(&r.Reload)},
		{"dmax_per_trip", &r.DmaxPerTrip}, {"cost_per_hour", (*float64)(&r.PerHour)}, {"max_ride_s", (*int64)(&r.MaxRide)},
	}, rateColumns(&t.Rates)...)
}

// vehicleColumns are what a vehicle has of its own, and not of its type.
func vehicleColumns(v *fleet.Vehicle) columns {
	d, rest := &v.Duty, &v.Duty.Break
	return columns{
		{"name", &v.Name}, {"driver", &v.Driver}, {"skills", (*string)(&d.Skills)},
		{"shift_from", (*int32)(&d.Hours.From)}, {"shift_to", (*int32)(&d.Hours.To)}, {"own_start", &d.OwnStart},
		{"break_s", (*int64)(&rest.Length)}, {"break_after_s", (*int64)(&rest.After)},
		{"break_from", (*int32)(&rest.Window.From)}, {"break_to", (*int32)(&rest.Window.To)},
		{"depot_ref", &d.Depot}, {"start_ref", &d.From}, {"end_ref", &d.To},
	}
}

func depotColumns(d *fleet.Depot) columns {
	return slices.Concat(placeColumns(&d.Place), rateColumns(&d.Rates), columns{
		{"unit", &d.Unit}, {"time_zone", &d.TimeZone}, {"opens_at", (*int32)(&d.Hours.From)}, {"closes_at", (*int32)(&d.Hours.To)},
		{"speed_kmh", (*float64)(&d.Speed)}, {"currency", &d.Currency}, {"load_unit", (*string)(&d.LoadUnit)},
		{"load_unit_2", &d.MoreLoadUnits[0]}, {"load_unit_3", &d.MoreLoadUnits[1]}, {"load_unit_4", &d.MoreLoadUnits[2]},
	})
}

// A position is two columns that are null together. Scanning the latitude makes a new one, which the longitude completes.
type (
	latitude  struct{ of **fleet.Position }
	longitude struct{ of **fleet.Position }
)

func (l latitude) ScanFloat64(v pgtype.Float8) error {
	if *l.of = nil; v.Valid {
		*l.of = &fleet.Position{Lat: v.Float64}
	}
	return nil
}

func (l longitude) ScanFloat64(v pgtype.Float8) error {
	if *l.of != nil {
		(*l.of).Lon = v.Float64
	}
	return nil
}

func (l latitude) Float64Value() (pgtype.Float8, error) {
	if *l.of == nil {
		return pgtype.Float8{}, nil
	}
	return pgtype.Float8{Float64: (*l.of).Lat, Valid: true}, nil
}

func (l longitude) Float64Value() (pgtype.Float8, error) {
	if *l.of == nil {
		return pgtype.Float8{}, nil
	}
	return pgtype.Float8{Float64: (*l.of).Lon, Valid: true}, nil
}
