package vrplib

import (
	"cmp"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/fleetplan/fleetplan/planner"
)

// instance turns a file that has been read into a problem.
func (f *file) instance(options Options) (*Instance, error) {
	if f.dimension == 0 {
		return nil, ErrFormat
	}
	ids, rows, err := f.depotFirst()
	if err != nil {
		return nil, err
	}
	f.capacity = cmp.Or(options.Capacity, f.capacity)
	f.distance = cmp.Or(options.Dmax, f.distance)
	f.vehicles = cmp.Or(options.Vehicles, f.vehicles)
	if f.kind == "TSP" || f.kind == "ATSP" || f.kind == "TSPTW" {
		f.vehicles = max(f.vehicles, 1)
	}

	in := &Instance{Name: f.name, Unit: f.unit, Points: f.points(ids), FleetStated: f.vehicles != 0}
	roads, err := f.roads(in.Points, rows, options.Rounding)
	if err != nil {
		return nil, err
	}
	in.Scale = fit(scaleForAll(roads.scale, f.times(ids)), roads.largest, planner.MaxLeg)
	in.LoadScale = scaleForAll(1, f.loads(ids))
	if f.weights != nil && (f.weights.rounded || in.Scale < f.weights.scale) {
		f.warn("Weights were rounded to %.0f decimals.", math.Log10(in.Scale))
	}
	if in.Problem.Distances, err = roads.matrix(len(ids), in.Scale); err != nil {
		return nil, err
	}
	f.addStops(in, ids)
	f.addVehicles(in)
	in.Warnings = f.warnings
	return in, nil
}

// depotFirst returns, for each of the problem's stops, its number in the file and its row in the file's matrix.
func (f *file) depotFirst() (ids, rows []int, err error) {
	listed, err := f.nodeIDs()
	if err != nil {
		return nil, nil, err
	}
	depot := 0
	if f.depot != nil {
		if depot = slices.Index(listed, f.depot.id); depot < 0 {
			return nil, nil, fault(f.depot.line, "the depot %d is not one of the nodes", f.depot.id)
		}
	}
	ids, rows = []int{listed[depot]}, []int{depot}
	for row, id := range listed {
		if row != depot {
			ids, rows = append(ids, id), append(rows, row)
		}
	}
	return ids, rows, nil
}

func (f *file) points(ids []int) []Point {
	t := cmp.Or(f.tables[coordinates], f.tables[display])
	if t == nil {
		return nil
	}
	points := make([]Point, len(ids))
	for i, id := range ids {
		points[i] = Point{t.value(id, 0), t.value(id, 1), t.value(id, 2)}
	}
	return points
}

// roads are the distances between the problem's stops, in the file's unit.
type roads struct {
	between func(from, to int) float64 // negative where there is no road
	scale   float64                    // makes every distance whole
	largest float64
}

func (f *file) roads(points []Point, rows []int, rounding Rounding) (roads, error) {
	isEuclidean := f.weights == nil && strings.HasPrefix(f.weightType, "EUC_")
	if rounding != "" && !isEuclidean {
		f.warn("The rounding %q was ignored: it applies only to Euclidean distances.", rounding)
	}
	if w := f.weights; w != nil {
		between := func(from, to int) float64 { return float64(w.at(rows[from], rows[to])) / w.scale }
		return roads{between, w.scale, w.largest}, nil
	}

	distance, scale := metrics[f.weightType], 1.0
	switch {
	case f.weightType == "":
		return roads{}, fault(0, "EDGE_WEIGHT_TYPE is missing; state one, such as EUC_2D")
	case distance == nil:
		return roads{}, fault(0, "EDGE_WEIGHT_TYPE is EXPLICIT, and there is no EDGE_WEIGHT_SECTION")
	case f.tables[coordinates] == nil:
		return roads{}, fault(0, "EDGE_WEIGHT_TYPE is %s, and there is no %s", f.weightType, coordinates)
	case f.solomon:
		distance, scale = cmp.Or(rounding, None).metric()
	case isEuclidean:
		distance, scale = rounding.metric()
	}
	largest := distance.span(points)
	if f.weightType == "GEO" {
		largest = distance(Point{}, Point{Y: 180})
	}
	if largest > planner.MaxLeg {
		return roads{}, fault(0, "the nodes lie up to %g apart, and the limit is %d; use a larger unit", largest, planner.MaxLeg)
	}
	if isEuclidean && rounding == "" && scale == 1 && inDegrees(points, largest) {
		f.warn("The coordinates look like degrees, and rounding to whole numbers leaves little of the distances. The rounding %q keeps their decimals.", None)
	}
	return roads{func(from, to int) float64 { return distance(points[from], points[to]) }, scale, largest}, nil
}

// inDegrees reports whether points have decimals and lie only a few units apart, as those of a country do.
func inDegrees(points []Point, span float64) bool {
	const widest = 10
	return span <= widest && slices.ContainsFunc(points, func(p Point) bool { return p.X != math.Trunc(p.X) })
}

func (r roads) matrix(size int, scale float64) (*planner.Matrix[planner.Distance], error) {
	m, err := planner.NewMatrix[planner.Distance](size)
	if err != nil {
		return nil, err
	}
	for from := range size {
		for to := range size {
			if distance := r.between(from, to); distance >= 0 {
				m.Set(from, to, planner.Distance(distance*scale+0.5))
			}
		}
	}
	return m, nil
}

// times lists the values, other than distances, that share their scale.
func (f *file) times(ids []int) []float64 {
	values := []float64{f.service, decimalsOf(f.distance)}
	for _, id := range ids {
		windows := f.tables[timeWindows]
		values = append(values, f.tables[serviceTimes].value(id, 0), windows.value(id, 0), decimalsOf(windows.value(id, 1)))
	}
	return values
}

func (f *file) loads(ids []int) []float64 {
	values := []float64{decimalsOf(f.capacity)}
	for _, id := range ids {
		values = append(values, f.tables[demands].value(id, 0))
	}
	return values
}

// decimalsOf stands in for a limit when a scale is chosen, so that a huge one, which means none, costs no precision.
func decimalsOf(limit float64) float64 { return 1 / scaleFor(limit) }

func (f *file) addStops(in *Instance, ids []int) {
	for i, id := range ids {
		service := f.service
		if f.tables[serviceTimes] != nil {
			service = f.tables[serviceTimes].value(id, 0)
		}
		stop := planner.Stop{
			ID:       strconv.Itoa(id),
			Earliest: planner.Duration(math.Round(f.tables[timeWindows].value(id, 0) * in.Scale)),
			Latest:   planner.Duration(limit(f.tables[timeWindows].value(id, 1), in.Scale)),
		}
		if stop.Latest != 0 {
			stop.Earliest = min(stop.Earliest, stop.Latest)
		}
		if i > 0 {
			stop.Load = planner.Load(math.Round(f.tables[demands].value(id, 0) * in.LoadScale))
			stop.Service = planner.Duration(math.Round(service * in.Scale))
			stop.Allowance = planner.Distance(stop.Service)
		}
		in.Problem.Stops = append(in.Problem.Stops, stop)
	}
}

func (f *file) addVehicles(in *Instance) {
	depot := &in.Problem.Stops[0]
	vehicle := planner.Vehicle{Capacity: planner.Load(limit(f.capacity, in.LoadScale)), Start: depot.Earliest}
	depot.Earliest = 0
	in.Problem.Vehicles = slices.Repeat([]planner.Vehicle{vehicle}, cmp.Or(f.vehicles, f.dimension-1))
	in.Problem.Dmax = planner.Distance(limit(f.distance, in.Scale))
}
