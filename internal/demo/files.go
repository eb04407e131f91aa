package demo

import (
	"bytes"
	"encoding/csv"
	"strconv"

	"github.com/fleetplan/fleetplan/internal/fleet"
)

// StopsCSV returns the depot and the customers as a dispatcher's list of stops.
func (t Town) StopsCSV() []byte {
	rows := [][]string{
		{"id", "name", "address", "lat", "lon", "load", "service_minutes", "window_from", "window_to", "note", "is_depot"},
		stopRow(t.Depot.Place, fleet.Delivery{Window: t.Depot.Hours}, "1"),
	}
	for _, customer := range t.Customers {
		rows = append(rows, stopRow(customer.Place, customer.Usual, "0"))
	}
	return asCSV(rows)
}

// AddressesCSV returns the customers as a list with names and addresses only.
func (t Town) AddressesCSV() []byte {
	rows := [][]string{{"Name", "Address"}}
	for _, customer := range t.Customers {
		rows = append(rows, []string{customer.Name, customer.Address})
	}
	return asCSV(rows)
}

func stopRow(p fleet.Place, d fleet.Delivery, isDepot string) []string {
	number := func(v float64) string { return strconv.FormatFloat(v, 'f', -1, 64) }
	var from, to string
	if !d.Window.IsZero() {
		from, to = d.Window.From.String(), d.Window.To.String()
	}
	return []string{
		p.Ref, p.Name, p.Address, number(p.Position.Lat), number(p.Position.Lon),
		d.Load.String(), number(d.Service.Minutes()), from, to, d.Note, isDepot,
	}
}

// MatrixCSV returns the distances as a labelled square, in metres. It does not state its unit.
func (t Town) MatrixCSV() []byte {
	refs := t.Matrix.Refs
	rows := [][]string{append([]string{""}, refs...)}
	for i, ref := range refs {
		row := []string{ref}
		for _, metres := range t.Matrix.Distances[i*len(refs) : (i+1)*len(refs)] {
			row = append(row, strconv.Itoa(int(metres)))
		}
		rows = append(rows, row)
	}
	return asCSV(rows)
}

func asCSV(rows [][]string) []byte {
	var out bytes.Buffer
	_ = csv.NewWriter(&out).WriteAll(rows) // a buffer cannot fail
	return out.Bytes()
}
