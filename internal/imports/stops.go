package imports

import (
	"slices"

	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/sheet"
)

// mergeStops turns a list of orders or customers into lines, customers and days.
func (p *Preview) mergeStops(request Request, records Records) {
	list, err := request.readStops(p.Depot)
	p.read(list.Reading, err)
	rows := slices.DeleteFunc(list.Stops, func(row sheet.StopRow) bool { return row.Ref == "" }) // these have their fault
	if len(rows) == 0 {
		return
	}
	if request.DepotID == 0 {
		p.makeDepot(rows, records.OtherDepots)
	}
	if p.Kind == Orders {
		p.FileDates = fileDates(rows, list.Unvisited)
		rows = p.keepDates(rows)
	}
	p.matchIDs(rows, records)

	customers := make(map[string]fleet.Customer, len(records.Customers))
	for _, customer := range records.Customers {
		customers[customer.Ref] = customer
	}
	p.doubtIDs(rows, customers)
	firstRows, bases := map[string]sheet.StopRow{}, p.baseRefs(rows, records.Bases)
	for _, row := range rows {
		if bases[row.Ref] {
			p.Lines = append(p.Lines, p.baseLine(row, records))
			continue
		}
		if p.isDepot(row) {
			p.Lines = append(p.Lines, p.depotLine(row))
			continue
		}
		if p.Kind == Customers {
			row.Number = ""
		}
		line := Line{Row: row.Row, Change: Repeated}
		if first, seen := firstRows[row.Ref]; !seen {
			firstRows[row.Ref] = row
			customers[row.Ref], line = p.mergeCustomer(row, customers[row.Ref])
		} else if p.Kind == Customers && first.Date != row.Date { // on one date, the reader has said so
			p.fault(row.Row, sheet.ID, "the id %q is also in row %d. Give each customer one row, or import the file as orders.", row.Ref, first.Row)
		}
		customer := customers[row.Ref]
		row.Place, row.Delivery = customer.Place, sheet.OrderFields.Overlay(customer.Usual, row.Delivery, p.Reading)
		p.check(row.Row, fleet.Customer{Place: row.Place, Usual: row.Delivery}.Check())
		if p.Kind == Customers {
			row.Standing = customer.Standing
			p.check(row.Row, row.Standing.Check())
		}
		line.Stop = row
		p.Lines = append(p.Lines, line)
		if p.Kind == Orders {
			p.addOrder(row, customer)
		}
	}
	p.forgetOnlyDate()
	if len(firstRows) == 0 && (p.Kind == Orders || p.Count(IsBase) == 0) {
		p.fault(0, "", "the list has the depot and nothing else. Add a row for each stop.")
	}
	if len(p.Faults) == 0 {
		p.noteLikelySlips()
	}
}

// forgetOnlyDate takes the date off the lines of a file that has one. The import's date need not be the file's.
func (p *Preview) forgetOnlyDate() {
	if len(p.FileDates) > 1 {
		return
	}
	for i := range p.Lines {
		p.Lines[i].Stop.Date = fleet.Date{}
	}
}

// mergeCustomer updates a saved customer from a row, or makes one if saved is the zero Customer.
// An order's load and times belong to its day, so they become the usual ones only of a customer who is new.
func (p *Preview) mergeCustomer(row sheet.StopRow, saved fleet.Customer) (fleet.Customer, Line) {
	customer := saved
	customer.Place, customer.Archived = p.mergePlace(saved, row.Place), false
	switch {
	case p.Kind == Customers:
		customer.Usual = sheet.DeliveryFields.Overlay(saved.Usual, row.Delivery, p.Reading)
		customer.Standing = sheet.OverlayStanding(saved.Standing, row.Standing, p.Reading)
	case saved.ID == 0:
		customer.Usual = row.Lasting()
	}
	p.Customers = append(p.Customers, customer)
	if saved.ID == 0 {
		return customer, Line{Row: row.Row, Change: Added}
	}
	found := slices.Concat(restored(saved.Archived),
		differences(sheet.PlaceFields, saved.Place, customer.Place, p.Depot), differences(sheet.DeliveryFields, saved.Usual, customer.Usual, p.Depot),
		differences(sheet.StandingFields, saved.Standing, customer.Standing, p.Depot))
	return customer, Line{Row: row.Row, Change: changeBy(found), Differences: found}
}
