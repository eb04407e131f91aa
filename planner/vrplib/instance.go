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
	countsService, err := f.settleDmax(options.Dmax)
	if err = cmp.Or(err, f.countVehicles(options.Vehicles)); err != nil {
		return nil, err
	}
	f.tables[demands] = cmp.Or(f.tables[demands], f.tables[linehauls])

	in := &Instance{Name: f.name, Unit: f.unit, Points: f.points(ids), FleetStated: f.vehicles != 0}
	roads, err := f.roads(in.Points, rows, options.Rounding)
	if err != nil {
		return nil, err
	}
	in.Scale = fit(scaleForAll(roads.scale, f.times(ids)), roads.largest, planner.MaxLeg)
	in.LoadScale = scaleForAll(1, append(f.loads(ids), decimalsOf(options.Capacity)))
	if f.weights != nil && (f.weights.rounded || in.Scale < f.weights.scale) {
		f.warn("Weights were rounded to %.0f decimals.", math.Log10(in.Scale))
	}
	if in.Problem.Distances, err = roads.matrix(len(ids), in.Scale); err != nil {
		return nil, err
	}
	f.addStops(in, ids, countsService)
	if err := f.addVehicles(in, ids, options.Capacity); err != nil {
		return nil, err
	}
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
	for _, node := range slices.Backward(f.depots) {
		if depot = slices.Index(listed, node.id); depot < 0 {
			return nil, nil, fault(node.line, "the depot %d is not one of the nodes", node.id)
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
	isExact := strings.HasPrefix(f.weightType, "EXACT_")
	isEuclidean := f.weights == nil && (isExact || strings.HasPrefix(f.weightType, "EUC_"))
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
	case f.solomon || isExact:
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
	values := slices.Concat([]float64{f.service, f.release, decimalsOf(f.distance)}, f.fleet[maxDistances].limits(), f.fleet[maxDurations].limits())
	for _, id := range ids {
		windows := f.tables[timeWindows]
		values = append(values, f.tables[serviceTimes].value(id, 0), f.tables[releaseTimes].value(id, 0), windows.value(id, 0), decimalsOf(windows.value(id, 1)))
	}
	return values
}

func (f *file) loads(ids []int) []float64 {
	values := f.fleet[capacities].limits()
	for _, id := range ids {
		for kind := range f.loadKinds {
			values = append(values, f.tables[demands].value(id, kind), f.tables[backhauls].value(id, kind))
		}
	}
	return values
}

// decimalsOf stands in for a limit when a scale is chosen, so that a huge one, which means none, costs no precision.
func decimalsOf(limit float64) float64 { return 1 / scaleFor(limit) }

func (f *file) addStops(in *Instance, ids []int, countsService bool) {
	for i, id := range ids {
		stop := planner.Stop{
			ID:       strconv.Itoa(id),
			Earliest: planner.Duration(math.Round(f.tables[timeWindows].value(id, 0) * in.Scale)),
			Latest:   planner.Duration(limit(f.tables[timeWindows].value(id, 1), in.Scale)),
			Depot:    i > 0 && f.isDepot(id),
		}
		if stop.Latest != 0 {
			stop.Earliest = min(stop.Earliest, stop.Latest)
		}
		if i > 0 && !stop.Depot {
			f.addWork(in, id, &stop)
		}
		if countsService {
			stop.Allowance = planner.Distance(stop.Service)
		}
		in.Problem.Stops = append(in.Problem.Stops, stop)
	}
}

func (f *file) addWork(in *Instance, id int, stop *planner.Stop) {
	time := func(section string, keyword float64) planner.Duration {
		if t := f.tables[section]; t != nil {
			keyword = t.value(id, 0)
		}
		return planner.Duration(math.Round(keyword * in.Scale))
	}
	loads := func(section string) (loads planner.Loads) {
		for kind := range loads {
			loads[kind] = planner.Load(math.Round(f.tables[section].value(id, kind) * in.LoadScale))
		}
		return loads
	}
	brought := loads(demands)
	stop.Load, stop.MoreLoad, stop.Pickup = brought[0], [planner.LoadKinds - 1]planner.Load(brought[1:]), loads(backhauls)
	stop.Service, stop.Ready = time(serviceTimes, f.service), time(releaseTimes, f.release)
}
