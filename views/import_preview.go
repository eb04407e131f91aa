package views

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/imports"
	"github.com/fleetplan/fleetplan/internal/sheet"
	"github.com/fleetplan/fleetplan/internal/words"
	"github.com/fleetplan/fleetplan/views/ui"
	"github.com/fleetplan/fleetplan/views/urls"
)

// An ImportPage is the preview of an upload.
type ImportPage struct {
	ID int64
	imports.Preview
	Form ui.Form // as NewImportForm fills it, or as it was sent

	Show imports.Change // the lines to list; all if empty
	Page int
}

// ImportColumnPrefix comes before a column's key in the name of its field.
const ImportColumnPrefix = "column-"

const (
	importPageSize    = 50
	importFaultsShown = 1000
)

// NewImportForm fills the preview's form with the present choices, and with the faults that its fields can mend.
func NewImportForm(p imports.Preview) ui.Form {
	c := p.Choices
	form := ui.NewForm("sheet", c.Sheet, "encoding", c.Encoding, "decimal", strings.Trim(string(rune(c.Decimal)), "\x00"), "date-order", string(c.DateOrder),
		"date", c.Date.String(), "existing", "replace", "depot_row", p.DepotRow, "time_zone", p.Depot.TimeZone, "unit", string(p.Depot.Unit))
	if c.Add {
		form.Values.Set("existing", "add")
	}
	if c.Date.IsZero() && len(p.Days) == 1 {
		form.Values.Set("date", p.Days[0].Date.String())
		form.Values.Set("proposed_date", p.Days[0].Date.String())
	}
	if p.Faults.For(sheet.AskSheet) == "" {
		form.Values.Set("sheet", p.Reading.Format.Sheet)
	}
	if typed := c.NewDepot.Typed; typed != nil {
		form.Values["name"], form.Values["ref"], form.Values["address"] = []string{typed.Name}, []string{typed.Ref}, []string{typed.Address}
		if typed.Position != nil {
			SetPin(form, *typed.Position)
		}
	}
	for _, column := range p.Reading.Columns {
		form.Values.Set(ImportColumnPrefix+column.Key, string(column.Field))
	}
	form.Faults = slices.DeleteFunc(slices.Clone(p.Faults), func(f fleet.Fault) bool { return inFileOnly(f) || isAsked(p, f) })
	return form
}

// inFileOnly reports whether a fault has to be mended in a row of the file.
func inFileOnly(fault fleet.Fault) bool { return fault.Row > 0 && fault.Field == "" }

func (p ImportPage) rowFaults() fleet.Invalid {
	return slices.DeleteFunc(slices.Clone(p.Faults), func(f fleet.Fault) bool { return !inFileOnly(f) })
}

// notes leaves out what the page shows in a better way.
func (p ImportPage) notes() []string {
	var notes []string
	for _, note := range p.Notes {
		if note.Kind != sheet.NoteColumns && note.Kind != "encoding" && note.Kind != "sheet" {
			text := strings.TrimLeft(strings.TrimPrefix(note.Message, p.Reading.File), ": ")
			notes = append(notes, capitalised(text))
		}
	}
	return notes
}

func (p ImportPage) subtitle() string {
	parts := []string{p.Reading.File}
	if p.Depot.ID != 0 {
		parts[0] += " into " + p.Depot.Name
	}
	format := p.Reading.Format
	if delimiter := map[byte]string{',': "commas", ';': "semicolons", '\t': "tabs"}[format.Delimiter]; delimiter != "" {
		parts = append(parts, "separated by "+delimiter)
	}
	if p.Reading.HeaderRow > 1 {
		parts = append(parts, "header in row "+strconv.Itoa(p.Reading.HeaderRow))
	}
	return strings.Join(parts, " · ")
}

func (p ImportPage) anotherURL() string {
	return urls.WithQuery(urls.Import(p.Depot.ID, p.Choices.Date, string(p.Kind)), "after", urls.ID(p.ID))
}

func (p ImportPage) hasCodePage() bool {
	return slices.Contains(sheet.Encodings(), p.Reading.Format.Encoding)
}

// hasChoices reports whether there is anything to choose about how the file is read.
func (p ImportPage) hasChoices() bool {
	return len(p.Reading.Format.Sheets) > 1 || p.hasCodePage() || p.Reading.AmbiguousNumber != "" || p.Reading.AmbiguousDate != ""
}

func (p ImportPage) sheetOptions() []ui.Option {
	var options []ui.Option
	if p.Form.Get("sheet") == "" {
		options = append(options, ui.Option{Label: "Choose a sheet"})
	}
	for _, name := range p.Reading.Format.Sheets {
		options = append(options, ui.Option{Value: name, Label: name})
	}
	return options
}

func (p ImportPage) encodingOptions() []ui.Option {
	options := []ui.Option{{Label: "Detect it"}}
	if p.Choices.Encoding == "" {
		options[0].Label = "Detected: " + sheet.EncodingLabel(p.Reading.Format.Encoding)
	}
	for _, name := range sheet.Encodings() {
		options = append(options, ui.Option{Value: name, Label: sheet.EncodingLabel(name)})
	}
	return options
}

func (p ImportPage) decimalOptions() []ui.Option {
	text := p.Reading.AmbiguousNumber
	decimal, grouped := sheet.Readings(text)
	own, other := ",", "."
	if strings.Contains(text, ".") {
		own, other = other, own
	}
	return []ui.Option{{Value: own, Label: decimal, Hint: "The sign marks decimals"}, {Value: other, Label: grouped, Hint: "The sign groups thousands"}}
}

