package offline

import (
	"bufio"
	"cmp"
	"errors"
	"fmt"
	"os"
	"strconv"

	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"

	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/planning"
	"github.com/fleetplan/fleetplan/internal/sheet"
	"github.com/fleetplan/fleetplan/planner"
	"github.com/fleetplan/fleetplan/planner/vrplib"
)

// A benchmark is a VRPLIB, TSPLIB or Solomon file.
type benchmark struct {
	*vrplib.Instance
	objective fleet.Objective
}

func readBenchmark(request Request) (source, []fleet.Note, error) {
	b := benchmark{objective: cmp.Or(request.Objective, fleet.ObjectiveDistance)}
	objective, ok := planning.Objective(b.objective)
	if request.Format.needsDay() {
		return nil, nil, invalid("--format %s needs a dispatcher's files (--stops). For a benchmark file, choose text, json, csv, sol or svg.", request.Format)
	}

	options := vrplib.Options{Rounding: request.Rounding, Vehicles: request.Vehicles, Capacity: request.Capacity, Dmax: request.Dmax}
	err := readFile(request.Benchmark, func(file *os.File) (err error) {
		text := bufio.NewReader(transform.NewReader(file, unicode.BOMOverride(transform.Nop)))
		if start, _ := text.Peek(text.Size()); sheet.IsJSON(start) {
			return invalid("%s: this is JSON. %s Then name them with --stops and --fleet, and any matrix with --matrix.", request.Benchmark, sheet.JSONAdvice)
		}
		b.Instance, err = vrplib.Read(text, options)
		return err
	})
	if fault, ok := errors.AsType[*vrplib.Error](err); ok {
		return nil, nil, benchmarkFault(request.Benchmark, fault)
	}
	if err != nil {
		return nil, nil, err
	}
	if !ok || objective == planner.MinCost && !b.Priced {
		return nil, nil, invalid("%s has no data for --objective %s. Choose distance, waiting, vehicles or balance.", request.Benchmark, b.objective)
	}
	if request.UseAllVehicles && !b.FleetStated {
		return nil, nil, invalid("--use-all-vehicles needs a number of vehicles, and %s states none. Add --vehicles.", request.Benchmark)
	}

	b.Problem.Objective, b.Problem.UseAllVehicles = objective, request.UseAllVehicles
	for i := 1; i < len(b.Problem.Stops); i++ {
		b.Problem.Stops[i].Optional = request.DropStops
	}
	var notes []fleet.Note
	for _, warning := range b.Warnings {
		notes = append(notes, fleet.Note{Kind: "file", Message: warning})
	}
	return b, notes, nil
}

func benchmarkFault(path string, fault *vrplib.Error) error {
	switch {
	case errors.Is(fault, vrplib.ErrFormat):
		return invalid("%s: %s. For a list of stops, use --stops %[1]s.", path, fault)
	case fault.Line == 0:
		return invalid("%s: %s", path, fault)
	}
	return invalid("%s %s", path, fault)
}

func (b benchmark) problem() planner.Problem { return b.Problem }

func (b benchmark) unit() unit { return unit{b.Scale, b.Unit} }

func (b benchmark) distance(d planner.Distance) float64 { return float64(d) / b.Scale }

func (b benchmark) load(l planner.Load) float64 { return float64(l) / b.LoadScale }

func (b benchmark) wording() planning.Wording {
	span := func(d planner.Duration) string { return quantity(b.distance(planner.Distance(d)), "") }
	return planning.Wording{
		Problem:  b.Problem,
		Stop:     func(index int) string { return "Node " + b.Problem.Stops[index].ID },
		Vehicle:  func(index int) string { return fmt.Sprintf("Vehicle %d", index+1) },
		Distance: b.unit().show,
		Load:     func(l planner.Load) string { return strconv.FormatFloat(b.load(l), 'f', -1, 64) },
		Span:     span,
		Moment:   span,

		SkillsAreLists: true,
	}
}
