package offline

import (
	"bytes"
	"fmt"
	"io"
	"maps"
	"os"
	"slices"
	"strings"
	"time"

	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/sheet"
)

// lists are the stops and the fleet. They are read together, since the units of each choose the columns of the other.
type lists struct {
	stops sheet.StopList
	fleet sheet.VehicleList // empty without --fleet
}

// A listFile is held in memory, because it is read twice and may be a pipe.
type listFile struct {
	path    string
	content []byte
	options sheet.ListOptions
}

func (r *dayReader) openList(path, sheetName string) (*listFile, error) {
	f := &listFile{path: path, options: r.list}
	f.options.Sheet, f.options.Orders, f.options.Columns = sheetName, true, map[string]sheet.Field{}
	return f, readFile(path, func(file *os.File) (err error) {
		f.content, err = io.ReadAll(io.LimitReader(file, sheet.MaxListBytes+1)) // the reader refuses the extra byte
		return err
	})
}

func (f *listFile) stops() (sheet.StopList, error) {
	list, err := sheet.ReadStops(f.path, bytes.NewReader(f.content), f.options)
	return list, withFlags(err, listFlags("--sheet"))
}

func (f *listFile) vehicles() (sheet.VehicleList, error) {
	list, err := sheet.ReadVehicles(f.path, bytes.NewReader(f.content), f.options)
	flags := listFlags("--fleet-sheet")
	flags[sheet.AskColumn] = "--fleet-column HEADER=FIELD"
	return list, withFlags(err, flags)
}

// readStopsAlone reads the stops where there is no fleet to share --column with.
func (r *dayReader) readStopsAlone() (sheet.StopList, error) {
	stops, err := r.openList(r.Day.Stops, r.Day.Sheet)
	if err != nil {
		return sheet.StopList{}, err
	}
	stops.options.Columns = r.list.Columns
	return stops.stops()
}

// placesIn returns each place of a list once, in the list's order.
func placesIn(list sheet.StopList) []fleet.Place {
	places := make([]fleet.Place, len(list.Stops))
	for i, row := range list.Stops {
		places[i] = row.Place
	}
	return distinct(places)
}

func (r *dayReader) readLists() (l lists, err error) {
	if r.Day.Fleet == "" {
		l.stops, err = r.readStopsAlone()
		return l, err
	}
	stops, err := r.openList(r.Day.Stops, r.Day.Sheet)
	if err != nil {
		return l, err
	}
	vehicles, err := r.openList(r.Day.Fleet, r.Day.FleetSheet)
	if err != nil {
		return l, err
	}
	if err := r.shareColumns(stops, vehicles); err != nil {
		return l, err
	}
	l.stops, _ = stops.stops() // faults count only once the right columns are read
	l.fleet, _ = vehicles.vehicles()
	stops.options.LoadUnits = sheet.CommonUnits(l.stops.Reading, l.fleet.Reading)
	if l.stops, err = stops.stops(); err != nil {
		return l, err
	}
	vehicles.options.LoadUnits = l.stops.LoadUnits
	l.fleet, err = vehicles.vehicles()
	return l, err
}

// shareColumns gives each --column to the stops, unless only the fleet can have its field or only the fleet has its header.
func (r *dayReader) shareColumns(stops, vehicles *listFile) (err error) {
	if len(r.list.Columns) > 0 {
		ofStops, _ := stops.stops()
		ofFleet, _ := vehicles.vehicles()
		for name, field := range r.list.Columns {
			if field.OfVehicles() && (!field.OfStops() || !ofStops.HasColumn(name) && ofFleet.HasColumn(name)) {
				vehicles.options.Columns[name] = field
			} else {
				stops.options.Columns[name] = field
			}
		}
	}
	own, err := parseColumns("--fleet-column", r.Day.FleetColumns)
	maps.Copy(vehicles.options.Columns, own)
	return err
}

func parseColumns(flag string, choices []string) (map[string]sheet.Field, error) {
	columns := map[string]sheet.Field{}
	for _, choice := range choices {
		split := strings.LastIndex(choice, "=")
		if split < 0 {
			return nil, invalid("%s %q is not like --column 'Pallets=load'.", flag, choice)
		}
		field, err := sheet.ParseField(choice[split+1:])
		if err != nil {
			return nil, invalid("%s %q: %s", flag, choice, err)
		}
		columns[choice[:split]] = field
	}
	return columns, nil
}

