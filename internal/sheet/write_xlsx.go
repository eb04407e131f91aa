package sheet

import (
	"errors"
	"fmt"
	"io"
	"math"
	"slices"
	"strconv"
	"strings"
	"time"
	"unicode/utf8"

	"github.com/xuri/excelize/v2"
)

// An XLSX is a Writer of a workbook. Text is typed as text, so 0012 and =Best= need no guard.
// The first row of each sheet is its header: bold, and frozen. The rows are held in memory until Close.
type XLSX struct {
	out    io.Writer
	sheets []*xlsxSheet
}

type xlsxSheet struct {
	name string
	rows [][]Cell
}

// NewXLSX starts a workbook with its first sheet.
func NewXLSX(w io.Writer, sheet string) *XLSX {
	x := &XLSX{out: w}
	x.AddSheet(sheet)
	return x
}

// AddSheet starts a further sheet. It adapts a name that Excel would refuse, or that is taken.
func (x *XLSX) AddSheet(name string) {
	base := legalSheetName(name)
	taken := func(s *xlsxSheet) bool { return strings.EqualFold(s.name, name) }
	name = base
	for n := 2; slices.ContainsFunc(x.sheets, taken); n++ {
		name = fmt.Sprintf("%s %d", base, n)
	}
	x.sheets = append(x.sheets, &xlsxSheet{name: name})
}

func legalSheetName(name string) string {
	const longest = 26 // Excel's 31, less room for a number
	legal := []rune(strings.Map(func(r rune) rune {
		if r < ' ' || r > 0xffff || strings.ContainsRune(`:\/?*[]'`, r) {
			return ' '
		}
		return r
	}, name))
	if name = strings.TrimSpace(string(legal[:min(len(legal), longest)])); name == "" {
		return "Sheet"
	}
	return name
}

// Write adds a row to the latest sheet.
func (x *XLSX) Write(row ...Cell) {
	sheet := x.sheets[len(x.sheets)-1]
	sheet.rows = append(sheet.rows, slices.Clone(row))
}

// Close writes the workbook.
func (x *XLSX) Close() (err error) {
	book := excelize.NewFile()
	defer func() { err = errors.Join(err, book.Close()) }()
	if err := book.SetSheetName(book.GetSheetName(0), x.sheets[0].name); err != nil {
		return err
	}
	styles, err := addStyles(book)
	if err != nil {
		return err
	}
	for _, sheet := range x.sheets {
		if err := sheet.writeTo(book, styles); err != nil {
			return fmt.Errorf("sheet %q: %w", sheet.name, err)
		}
	}
	return book.Write(x.out)
}

// The number formats of dates and times, each of which shows a Moment as its text has it.
const (
	dateFormat    = "yyyy-mm-dd"
	momentFormat  = "yyyy-mm-dd hh:mm:ss"
	minutesFormat = "hh:mm"
	secondsFormat = "hh:mm:ss"
)

// elapsed lets the hours of a format run on past 24.
func elapsed(format string) string { return strings.Replace(format, "hh", "[hh]", 1) }

type xlsxStyles struct {
	header, text int
	byFormat     map[string]int
}

func addStyles(book *excelize.File) (styles xlsxStyles, err error) {
	const textFormat = 49
	add := func(style *excelize.Style) int {
		id, failure := book.NewStyle(style)
		err = errors.Join(err, failure)
		return id
	}
	styles = xlsxStyles{
		header:   add(&excelize.Style{NumFmt: textFormat, Font: &excelize.Font{Bold: true}}),
		text:     add(&excelize.Style{NumFmt: textFormat}),
		byFormat: map[string]int{},
	}
	for _, format := range []string{dateFormat, momentFormat, minutesFormat, secondsFormat, elapsed(minutesFormat), elapsed(secondsFormat)} {
		styles.byFormat[format] = add(&excelize.Style{CustomNumFmt: &format})
	}
	return styles, err
}

func (s *xlsxSheet) writeTo(book *excelize.File, styles xlsxStyles) error {
	if _, err := book.NewSheet(s.name); err != nil {
		return err
	}
	stream, err := book.NewStreamWriter(s.name)
	if err != nil {
		return err
	}
	err = stream.SetPanes(&excelize.Panes{Freeze: true, YSplit: 1, TopLeftCell: "A2", ActivePane: "bottomLeft"})
	for i, column := range s.columns() {
		err = errors.Join(err, stream.SetColWidth(i+1, i+1, float64(column.width)))
		if column.text { // so that 0012 also keeps its zeros when it is typed into a new row
			err = errors.Join(err, stream.SetColStyle(i+1, i+1, styles.text))
		}
	}
	style := styles.header
	for i := 0; i < len(s.rows) && err == nil; i++ {
		err = stream.SetRow("A"+strconv.Itoa(i+1), styles.values(s.rows[i], style))
		style = styles.text
	}
	return errors.Join(err, stream.Flush())
}

type xlsxColumn struct {
	width int
	text  bool
}

func (s *xlsxSheet) columns() []xlsxColumn {
	const narrowest, widest, margin = 8, 50, 2
	var columns []xlsxColumn
	for r, row := range s.rows {
		for i, cell := range row {
			if i == len(columns) {
				columns = append(columns, xlsxColumn{width: narrowest})
			}
			columns[i].width = max(columns[i].width, min(utf8.RuneCountInString(cell.Text)+margin, widest))
			if r > 0 && cell.Text != "" {
				columns[i].text = !cell.Numeric && !cell.Moment
			}
		}
	}
	return columns
}

func (s xlsxStyles) values(row []Cell, textStyle int) []any {
	values := make([]any, len(row))
	for i, cell := range row {
		if value, err := strconv.ParseFloat(cell.Text, 64); cell.Numeric && err == nil {
			values[i] = value
		} else if days, format := serial(cell); format != "" {
			values[i] = excelize.Cell{StyleID: s.byFormat[format], Value: days}
		} else if cell.Text != "" {
			values[i] = excelize.Cell{StyleID: textStyle, Value: cell.Text}
		}
	}
	return values
}

// serial returns a Moment as the count of days that a workbook stores, or no format if the cell must stay text.
func serial(cell Cell) (days float64, format string) {
	if !cell.Moment {
		return 0, ""
	}
	if seconds, ok := parseSpan(cell.Text, false); ok {
		if format = secondsFormat; strings.Count(cell.Text, ":") == 1 {
			format = minutesFormat
		}
		if seconds >= secondsPerDay {
			format = elapsed(format)
		}
		return seconds / secondsPerDay, format
	}
	layout, format := time.DateTime, momentFormat
	if len(cell.Text) == len(time.DateOnly) {
		layout, format = time.DateOnly, dateFormat
	}
	moment, err := time.Parse(layout, cell.Text)
	if err != nil || moment.Year() <= 1900 { // Excel has no earlier dates, and miscounts those of 1900
		return 0, ""
	}
	// It is rounded up, by some microseconds at most, because LibreOffice may cut 23:52:59.999… down to 23:52.
	days = float64(moment.Unix()-new(workbook).epoch().Unix()) / secondsPerDay
	return math.Ceil(days*1e10) / 1e10, format
}
