package db

import (
	"time"

	"github.com/jackc/pgx/v5/pgtype"

	"github.com/fleetplan/fleetplan/internal/fleet"
)

// timeIn returns the zero Time for null.
func timeIn(t pgtype.Timestamptz, zone *time.Location) time.Time {
	if !t.Valid {
		return time.Time{}
	}
	return t.Time.In(zone)
}

// A nullID is an ID whose zero is null in the database.
type nullID int64

func (id *nullID) ScanInt64(v pgtype.Int8) error {
	*id = nullID(v.Int64)
	return nil
}

func (id nullID) Int64Value() (pgtype.Int8, error) {
	return pgtype.Int8{Int64: int64(id), Valid: id != 0}, nil
}

// A nullDate is a date whose zero is null in the database.
type nullDate fleet.Date

func (d *nullDate) ScanDate(v pgtype.Date) error {
	if *d = (nullDate{}); v.Valid {
		*d = nullDate(fleet.DateOf(v.Time))
	}
	return nil
}

func (d nullDate) DateValue() (pgtype.Date, error) {
	return pgtype.Date{Time: fleet.Date(d).Time(), Valid: !fleet.Date(d).IsZero()}, nil
}