func (p ImportPage) decimalHint() string {
	if p.Choices.Decimal == 0 && p.Faults.For(sheet.AskDecimal) == "" {
		return "The rest of the file settles it, unless you choose."
	}
	return ""
}

func (p ImportPage) dateOrderOptions() []ui.Option {
	dayFirst, monthFirst := sheet.DateReadings(p.Reading.AmbiguousDate)
	return []ui.Option{{Value: string(sheet.DayFirst), Label: words.Date(dayFirst), Hint: "The day comes first"}, {Value: string(sheet.MonthFirst), Label: words.Date(monthFirst), Hint: "The month comes first"}}
}

func (p ImportPage) dateOptions() []ui.Option {
	options := []ui.Option{{Label: "All " + words.Plural(len(p.FileDates), "date") + " in the file"}}
	if chosen := p.Choices.Date; !chosen.IsZero() && !slices.Contains(p.FileDates, chosen) {
		options = append(options, ui.Option{Value: chosen.String(), Label: words.Date(chosen) + " (not in the file)"})
	}
	for _, date := range p.FileDates {
		options = append(options, ui.Option{Value: date.String(), Label: words.Date(date)})
	}
	return options
}

func (p ImportPage) existingOptions() []ui.Option {
	incoming, saved := p.Orders()
	replace := "Each of their customers is in this list too."
	if dropped := p.Dropped(); dropped > 0 {
		replace = "Drops " + words.Plural(dropped, "order") + " of customers who are not in this list."
	}
	add := "Makes " + words.Plural(incoming+saved, "order") + " in all."
	if doubled := p.Doubled(); doubled > 0 {
		add += " By their numbers, " + words.Count(doubled) + " would be delivered twice."
	}
	return []ui.Option{{Value: "replace", Label: "Replace them", Hint: replace}, {Value: "add", Label: "Add to them", Hint: add}}
}

func (p ImportPage) depotOptions() []ui.Option {
	options := []ui.Option{{Label: "It is not in the list: type it in"}}
	for _, row := range p.Candidates {
		label := fmt.Sprintf("Row %d: %s", row.Row, row.Label())
		if row.Label() != row.Ref {
			label += " (" + row.Ref + ")"
		}
		options = append(options, ui.Option{Value: row.Ref, Label: label})
	}
	return options
}

func (p ImportPage) fieldOptions() []ui.Option {
	options := []ui.Option{{Value: string(sheet.Ignored), Label: sheet.Ignored.Label()}}
	for _, field := range p.Reading.Fields {
		options = append(options, ui.Option{Value: string(field), Label: p.Reading.Label(field)})
	}
	return options
}

func (p ImportPage) columnsHint() string {
	if p.Choices.Recalled {
		return "Read as you chose for the last file with these headers."
	}
	return "Corrections are remembered for the next file with these headers."
}

// shownLines returns one page of the lines that pass the filter.
func (p ImportPage) shownLines() ([]imports.Line, ui.Paging) {
	lines := slices.DeleteFunc(slices.Clone(p.Lines), func(line imports.Line) bool { return p.Show != "" && line.Change != p.Show })
	return ui.PageOf(lines, p.Page, importPageSize)
}

// lineTabs returns the filters that would leave out some lines and not all, and the label of the present one.
func (p ImportPage) lineTabs() (tabs []ui.Link, current string) {
	tabs, current = []ui.Link{{Label: "All", URL: urls.ImportPreview(p.ID)}}, "All"
	for _, change := range []imports.Change{imports.Added, imports.Changed} {
		if count := p.Count(change); count > 0 && count < len(p.Lines)-p.Count(imports.IsDepot)-p.Count(imports.IsBase)-p.Count(imports.LeftOut) {
			_, label := importBadge(change)
			tabs = append(tabs, ui.Link{Label: label, URL: urls.WithQuery(urls.ImportPreview(p.ID), "show", string(change))})
			if change == p.Show {
				current = label
			}
		}
	}
	return tabs, current
}

// An importColumn is a column of the table of lines.
type importColumn struct {
	title string
	class string
	text  func(imports.Line) string
}

// lineColumns returns the columns in which some line has a value.
func (p ImportPage) lineColumns() []importColumn {
	columns := tableColumns(sheet.CustomerFields, p.Depot, func(line imports.Line) sheet.StopRow { return line.Stop })
	if p.Kind == imports.Vehicles {
		columns = tableColumns(sheet.VehicleFields, p.Depot, func(line imports.Line) fleet.Vehicle { return line.Vehicle })
	}
	return slices.DeleteFunc(columns, func(column importColumn) bool {
		return !slices.ContainsFunc(p.Lines, func(line imports.Line) bool { return column.text(line) != "" })
	})
}

func tableColumns[R any](table sheet.Table[R], depot fleet.Depot, record func(imports.Line) R) (columns []importColumn) {
	classes := map[sheet.Shape]string{sheet.Prose: "import-text lines", sheet.Figure: "num", sheet.Amount: "num", sheet.Span: "num"}
	for _, property := range table {
		columns = append(columns, importColumn{
			property.Title(depot), cmp.Or(classes[property.Terms[0].Shape], "nowrap"),
			func(line imports.Line) string { return property.Show(record(line), depot) },
		})
	}
	return columns
}
