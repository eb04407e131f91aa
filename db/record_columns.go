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
	return columns{
		{"load", (*int64)(&d.Load)}, {"service_s", (*int64)(&d.Service)},
		{"window_from", (*int32)(&d.Window.From)}, {"window_to", (*int32)(&d.Window.To)}, {"note", &d.Note},
	}
}

func orderColumns(d *fleet.Delivery) columns {
	return append(deliveryColumns(d), column{"order_number", &d.Number})
}

func rateColumns(r *fleet.Rates) columns {
	return columns{{"cost_per_km", (*float64)(&r.PerKm)}, {"cost_per_day", (*float64)(&r.PerDay)}}
}

func vehicleTypeColumns(t *fleet.VehicleType) columns {
	return append(columns{
		{"name", &t.Name}, {"capacity", (*int64)(&t.Capacity)}, {"dmax_m", (*int64)(&t.Dmax)}, {"shift_s", (*int64)(&t.Shift)}, {"one_way", &t.OneWay},
	}, rateColumns(&t.Rates)...)
}

func depotColumns(d *fleet.Depot) columns {
	return slices.Concat(placeColumns(&d.Place), rateColumns(&d.Rates), columns{
		{"unit", &d.Unit}, {"time_zone", &d.TimeZone}, {"opens_at", (*int32)(&d.Hours.From)}, {"closes_at", (*int32)(&d.Hours.To)},
		{"speed_kmh", (*float64)(&d.Speed)}, {"currency", &d.Currency}, {"load_unit", (*string)(&d.LoadUnit)},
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
