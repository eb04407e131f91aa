package planner

// Distance is a length in a whole unit of the caller's choice, such as metres.
type Distance int64

// Duration is a span of time, or a moment counted from an origin of the caller's choice,
// in a whole unit such as seconds.
type Duration int64

// Load is an amount of goods in a whole unit of the caller's choice.
type Load int64

// MaxStops is the most stops that a Problem may have, the depot not counted.
const MaxStops = 10_000

// maxQuantity bounds every load, time and limit, so that sums over MaxStops stops fit an int64.
const maxQuantity = 1 << 48

// A Problem is one day's work: the stops to serve, the vehicles, and what makes a plan good.
type Problem struct {
	// Stops lists the main depot first, then every stop and any other depots. Routes and matrices refer to them by index.
	Stops []Stop

	// Distances holds the length of the road between each pair of Stops.
	Distances *Matrix[Distance]

	// Durations holds the driving times. When it is nil, driving takes one unit of time per unit of distance.
	Durations *Matrix[Duration]

	// Vehicles drive at most one route each. For an unlimited fleet, give one vehicle per stop.
	Vehicles []Vehicle

	// UseAllVehicles demands a route with at least one stop for every vehicle.
	UseAllVehicles bool

	// Dmax is the longest distance that any one vehicle may drive, the way back included. Zero means no limit.
	Dmax Distance

	// Objective says which of the valid plans is best.
	Objective Objective

	// Pins maps the index of a stop to the index of the only vehicle that may serve it.
	Pins map[int]int

	// Locked routes appear in the plan exactly as given.
	Locked []Route

	// Windows maps the index of a stop to several windows, which take the place of its Earliest and Latest.
	// They come in rising order and do not overlap. Service begins in the first that has not closed.
	Windows map[int][]Window

	// Usual maps the index of a stop to the index of the vehicle that usually serves it. When plans are ranked,
	// each stop that has another vehicle adds UsualWorth to the distance, and under MinCost it adds what that
	// distance costs the usual vehicle. No figure includes this, and no plan is then called Optimal.
	Usual      map[int]int
	UsualWorth Distance

	// Underway maps the index of a vehicle that has already left to what it has done.
	Underway map[int]Underway
}

// A Stop is a place to visit. Of a depot, only ID and Latest count.
type Stop struct {
	// ID names the stop in errors. The search visits stops in the order of their IDs, so distinct IDs make
	// a plan independent of the order in which the stops are listed.
	ID string

	// Load is what the stop takes of a vehicle's capacity, from the depot to the stop.
	Load Load

	// Service is the time spent at the stop.
	Service Duration

	// Earliest and Latest bound the start of service. A vehicle that comes early waits.
	// A zero Latest means no bound. At a depot, Latest bounds the reloads there, and the return
	// of every vehicle that has it as its Depot or its To.
	Earliest, Latest Duration

	// Allowance counts toward Dmax without being driven, as service time does in some benchmark files.
	Allowance Distance

	// Optional lets the search leave the stop out rather than break a limit.
	// Serving one more stop always outranks the Objective.
	Optional bool

	// Priority says which Optional stops to leave out first.
	Priority Priority

	// MoreLoad is like Load, for the second to the last kind of load.
	MoreLoad [LoadKinds - 1]Load

	// Pickup is taken aboard here, and stays until the end of the trip.
	Pickup Loads

	// Ready is when the stop's goods are at the depot. A first trip does not leave, and a reload does not
	// begin, before all its goods are.
	Ready Duration

	// Skills are what a vehicle must have to serve the stop.
	Skills Skills

	// Depot marks a place that vehicles use and that is not served, such as a second depot or a driver's home.
	// The first of a problem's Stops is a depot, marked or not.
	Depot bool
}

// Loads returns Load and MoreLoad as one.
func (s Stop) Loads() Loads { return joinLoads(s.Load, s.MoreLoad) }

// A Vehicle drives one route. The zero Vehicle has no limits of its own, and makes one trip from the first depot and back.
type Vehicle struct {
	// Capacity limits what is aboard at the start of a trip and after every stop. Zero means no limit.
	Capacity Load

	// Dmax is this vehicle's own range. The smaller of it and the problem's Dmax applies. Zero means none.
	Dmax Distance

	// Start is the earliest time at which the vehicle leaves. Leave says whether it may choose a later one.
	Start Duration

	// Shift limits the time out: from leaving to the end of the route, with waiting, reloads and breaks.
	// Zero means no limit.
	Shift Duration

	// OneWay ends the route at its last stop, with no leg to To.
	OneWay bool

	// FixedCost is paid when the vehicle is used, DistanceCost for each unit of distance it drives,
	// and TimeCost for each unit of its time out. They steer the search only under MinCost.
	FixedCost, DistanceCost, TimeCost float64

	// End is the time by which the route ends. Zero means no limit.
	End Duration

	// Leave says when the vehicle leaves.
	Leave Leave

	// Break is the rest that the driver must have.
	Break BreakRule

	// From, To and Depot are where the vehicle starts, ends and reloads. Each is the index of a depot in Stops,
	// so a vehicle that is based at another depot than the first sets all three. It starts loaded.
	From, To, Depot int

	// Trips is the most trips in its route. Zero means one. Reload is the time at Depot between two of them.
	Trips  int
	Reload Duration

	// DmaxPerTrip makes Dmax, its own or the problem's, limit each trip instead of the whole route.
	DmaxPerTrip bool

	// MoreCapacity is like Capacity, for the second to the last kind of load.
	MoreCapacity [LoadKinds - 1]Load

	// MaxStops is the most stops in its route. Zero means no limit.
	MaxStops int

	// Skills are what the vehicle has.
	Skills Skills

	// MaxRide limits how long anyone is aboard, with all waiting and breaks on the way. Zero means no limit.
	// A stop's Pickup rides from the start of its service until the trip ends. Its load rides from when the trip
	// sets off until the service starts, and a stop with neither counts as one with a load.
	MaxRide Duration
}

// Capacities returns Capacity and MoreCapacity as one.
func (v Vehicle) Capacities() Loads { return joinLoads(v.Capacity, v.MoreCapacity) }

// A Route is the stops that one vehicle serves, in order and without any depot.
type Route struct {
	Vehicle int
	Stops   []int

	// Reloads lists, in rising order, the positions in Stops before which the vehicle reloads at its Depot.
	// Stops 4, 7, 2 with Reloads 2 are the trips 4, 7 and then 2. Only a vehicle that is [Underway]
	// may reload before position 0.
	Reloads []int
}

// An Objective ranks valid plans.
type Objective int

const (
	// MinDistance seeks the least total distance.
	MinDistance Objective = iota
	// MinWaiting seeks the least sum, over all stops, of the time from departure to the start of service.
	MinWaiting
	// MinVehicles seeks the fewest routes, then the least distance.
	MinVehicles
	// MinLongest seeks the shortest longest route, then the least distance.
	MinLongest
	// MinCost seeks the least sum of the vehicles' fixed, distance and time costs.
	MinCost
	// MinLongestTime seeks the shortest longest time out, then the least distance.
	MinLongestTime
)
