package sheet

import (
	"fmt"
	"slices"

	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/words"
)

// The fields of a column that sets some rows apart from the deliveries. No header means them by itself, and none is saved.
const (
	Cancelled Field = "cancelled" // the rows that say so are left out
	Fetched   Field = "fetched"   // so are those that say "pickup", as a shop does of what its customers fetch
	Direction Field = "direction" // the load of a row that says "pickup" is to be collected there
)

var apartTerms = []Term{
	{Field: Cancelled, Label: "Cancelled orders", Shape: Line, joins: true},
	{Field: Fetched, Label: "Fetched by the customer", Shape: Line},
	{Field: Direction, Label: "Delivery or pickup", Shape: Line},
}

// These are whole cells, normalised.
var (
	cancelledCells = wordSet(`cancelled canceled wccancelled refunded wcrefunded voided storniert storno abgesagt annule annulee rembourse remboursee
		cancelado anulado geannuleerd annullato`)
	unavailableCells = wordSet(`inactive unavailable notavailable outofservice workshop inworkshop maintenance inmaintenance repair inrepair sold
		inaktiv werkstatt inwerkstatt defekt abgemeldet ausserbetrieb inactif indisponible horsservice enpanne inactivo averiado inactief inattivo inativo`)
	pickupCells = wordSet(`pickup localpickup selfpickup collection collect clickcollect clickandcollect abholung selbstabholung selbstabholer
		collecte enlevement ramasse retrait recogida ophalen afhalen ritiro recolha coleta`)
)

var (
	cancelledHeaders = wordSet("cancelled canceled cancelledat canceledat storniert storniertam storno annule")
	availableHeaders = wordSet("active isactive available enabled inservice aktiv verfugbar actif disponible activo actief beschikbaar attivo ativo")

	// An order whose payment is cancelled may still be due, so only its own status counts.
	statusHeaders = wordSet(`status orderstatus deliverystatus auftragsstatus bestellstatus lieferstatus statut statutcommande
		estado estadopedido stato statoordine`)
)

func (c *Column) saysCancelled(row Row) bool {
	cell := Normalise(row.Cell(c.index).Text)
	return cancelledCells[cell] || cancelledHeaders[c.Key] && cell != "" && !noWords[cell] || c.chosen && yesWords[cell]
}

func (c *Column) saysPickup(row Row) bool {
	cell := Normalise(row.Cell(c.index).Text)
	return pickupCells[cell] || c.chosen && yesWords[cell]
}

// cancelsOrders reports whether a column is the orders' status, and has one that is cancelled.
func (l *list) cancelsOrders(column *Column) bool {
	return l.options.Orders && (statusHeaders[column.Key] || cancelledHeaders[column.Key]) && slices.ContainsFunc(l.rows, column.saysCancelled)
}

// doubtRows looks for cells that set a row apart, in the columns whose words are not read.
func (l *list) doubtRows() {
	for i := range l.Columns {
		switch column := &l.Columns[i]; {
		case !column.unread() && (column.Field != DepotMark || column.chosen):
		case l.isFleet():
			l.doubtCells(column, nil, "Every vehicle is used all the same: remove those that cannot drive.", func(row Row) bool {
				cell := Normalise(row.Cell(column.index).Text)
				return unavailableCells[cell] || availableHeaders[column.Key] && noWords[cell]
			})
		default:
			l.doubtCancelled(column)
			l.doubtPickups(column)
		}
	}
}

// doubtCancelled offers no answer that keeps the rows, since it would be remembered and silence tomorrow's list too.
func (l *list) doubtCancelled(column *Column) {
	advice := "remove those that are not to be served."
	if slices.Contains(l.Fields, Cancelled) {
		advice = fmt.Sprintf("to leave those out, read the column as %s.", quote(string(Cancelled)))
	}
	l.doubtCells(column, nil, "Every row is planned all the same: "+advice, column.saysCancelled)
}