// warnOfLists turns what is doubtful about the lists into warnings, each with the flags that would settle it.
func (r *dayReader) warnOfLists(l lists) {
	limited := r.Capacity != 0 || slices.ContainsFunc(l.fleet.Vehicles, func(v fleet.Vehicle) bool { return v.Type.Capacity > 0 })
	loaded := slices.ContainsFunc(r.in.Stops, func(s fleet.Stop) bool { return s.Load+s.Rules.Pickup[0] > 0 })
	switch {
	case limited:
		l.stops.Doubts = append(l.stops.Doubts, l.stops.DoubtLoads()...)
	case loaded && r.Day.Fleet == "":
		r.warn("The stops have loads, but the vehicles have no capacity, so none ever counts as full. (Use --capacity or --fleet.)")
	}
	if loaded && r.Day.Fleet != "" && r.Capacity == 0 {
		l.fleet.Doubts = append(l.fleet.Doubts, l.fleet.DoubtLoads()...)
		loads := fleet.SumLoads(r.in.Stops, func(s fleet.Stop) fleet.Load { return s.Load })
		capacities := fleet.SumLoads(l.fleet.Vehicles, func(v fleet.Vehicle) fleet.Load { return v.Type.Capacity })
		l.stops.Doubts = append(l.stops.Doubts, l.stops.DoubtScale(l.fleet.Unit(), loads, capacities)...)
	}
	r.warnOf(l.stops.Reading, "--column")
	r.warnOf(l.fleet.Reading, "--fleet-column")
}

func (r *dayReader) warnOf(list sheet.Reading, flag string) {
	const mostShown = 3
	for _, doubt := range list.Doubts {
		var flags []string
		for _, answer := range doubt.Answers {
			if len(answer.Columns) == 1 && (len(flags) < mostShown || answer.Field == sheet.Ignored) {
				flags = append(flags, fmt.Sprintf("%s %q", flag, answer.Columns[0].Header+"="+string(answer.Field)))
			}
		}
		if len(flags) > 0 {
			doubt.Message += " (Use " + strings.Join(flags, " or ") + ".)"
		}
		r.warn("%s: %s", list.File, doubt.Message)
	}
}

// warn adds a note that is shown beside the verdict.
func (r *dayReader) warn(format string, args ...any) {
	r.notes = append(r.notes, fleet.Note{Kind: sheet.NoteDoubt, Message: fmt.Sprintf(format, args...)})
}

// readListFlags takes the flags that settle what a list leaves open.
func (r *dayReader) readListFlags() error {
	zone, err := time.LoadLocation(r.Day.TimeZone)
	if err != nil {
		return invalid("--time-zone %q is not a time zone like Europe/Brussels.", r.Day.TimeZone)
	}
	r.list = sheet.ListOptions{
		Options:   sheet.Options{Encoding: r.Day.Encoding},
		Decimal:   sheet.MarkNamed(r.Day.Decimal),
		DateOrder: map[string]sheet.DateOrder{"dmy": sheet.DayFirst, "mdy": sheet.MonthFirst}[r.Day.DateOrder],
		Unit:      r.Day.Unit,
		Zone:      zone,
	}
	r.list.Columns, err = parseColumns("--column", r.Day.Columns)
	return err
}

func listFlags(sheetFlag string) map[string]string {
	return map[string]string{
		sheet.AskDecimal:   "--decimal point or --decimal comma",
		sheet.AskDateOrder: "--date-order dmy or --date-order mdy",
		sheet.AskColumn:    "--column HEADER=FIELD",
		sheet.AskSheet:     sheetFlag,
	}
}

// distinct keeps the first place of each ref.
func distinct(places []fleet.Place) []fleet.Place {
	seen := map[string]bool{}
	return slices.DeleteFunc(places, func(p fleet.Place) (repeated bool) {
		repeated, seen[p.Ref] = seen[p.Ref], true
		return repeated
	})
}
