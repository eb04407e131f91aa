package db

import (
	"time"

	"github.com/jackc/pgx/v5/pgtype"

	"github.com/fleetplan/fleetplan/internal/fleet"
)

func splitPosition(p *fleet.Position) (lat, lon *float64) {
	if p == nil {
		return nil, nil
	}
	return &p.Lat, &p.Lon
}

func joinPosition(lat, lon pgtype.Float8) *fleet.Position {
	if !lat.Valid || !lon.Valid {
		return nil
	}
	return &fleet.Position{Lat: lat.Float64, Lon: lon.Float64}
}

func optionalID(id int64) *int64 {
	if id == 0 {
		return nil
	}
	return &id
}

// timeIn returns the zero Time for null.
func timeIn(t pgtype.Timestamptz, zone *time.Location) time.Time {
	if !t.Valid {
		return time.Time{}
	}
	return t.Time.In(zone)
}
