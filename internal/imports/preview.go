package imports

import (
	"cmp"
	"crypto/sha256"
	"encoding/hex"
	"errors"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/locate"
	"github.com/fleetplan/fleetplan/internal/sheet"
)

// Records are what a depot has now, with what is archived. For a new depot they are empty.
type Records struct {
	Depot     fleet.Depot
	Customers []fleet.Customer
	Vehicles  []fleet.Vehicle
	Types     []fleet.VehicleType
	Bases     []fleet.Base

	// FormerAddresses are those that people have replaced, by customer ID.
	FormerAddresses map[int64][]string

	// OtherDepots have the names that a new depot cannot take, and that a list of vehicles may name as places.
	OtherDepots []fleet.Depot

	// Sources are where to look for addresses.
	Sources locate.Sources
}

// A Preview is what a Request would do. It can be saved if it has no Faults.
type Preview struct {
	Kind    Kind
	Choices Choices
	Reading sheet.Reading
	Faults  fleet.Invalid
	Notes   []fleet.Note

	// Questions have to be answered before a preview is confirmed.
	Questions []sheet.Doubt

	Depot      fleet.Depot     // without an ID if it is new
	DepotRow   string          // the id of the row that a new depot is made from, if any
	Candidates []sheet.StopRow // the rows to offer as a new depot

	FileDates []fleet.Date
	Lines     []Line

	// What to save.
	Customers []fleet.Customer
	Vehicles  []fleet.Vehicle
	Bases     []fleet.Base // the new ones have no ID
	Days      []Day        // by date

	// DepotChanged reports that the file gives a saved depot a unit of load or its first position.
	DepotChanged bool

	// Edited holds the IDs of the saved customers whose name, address, phone or position changes.
	Edited []int64

	today    fleet.Date
	placer   locate.Placer
	pinsKept []string

	formerAddresses map[int64][]string
	addressesKept   []string
}

// A Line is one row of the file as it was understood.
type Line struct {
	Row         int
	Change      Change
	Differences []Difference

	Stop    sheet.StopRow // in a list of orders or customers
	Vehicle fleet.Vehicle // in a list of vehicles
}

// A Change is what a Line does to the record of its customer or vehicle.
type Change string

// The values of Change.
const (
	Added     Change = "added"
	Changed   Change = "changed"
	Unchanged Change = "unchanged"
	Repeated  Change = "repeated" // a further order of a customer above
	IsDepot   Change = "depot"
	IsBase    Change = "place"    // a further depot, a garage or a home
	LeftOut   Change = "left-out" // the depot under another id
)

// A Difference is a value that the file changes, and what it was.
type Difference struct {
	What, Was string
}

// A Day is the file's orders for one date.
type Day struct {
	Date   fleet.Date
	Orders []fleet.Order // their customers may have no ID yet

	// Saved is the day as it is now. The use case fills it in, if the depot has the day.
	Saved fleet.Day
}

// New compares a file with the records. What is wrong with the file is in the Preview's Faults.
func New(request Request, records Records, now time.Time) Preview {
	p := Preview{Kind: request.Kind, Choices: request.Choices, Depot: records.Depot, formerAddresses: records.FormerAddresses}
	if request.DepotID == 0 {
		p.Depot.TimeZone = cmp.Or(request.NewDepot.TimeZone, "UTC")
		p.Depot.Unit = cmp.Or(request.NewDepot.Unit, fleet.Kilometre)
	}
	p.placer = locate.NewPlacer(records.Sources, records.Depot, records.Customers, records.Bases...)
	p.today = p.Depot.DateAt(now)
	if request.Kind == Vehicles {
		p.mergeVehicles(request, records)
	} else {
		p.mergeStops(request, records)
	}
	if len(p.Lines) > 0 {
		p.weighLoads(records)
		p.noteIdleRules(records)
		p.noteBases()
		p.noteRiders()
	}
	if p.Depot.Archived {
		p.Faults.Add("", "The depot %s is archived. Restore it first.", p.Depot.Label())
	}
	slices.SortStableFunc(p.Faults, func(a, b fleet.Fault) int { return cmp.Compare(a.Row, b.Row) })
	return p
}

// read takes over the result of reading the file.
func (p *Preview) read(reading sheet.Reading, err error) {
	p.Reading, p.Notes = reading, reading.Notes
	p.doubt(reading.Doubts...)
	if faults, ok := errors.AsType[fleet.Invalid](err); ok {
		p.Faults = faults
	} else if err != nil {
		p.Faults = fleet.Invalid{{File: reading.File, Message: err.Error()}}
	}
}