func (l *list) doubtPickups(column *Column) {
	if !slices.Contains(l.Fields, Direction) {
		return
	}
	own := []Column{*column}
	l.doubtCells(column, []Answer{
		{"Customers fetch these: leave them out", own, Fetched},
		{"A driver collects these loads", own, Direction},
		{"Deliver them like the others", own, column.Field},
	}, "Such rows are planned as deliveries.", func(row Row) bool {
		collects := l.value(row, Pickup) != "" && slices.Contains([]string{"", "0"}, l.value(row, Load))
		return column.saysPickup(row) && !collects
	})
}

func (l *list) doubtCells(column *Column, answers []Answer, consequence string, apart func(Row) bool) {
	rows := slices.DeleteFunc(slices.Clone(l.rows), func(row Row) bool { return !apart(row) })
	if len(rows) == 0 {
		return
	}
	l.doubt(answers, "column %s says %s in row %d%s. %s", quote(column.Header), quote(rows[0].Cell(column.index).Text), rows[0].Number,
		textIf(len(rows) > 1, ", and the like in "+words.Plural(len(rows)-1, "other row")), consequence)
}

// marked reports for each row whether a column of a field says something of it. Shops say it in an order's first row only,
// and leave the customer out of the others, so this must look before completeItems.
func (l *list) marked(stops []StopRow, field Field, says func(*Column, Row) bool) []bool {
	marks := make([]bool, len(stops))
	for i, row := range l.rows {
		further := i > 0 && sameOrder(stops[i-1], stops[i]) && stops[i].Name+stops[i].Address+l.text(row, field, "") == ""
		marks[i] = further && marks[i-1] || slices.ContainsFunc(l.columns[field], func(c *Column) bool { return says(c, row) })
	}
	return marks
}

// keepVisits completes the rows, turns the loads of pickups round, and drops the rows that need no visit, whose dates it returns.
func (l *list) keepVisits(stops []StopRow) (_ []StopRow, unvisited []fleet.Date) {
	cancelled := l.marked(stops, Cancelled, (*Column).saysCancelled)
	fetched, collected := l.marked(stops, Fetched, (*Column).saysPickup), l.marked(stops, Direction, (*Column).saysPickup)
	completeItems(stops)
	for kind := range fleet.LoadKinds {
		if l.Has(Direction) && l.Has(ofKind(Load, kind)) {
			l.implied = append(l.implied, ofKind(Pickup, kind))
		}
	}
	l.noteLeftOut(stops, cancelled, "as cancelled")
	l.noteLeftOut(stops, fetched, "because the customer fetches the goods")
	kept, rows := stops[:0], l.rows[:0]
	for i, stop := range stops {
		row := l.rows[i]
		// One column may say "depot" in one row and "pickup" in another.
		stop.Depot = stop.Depot || depotWords[Normalise(l.cell(row, Fetched).Text)] || depotWords[Normalise(l.cell(row, Direction).Text)]
		if collected[i] {
			for kind, load := range stop.Loads() {
				stop.Rules.Pickup[kind] += load
			}
			stop.SetLoads(fleet.Loads{})
		}
		if !cancelled[i] && !fetched[i] {
			kept, rows = append(kept, stop), append(rows, row)
		} else if !stop.Date.IsZero() {
			unvisited = append(unvisited, stop.Date)
		}
	}
	if l.rows = rows; len(kept) == 0 && len(stops) > 0 {
		l.fault(Row{}, "", "every row is cancelled or fetched by its customer, so nothing is left to deliver.")
	}
	return kept, unvisited
}

func (l *list) noteLeftOut(stops []StopRow, out []bool, why string) {
	var rows []string
	for i, stop := range stops {
		if out[i] {
			rows = append(rows, fmt.Sprintf("row %d (%s)", stop.Row, stop.Label()))
		}
	}
	if len(rows) > 0 {
		l.note("rows", "left out %s: %s.", why, words.Some(rows))
	}
}
