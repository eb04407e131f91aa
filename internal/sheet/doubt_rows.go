package sheet

import (
	"slices"

	"github.com/fleetplan/fleetplan/internal/words"
)

// These are whole cells, normalised.
var (
	cancelledCells = wordSet(`cancelled canceled wccancelled refunded wcrefunded voided storniert storno abgesagt annule annulee rembourse remboursee
		cancelado anulado geannuleerd annullato`)
	unavailableCells = wordSet(`inactive unavailable notavailable outofservice workshop inworkshop maintenance inmaintenance repair inrepair sold
		inaktiv werkstatt inwerkstatt defekt abgemeldet ausserbetrieb inactif indisponible horsservice enpanne inactivo averiado inactief inattivo inativo`)
	pickupCells = wordSet("pickup collection collect abholung collecte enlevement ramasse recogida ophalen ritiro recolha coleta")
)

var (
	cancelledHeaders = wordSet("cancelled canceled cancelledat canceledat storniert storniertam storno annule")
	availableHeaders = wordSet("active isactive available enabled inservice aktiv verfugbar actif disponible activo actief beschikbaar attivo ativo")
)

// doubtRows looks for cells that set a row apart, in the columns whose words are not read.
func (l *list) doubtRows() {
	for i := range l.Columns {
		column := &l.Columns[i]
		if !column.unread() && column.Field != DepotMark {
			continue
		}
		if l.isFleet() {
			l.doubtCells(column, "Every vehicle is used all the same: remove those that cannot drive.", func(cell string) bool {
				return unavailableCells[cell] || availableHeaders[column.Key] && noWords[cell]
			})
			continue
		}
		l.doubtCells(column, "Every row is planned all the same: remove those that are not to be served.", func(cell string) bool {
			return cancelledCells[cell] || cancelledHeaders[column.Key] && cell != "" && !noWords[cell]
		})
		if l.Has(Load) && !l.Has(Pickup) {
			l.doubtCells(column, "Every load is planned as a delivery all the same.", func(cell string) bool { return pickupCells[cell] })
		}
	}
}

// doubtCells has no answer to offer, since one would be remembered and silence tomorrow's list too.
func (l *list) doubtCells(column *Column, consequence string, apart func(cell string) bool) {
	rows := slices.DeleteFunc(slices.Clone(l.rows), func(row Row) bool { return !apart(Normalise(row.Cell(column.index).Text)) })
	if len(rows) == 0 {
		return
	}
	l.doubt(nil, "column %s says %s in row %d%s. %s", quote(column.Header), quote(rows[0].Cell(column.index).Text), rows[0].Number,
		textIf(len(rows) > 1, ", and the like in "+words.Plural(len(rows)-1, "other row")), consequence)
}
