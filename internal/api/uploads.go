package api

import (
	"strings"

	"github.com/fleetplan/fleetplan/internal/export"
	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/imports"
	"github.com/fleetplan/fleetplan/internal/roads/matrixfile"
	"github.com/fleetplan/fleetplan/internal/sheet"
)

// FileOptions answer what any file may leave open.
type FileOptions struct {
	Sheet    string `query:"sheet" doc:"A workbook's sheet."`
	Encoding string `query:"encoding" example:"windows-1250" doc:"The code page of a text that is not Unicode."`
	Decimal  string `query:"decimal" enum:"point,comma" doc:"The decimal mark, for the likes of 1,234."`
}

// ListOptions say how to read a list that is sent as a file.
type ListOptions struct {
	FileOptions
	DateOrder sheet.DateOrder `query:"date_order" enum:"dmy,mdy" doc:"For the likes of 03/04/2026."`
	Column    []string        `query:"column,explode" doc:"HEADER=FIELD says what a column means, such as Pallets=load or Weight=ignore."`
}

// Choices returns the options as those of an import.
func (o ListOptions) Choices() (imports.Choices, error) {
	choices := imports.Choices{Sheet: o.Sheet, Layout: imports.Layout{Encoding: o.Encoding, Decimal: sheet.MarkNamed(o.Decimal), DateOrder: o.DateOrder}}
	var faults fleet.Invalid
	for _, pair := range o.Column {
		at := strings.LastIndex(pair, "=")
		if at < 0 {
			faults.Add(sheet.AskColumn, "%q must look like Pallets=load.", pair)
			continue
		}
		field, err := sheet.ParseField(pair[at+1:])
		if err != nil {
			faults.Add(sheet.AskColumn, "%s", err)
		}
		if choices.Columns == nil {
			choices.Columns = map[string]sheet.Field{}
		}
		choices.Columns[pair[:at]] = field
	}
	return choices, faults.Err()
}

// An Import is what the upload of a list did.
type Import struct {
	Added   int           `json:"added" doc:"New customers or vehicles."`
	Changed int           `json:"changed" doc:"Customers or vehicles that were updated."`
	Orders  int           `json:"orders"`
	Notes   []export.Note `json:"notes" nullable:"false" doc:"How the list was understood."`
}

// NewImport returns an outcome as JSON.
func NewImport(outcome imports.Outcome, notes []fleet.Note) Import {
	return Import{Added: outcome.Added, Changed: outcome.Changed, Orders: outcome.Orders, Notes: export.Notes(notes)}
}

// MatrixOptions say how to read a matrix.
type MatrixOptions struct {
	FileOptions
	Unit       fleet.Unit          `query:"unit" enum:"m,km,mi" doc:"Required unless the file states its unit."`
	TimeUnit   matrixfile.TimeUnit `query:"time_unit" enum:"s,min,h" doc:"For driving times whose file states no unit."`
	Transposed bool                `query:"transposed" doc:"A cell is from its column to its row."`
}

// Options returns the options as those of the reader.
func (o MatrixOptions) Options() matrixfile.Options {
	return matrixfile.Options{Unit: o.Unit, TimeUnit: o.TimeUnit, Decimal: sheet.MarkNamed(o.Decimal), Sheet: o.Sheet, Encoding: o.Encoding, Transposed: o.Transposed}
}

// A Matrix is a saved version of a depot's distances.
type Matrix struct {
	ID       int64         `json:"id"`
	Version  int           `json:"version" doc:"Counts from 1 within the depot."`
	Places   int           `json:"places"`
	Timed    bool          `json:"timed" doc:"It has driving times."`
	Warnings []export.Note `json:"warnings" nullable:"false" doc:"What looks wrong, such as a missing customer or the wrong unit."`
	Notes    []export.Note `json:"notes" nullable:"false" doc:"How the file was understood."`
}

// NewMatrix returns a matrix version as JSON.
func NewMatrix(v fleet.MatrixVersion) Matrix {
	return Matrix{ID: v.ID, Version: v.Version, Places: v.Size, Timed: v.Timed, Warnings: export.Notes(v.Warnings()), Notes: export.Notes(v.Remarks())}
}
