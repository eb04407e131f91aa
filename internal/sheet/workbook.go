package sheet

import (
	"archive/zip"
	"encoding/xml"
	"errors"
	"io"
	"os"
	"slices"
	"strings"
)

// A workbook is an XLSX file with the parts that all its sheets share.
//
// Excelize, which writes our workbooks, does not read them here: its row stream gives a cell's value or its
// formatted text but not its type, and it holds the whole file in memory.
type workbook struct {
	name    string
	parts   map[string]*zip.File
	main    string // the part that lists the sheets
	links   []link // from it to other parts
	sheets  []string
	paths   map[string]string // of each sheet's part
	strings []string
	styles  []cellStyle
	mac     bool // dates count from 1904

	visible       int // how many of the sheets are not hidden
	maxSheetBytes uint64
}

// spoolWorkbook copies a stream to a temporary file, because a ZIP file is read from its end.
func spoolWorkbook(name string, stream io.Reader, options Options) (*sheetRows, error) {
	file, err := os.CreateTemp("", "fleetplan-*.xlsx")
	if err != nil {
		return nil, err
	}
	remove := func() error { return errors.Join(file.Close(), os.Remove(file.Name())) }
	size, err := io.Copy(file, stream)
	var rows *sheetRows
	if err == nil {
		rows, err = openWorkbook(name, file, size, options)
	}
	if err != nil {
		_ = remove() // the first error is the one to report
		return nil, err
	}
	rows.release = remove
	return rows, nil
}

func openWorkbook(name string, file io.ReaderAt, size int64, options Options) (*sheetRows, error) {
	book := &workbook{name: name, parts: map[string]*zip.File{}, paths: map[string]string{}}
	book.maxSheetBytes = uint64(min(maxUnzippedBytes, unzipRatio*options.limit()))
	archive, err := zip.NewReader(file, size)
	if err != nil {
		return nil, book.damaged()
	}
	for _, part := range archive.File {
		book.parts[partKey(part.Name)] = part
	}
	for _, read := range []func() error{book.readLinks, book.readSheetList, book.readStrings, book.readStyles} {
		if err := read(); err != nil {
			return nil, err
		}
	}
	sheet := options.Sheet
	if sheet == "" {
		return book.openSheet(book.firstWithRows())
	}
	i := slices.IndexFunc(book.sheets, func(s string) bool { return strings.EqualFold(s, sheet) })
	if i < 0 {
		return nil, refuse(name, 0, "there is no sheet %q. The sheets are: %s.", sheet, strings.Join(book.sheets, ", "))
	}
	return book.openSheet(book.sheets[i])
}

func (b *workbook) foreign() error {
	return refuse(b.name, 0, "this is not an XLSX workbook. Save it as .xlsx or as CSV.")
}

func (b *workbook) damaged() error {
	return refuse(b.name, 0, "the workbook is damaged or incomplete. Open it in a spreadsheet and save it again.")
}

// open trusts the size that a part claims, since archive/zip fails a part that runs past it.
func (b *workbook) open(partName string, limit uint64) (io.ReadCloser, error) {
	part := b.parts[partName]
	if part == nil {
		return nil, b.damaged()
	}
	if part.UncompressedSize64 > limit {
		return nil, refuse(b.name, 0, "a part of the workbook unzips to more than the limit of %d MB. Save the sheet as CSV.", limit>>20)
	}
	content, err := part.Open()
	if err != nil {
		return nil, b.damaged()
	}
	return content, nil
}

func (b *workbook) unmarshal(partName string, into any) error {
	content, err := b.open(partName, maxIndexBytes)
	if err != nil {
		return err
	}
	defer content.Close()
	if xml.NewDecoder(content).Decode(into) != nil {
		return b.damaged()
	}
	return nil
}

func (b *workbook) readSheetList() error {
	var index struct {
		Properties struct {
			Date1904 bool `xml:"date1904,attr"`
		} `xml:"workbookPr"`
		Sheets []struct {
			Name  string `xml:"name,attr"`
			State string `xml:"state,attr"`
			Link  string `xml:"id,attr"`
		} `xml:"sheets>sheet"`
	}
	if err := b.unmarshal(b.main, &index); err != nil {
		return err
	}
	targets := map[string]string{}
	for _, l := range b.links {
		if l.is("worksheet") {
			targets[l.ID] = l.Target
		}
	}
	var hidden []string
	for _, sheet := range index.Sheets[:min(len(index.Sheets), maxSheets)] {
		switch b.paths[sheet.Name] = targets[sheet.Link]; {
		case targets[sheet.Link] == "": // a chart
		case sheet.State == "" || sheet.State == "visible":
			b.sheets = append(b.sheets, sheet.Name)
		default:
			hidden = append(hidden, sheet.Name)
		}
	}
	b.visible = len(b.sheets)
	b.sheets, b.mac = append(b.sheets, hidden...), index.Properties.Date1904
	if len(b.sheets) == 0 {
		return b.damaged()
	}
	return nil
}

func (b *workbook) readStrings() error {
	partName := b.linked("sharedStrings")
	if b.parts[partName] == nil {
		return nil
	}
	content, err := b.open(partName, maxPartBytes)
	if err != nil {
		return err
	}
	defer content.Close()
	tags := newTagScanner(content)
	for tags.next() {
		if tags.opens("si") {
			_, text := tags.value("si")
			b.strings = append(b.strings, unescapeText(text))
		}
	}
	if tags.err() != nil {
		return b.damaged()
	}
	return nil
}

// firstWithRows passes over empty sheets. It stops at a damaged one, so that reading it reports the damage.
func (b *workbook) firstWithRows() string {
	for _, sheet := range b.sheets[:len(b.sheets)-1] {
		rows, err := b.openSheet(sheet)
		if err != nil {
			return sheet
		}
		probe := Reader{source: rows}
		found := probe.Next() || !errors.Is(probe.err, io.EOF)
		if probe.Close() != nil || found {
			return sheet
		}
	}
	return b.sheets[len(b.sheets)-1]
}
