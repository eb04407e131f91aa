package offline

import (
	"cmp"
	"context"
	"slices"
	"strings"

	"github.com/fleetplan/fleetplan/internal/export"
	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/planning"
	"github.com/fleetplan/fleetplan/internal/roads"
	"github.com/fleetplan/fleetplan/internal/sheet"
	"github.com/fleetplan/fleetplan/internal/streets"
	"github.com/fleetplan/fleetplan/planner"
)

// A day is a dispatcher's files.
type day struct {
	task   *planning.Task
	places layout
	atlas  fleet.Atlas // nil without a map

	// varied names the type that a sweep's values apply to, or nothing for the whole fleet.
	varied string
}

// A dayReader gathers an input from a request's files and flags.
type dayReader struct {
	Request
	list   sheet.ListOptions
	in     fleet.Input
	places []fleet.Place // as the stops file lists them, the depot included
	notes  []fleet.Note

	streets *streets.Map // nil without --map
}

// readDay moves the request's start by the time that a map takes.
func readDay(ctx context.Context, request *Request) (source, []fleet.Note, error) {
	r := &dayReader{Request: *request}
	readMap := func() error { return r.readMap(ctx) }
	r.Day.Unit, r.reading = cmp.Or(r.Day.Unit, fleet.Kilometre), cmp.Or(r.reading, new(reading))
	for _, step := range []func() error{r.readListFlags, r.readStops, r.checkSize, r.readDepot, r.readVehicles, readMap, r.readSettings, r.readRules} {
		if err := step(); err != nil {
			return nil, nil, err
		}
	}
	places := r.layout()
	request.Started = r.Started

	// With the stops in one order, not even the order of notes depends on that of the file's rows.
	slices.SortFunc(r.in.Stops, func(a, b fleet.Stop) int { return strings.Compare(a.ID, b.ID) })
	matrix, err := r.readRoads(ctx)
	if err != nil {
		return nil, nil, err
	}
	r.settleHours(matrix)
	task, err := planning.New(r.in, matrix)
	if err != nil {
		return nil, nil, withFlags(err, map[string]string{
			"speed":     "--speed or --times",
			"objective": "--distance-cost, --vehicle-cost or --fleet",
		})
	}
	if r.Day.End != "" && !task.Timed() {
		return nil, nil, invalid("--end needs driving times. Add --speed or --times.")
	}
	return day{task: task, places: places, atlas: r.atlas()}, r.notes, nil
}

func (r *dayReader) checkSize() error { return planning.CheckSize(len(r.in.Stops)) }

func (r *dayReader) readSettings() error {
	r.in.Settings = fleet.Settings{
		Dmax:           r.Day.Unit.Metres(r.Dmax),
		Objective:      r.Objective,
		UseAllVehicles: r.UseAllVehicles,
		DropStops:      r.DropStops,
		Algorithm:      r.Algorithm,
	}
	switch {
	case r.Dmax != 0 && r.in.Settings.Dmax == 0:
		return invalid("--dmax %g %s is less than a metre.", r.Dmax, r.Day.Unit)
	case r.Day.Detour != 0 && r.Day.Detour < 1:
		return invalid("--detour %g would make roads shorter than the straight line. Give a factor such as %g.", r.Day.Detour, roads.DefaultDetour)
	case r.Format.needsPositions() && !slices.ContainsFunc(r.in.Stops, func(s fleet.Stop) bool { return s.Position != nil }):
		return invalid("--format %s needs coordinates, and %s has none. Add latitude and longitude, or choose csv.", r.Format, r.Day.Stops)
	}
	return nil
}

func (r *dayReader) layout() layout {
	depot := r.in.Depot
	l := layout{
		title:   depot.Label() + ", " + r.in.Date.String(),
		depot:   depot.Ref,
		numbers: make(map[string]int),
	}
	for i, stop := range append([]fleet.Stop{{ID: depot.Ref, Place: depot.Place}}, r.in.Stops...) {
		l.numbers[stop.ID] = i
	}
	for i, base := range r.in.Bases {
		l.numbers[base.Ref] = 1 + len(r.in.Stops) + i
	}
	return l
}

func (d day) problem() planner.Problem { return d.task.Problem }

func (d day) wording() planning.Wording { return d.task.Wording() }

func (d day) layout() layout { return d.places }

func (d day) unit() unit {
	return unit{d.task.Input.Depot.Unit.Size(), string(d.task.Input.Depot.Unit)}
}

func (d day) describe(plan planner.Plan, dmax planner.Distance) report {
	task := d.task.WithTypeDmax(fleet.Metres(dmax), d.varied)
	result := task.Result(plan)
	return report{export.NewPlan(task.Input, result), d.places, &export.Routes{Input: task.Input, Result: result, Atlas: d.atlas}}
}