func (p *Preview) fault(row int, field sheet.Field, format string, args ...any) {
	p.Faults = append(p.Faults, fleet.Fault{File: p.Reading.File, Row: row, Column: p.Reading.Header(field), Message: fmt.Sprintf(format, args...)})
}

// check places the faults of a record, which name the fields of its form, in the file.
func (p *Preview) check(row int, faults fleet.Invalid) {
	for _, fault := range faults {
		field := sheet.Field(fault.Field)
		if field == "ref" {
			field = sheet.ID
		}
		p.fault(row, field, "%s", fault.Message)
	}
}

func (p *Preview) note(kind, format string, args ...any) {
	p.Notes = append(p.Notes, fleet.Note{Kind: kind, Message: fmt.Sprintf(format, args...)})
}

// Count returns how many lines make a change.
func (p Preview) Count(change Change) int {
	count := 0
	for _, line := range p.Lines {
		if line.Change == change {
			count++
		}
	}
	return count
}

// Orders returns how many orders the file brings, and how many its days have now.
func (p Preview) Orders() (incoming, saved int) {
	for _, day := range p.Days {
		incoming, saved = incoming+len(day.Orders), saved+len(day.Saved.Orders)
	}
	return incoming, saved
}

// Dropped returns how many of the saved orders are for customers that the file does not have on that day.
func (p Preview) Dropped() int {
	dropped := 0
	for _, day := range p.Days {
		kept := make(map[string]bool, len(day.Orders))
		for _, order := range day.Orders {
			kept[order.Customer.Ref] = true
		}
		for _, order := range day.Saved.Orders {
			if !kept[order.Customer.Ref] {
				dropped++
			}
		}
	}
	return dropped
}

// Doubled returns how many of the file's orders have the customer and the number of one that is saved for their day.
func (p Preview) Doubled() int {
	doubled := 0
	for _, day := range p.Days {
		saved := make(map[[2]string]bool, len(day.Saved.Orders))
		for _, order := range day.Saved.Orders {
			saved[[2]string{order.Customer.Ref, order.Number}] = order.Number != ""
		}
		for _, order := range day.Orders {
			if saved[[2]string{order.Customer.Ref, order.Number}] {
				doubled++
			}
		}
	}
	return doubled
}

// NextDay returns the position in Days of the day to plan next: the first with orders, if possible one that is not past.
func (p Preview) NextDay() int {
	if i := slices.IndexFunc(p.Days, func(day Day) bool { return len(day.Orders) > 0 && !day.Date.Before(p.today) }); i >= 0 {
		return i
	}
	return max(0, slices.IndexFunc(p.Days, func(day Day) bool { return len(day.Orders) > 0 }))
}

// Stamp is the same for two previews that would read, add, change and replace the same. Confirming compares it,
// so that nothing is saved that the user has not seen. It leaves out what a form shows by itself: the details of
// a new depot, and a date on which there is nothing to replace.
func (p Preview) Stamp() string {
	hash := sha256.New()
	for _, line := range p.Lines {
		if line.Change == IsDepot {
			line.Stop = sheet.StopRow{}
		}
		stop, position := line.Stop, line.Stop.Position
		stop.Position = nil // within a struct, its address would be printed
		fmt.Fprintln(hash, line.Row, line.Change, line.Differences, stop, position, line.Vehicle)
	}
	stamp := hex.EncodeToString(hash.Sum(nil)[:12])
	for _, day := range p.Days {
		if len(day.Saved.Orders) > 0 {
			stamp = fmt.Sprintf("%s %d.%d", stamp, day.Saved.ID, day.Saved.Version)
		}
	}
	return stamp
}

// Seen reports whether the preview does nothing that the one with a Stamp did not show. To touch fewer days is no surprise.
func (p Preview) Seen(stamp string) bool {
	shown := strings.Fields(stamp)
	return !slices.ContainsFunc(strings.Fields(p.Stamp()), func(part string) bool { return !slices.Contains(shown, part) })
}

// differences lists the values in which a record differs from what it was.
func differences[R any](table sheet.Table[R], was, now R, depot fleet.Depot) (found []Difference) {
	for _, property := range table.Changed(was, now) {
		text := property.Show(was, depot)
		if text == "" && property.Terms[0].Shape == sheet.Tick {
			text = "No"
		}
		found = append(found, Difference{property.Title(depot), text})
	}
	return found
}

func restored(archived bool) []Difference {
	if archived {
		return []Difference{{"Status", "archived"}}
	}
	return nil
}

func changeBy(found []Difference) Change {
	if len(found) == 0 {
		return Unchanged
	}
	return Changed
}
