package imports

import (
	"cmp"
	"fmt"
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
		p.FileDates = sheet.StopList{Stops: rows}.Dates()
		rows = p.keepDates(rows)
	}
	p.matchIDs(rows, records.Customers)

	customers := make(map[string]fleet.Customer, len(records.Customers))
	for _, customer := range records.Customers {
		customers[customer.Ref] = customer
	}
	firstRows := map[string]sheet.StopRow{}
	for _, row := range rows {
		if p.isDepot(row) {
			p.Lines = append(p.Lines, Line{Row: row.Row, Change: IsDepot, Stop: row})
			continue
		}
		line := Line{Row: row.Row, Change: Repeated}
		if first, seen := firstRows[row.Ref]; !seen {
			firstRows[row.Ref] = row
			customers[row.Ref], line = p.mergeCustomer(row, customers[row.Ref])
		} else if p.Kind == Customers && first.Date != row.Date { // on one date, the reader has said so
			p.fault(row.Row, sheet.ID, "the id %q is also in row %d. Give each customer one row, or import the file as orders.", row.Ref, first.Row)
		}
		customer := customers[row.Ref]
		row.Place, row.Delivery = customer.Place, p.overlay(customer.Usual, row.Delivery)
		p.check(row.Row, fleet.Customer{Place: row.Place, Usual: row.Delivery}.Check())
		line.Stop = row
		p.Lines = append(p.Lines, line)
		if p.Kind == Orders {
			p.addOrder(row, customer)
		}
	}
	if len(firstRows) == 0 {
		p.fault(0, "", "the list has the depot and nothing else. Add a row for each stop.")
	}
	if len(p.Faults) == 0 {
		p.noteLikelySlips()
	}
}

// mergeCustomer updates a saved customer from a row, or makes one if saved is the zero Customer.
// An order's load and times belong to its day, so they become the usual ones only of a customer who is new.
func (p *Preview) mergeCustomer(row sheet.StopRow, saved fleet.Customer) (fleet.Customer, Line) {
	customer := saved
	customer.Place, customer.Archived = sheet.Complete(row.Place, saved.Place), false
	switch {
	case p.Kind == Customers:
		customer.Usual = p.overlay(saved.Usual, row.Delivery)
	case saved.ID == 0:
		customer.Usual = fleet.Delivery{Load: row.Load, Service: row.Service, Window: row.Window}
	}
	p.Customers = append(p.Customers, customer)
	if saved.ID == 0 {
		return customer, Line{Row: row.Row, Change: Added}
	}
	found := customerDifferences(saved, customer)
	return customer, Line{Row: row.Row, Change: found.change(), Differences: found}
}

// overlay takes from a row what the file has columns for, and the rest from what is usual.
func (p *Preview) overlay(usual, row fleet.Delivery) fleet.Delivery {
	if p.Reading.Has(sheet.Load) {
		usual.Load = row.Load
	}
	if p.Reading.Has(sheet.Service) {
		usual.Service = row.Service
	}
	if p.Reading.Has(sheet.WindowStart, sheet.WindowEnd, sheet.Window) {
		usual.Window = row.Window
	}
	if p.Reading.Has(sheet.Note) {
		usual.Note = row.Note
	}
	return usual
}

func customerDifferences(was, now fleet.Customer) differences {
	var found differences
	found.add("Status", was.Archived, "archived")
	found.add("Name", was.Name != now.Name, was.Name)
	found.add("Address", was.Address != now.Address, was.Address)
	if was.Position == nil {
		found.add("Position", now.Position != nil, "")
	} else {
		found.add("Position", *was.Position != *now.Position, fmt.Sprintf("%v, %v", was.Position.Lat, was.Position.Lon))
	}
	found.add("Load", was.Usual.Load != now.Usual.Load, was.Usual.Load)
	found.add("Service time", was.Usual.Service != now.Usual.Service, fmt.Sprintf("%.4g min", was.Usual.Service.Minutes()))
	window := ""
	if !was.Usual.Window.IsZero() {
		window = fmt.Sprintf("%s–%s", was.Usual.Window.From, cmp.Or(was.Usual.Window.To, fleet.FullDay))
	}
	found.add("Window", was.Usual.Window != now.Usual.Window, window)
	found.add("Note", was.Usual.Note != now.Usual.Note, was.Usual.Note)
	return found
}
