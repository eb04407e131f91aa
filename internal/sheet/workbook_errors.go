package sheet

import (
	"slices"
	"strings"

	"github.com/fleetplan/fleetplan/internal/fleet"
)

// errorValues are what a spreadsheet shows for a formula that failed. A workbook stores the English ones, and a CSV
// file has those of the language that saved it.
var errorValues = strings.Fields(`#N/A #REF! #VALUE! #NAME? #DIV/0! #NUM! #NULL! #SPILL! #CALC! #FIELD! #BLOCKED! #CONNECT!
	#BUSY! #UNKNOWN! #GETTING_DATA #ERROR! #NV #BEZUG! #WERT! #ZAHL! #ÜBERLAUF! #VALEUR! #NOM? #NOMBRE! #NUL! #N/D #¡REF!
	#¡VALOR! #¿NOMBRE? #¡DIV/0! #¡NUM! #¡NULO! #N/B #VERW! #WAARDE! #NAAM? #DEEL/0! #GETAL! #LEEG! #RIF! #VALORE! #NOME?
	#NULLO! #VALOR! #NÚM! #NULO!`)

// IsError reports whether the cell holds a spreadsheet's error, such as #REF!, in place of a value.
func (c Cell) IsError() bool {
	return strings.HasPrefix(c.Text, "#") && slices.Contains(errorValues, c.Text)
}

// ErrorAdvice follows an error's text in a message.
const ErrorAdvice = "is a spreadsheet's error, not a value. Correct the formula, or type the value in."

// refuseErrors reports the errors in those cells of a row that are read, and whether the row is lost by them.
// A failed look-up of a note or a phone changes no route, so such a cell is only emptied.
func (l *list) refuseErrors(row Row) (lost bool) {
	for _, column := range l.Columns {
		switch cell := row.Cell(column.index); {
		case column.Field == Ignored || !cell.IsError():
		case column.Field == Note || column.Field == Phone:
			row.Cells[column.index] = Cell{}
			l.noteAt(row, column.Field, "error_cell", "%s is a spreadsheet's error. It and its like were read as empty.", cell.Text)
		default:
			lost = true
			l.faults = append(l.faults, fleet.Fault{File: l.File, Row: row.Number, Column: column.Header, Message: cell.Text + " " + ErrorAdvice})
		}
	}
	return lost
}
