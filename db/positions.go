package db

import (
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
