package vrplib

import "github.com/fleetplan/fleetplan/planner"

// readSolomon reads what follows the word VEHICLE: the fleet, then one row for each node with the depot first.
func (f *file) readSolomon() (err error) {
	f.solomon, f.weightType, f.dimension = true, "EUC_2D", 0
	f.tables, f.weights, f.depots, f.vehicles = make(map[string]*table), nil, nil, 0
	for f.more() && err == nil {
		data := f.moreData()
		switch fields := f.fields(); {
		case !data && f.dimension == 0: // a heading
		case f.vehicles == 0:
			err = f.readSolomonFleet(fields)
		default:
			err = f.readSolomonNode(fields)
		}
	}
	if err == nil && f.dimension < 2 {
		return fault(f.line, "the file ends before it has listed a depot and a customer")
	}
	return err
}

func (f *file) readSolomonFleet(fields []string) (err error) {
	if len(fields) != 2 {
		return fault(f.line, "the row under VEHICLE has %d values, and needs the NUMBER and the CAPACITY", len(fields))
	}
	if f.vehicles, err = vehicleCount(f.line, fields[0]); err != nil {
		return err
	}
	return f.readFleetKeyword(f.line, capacities, fields[1])
}

func (f *file) readSolomonNode(fields []string) error {
	if len(fields) != 7 {
		return fault(f.line, "this row has %d values, and needs 7: number, x, y, demand, ready time, due date and service time", len(fields))
	}
	if f.dimension++; f.dimension > planner.MaxStops+1 {
		return fault(f.line, "there are more stops than the limit of %d", planner.MaxStops)
	}
	label, values := fields[0], fields[1:]
	for _, name := range []string{coordinates, demands, timeWindows, serviceTimes} {
		if err := f.addRow(f.line, name, label, values[:len(tableColumns[name])]); err != nil {
			return err
		}
		values = values[len(tableColumns[name]):]
	}
	if f.depots == nil {
		f.depots = []node{{id: f.tables[coordinates].order[0]}}
	}
	return nil
}
