package db

import (
	"time"

	"github.com/jackc/pgx/v5/pgtype"
)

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
