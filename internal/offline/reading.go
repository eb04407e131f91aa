package offline

import (
	"cmp"
	"slices"

	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/streets"
)

// A reading keeps what the files say, so that the days of a study read each only once.
type reading struct {
	lists   *lists
	streets *streets.Map
	matrix  *fleet.Matrix
}

// dates returns the dates of a request's list of stops, or the one that it asks for. A list without any is of one day.
func (kept *reading) dates(request Request) ([]fleet.Date, error) {
	request.reading, request.Day.Unit = kept, cmp.Or(request.Day.Unit, fleet.Kilometre)
	r := &dayReader{Request: request}
	if err := r.readListFlags(); err != nil {
		return nil, err
	}
	l, err := r.keptLists()
	if err != nil {
		return nil, err
	}
	if dates := l.stops.Dates(); len(dates) > 1 && request.Day.Date == "" {
		return dates, nil
	}
	if request.Day.Date == "" {
		return []fleet.Date{{}}, nil
	}
	date, err := fleet.ParseDate(request.Day.Date)
	if err != nil {
		return nil, invalid("--date %s.", err)
	}
	return []fleet.Date{date}, nil
}

// keptLists returns the lists, with vehicles that one day may change without harm to the next.
func (r *dayReader) keptLists() (lists, error) {
	if r.reading.lists == nil {
		l, err := r.readLists()
		if err != nil {
			return l, err
		}
		r.reading.lists = &l
	}
	l := *r.reading.lists
	l.fleet.Vehicles = slices.Clone(l.fleet.Vehicles)
	return l, nil
}

// keptMatrix returns the matrix of the files.
func (r *dayReader) keptMatrix() (*fleet.Matrix, error) {
	if r.reading.matrix == nil {
		m := new(fleet.Matrix)
		if err := r.readMatrix(m); err != nil {
			return nil, err
		}
		if err := r.readTimes(m); err != nil {
			return nil, err
		}
		r.reading.matrix = m
	}
	return r.reading.matrix, nil
}
