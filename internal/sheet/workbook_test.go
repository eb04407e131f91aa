package sheet_test

import (
	"archive/zip"
	"bytes"
	"errors"
	"fmt"
	"io"
	"strings"
	"testing"
	"time"
	"unicode/utf8"

	"github.com/xuri/excelize/v2"

	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/sheet"
)

func must(t testing.TB, errs ...error) {
	t.Helper()
	if err := errors.Join(errs...); err != nil {
		t.Fatal(err)
	}
}

// workbookOf makes the least workbook around the XML of a sheet's rows. It has one shared string.
func workbookOf(t testing.TB, rows string) []byte {
	styles := ""
	for id := range 100 { // each style has the built-in format of its own number
		styles += fmt.Sprintf(`<xf numFmtId="%d"/>`, id)
	}
	return zipOf(t, map[string]string{
		"xl/workbook.xml":            `<workbook xmlns:r="r"><sheets><sheet name="S" r:id="a"/></sheets></workbook>`,
		"xl/_rels/workbook.xml.rels": `<Relationships><Relationship Id="a" Type="x/worksheet" Target="s.xml"/></Relationships>`,
		"xl/sharedStrings.xml":       `<sst><si><r><t>Rich </t></r><r><t>text</t></r><rPh><t>guide</t></rPh></si></sst>`,
		"xl/styles.xml":              `<styleSheet><cellXfs>` + styles + `</cellXfs></styleSheet>`,
		"xl/s.xml":                   `<worksheet><dimension ref="A1:XFD1048576"/><sheetData>` + rows + `</sheetData></worksheet>`,
	})
}

func zipOf(t testing.TB, parts map[string]string) []byte {
	var file bytes.Buffer
	archive := zip.NewWriter(&file)
	for name, content := range parts {
		w, err := archive.Create(name)
		must(t, err)
		_, err = io.WriteString(w, content)
		must(t, err)
	}
	must(t, archive.Close())
	return file.Bytes()
}

func saved(t *testing.T, book *excelize.File) string {
	t.Helper()
	file, err := book.WriteToBuffer()
	must(t, err, book.Close())
	return file.String()
}

func TestAWorkbooksCellsAreReadByWhatTheirFormatMeans(t *testing.T) {
	for _, c := range []struct {
		value  any
		format string
		want   string
	}{
		{12, "0000", "0012"},
		{12345, "0000", "12345"},
		{7, `"K-"000`, "K-007"},
		{1234.5678, "#,##0.00", "1234.5678"},
		{2.5, `0 "days"`, "2.5"},
		{0.30000000000000004, "General", "0.3"},
		{8.5 / 24, "h:mm AM/PM", "08:30:00"},
		{26.0 / 24, "[h]:mm", "26:00:00"},
		{5.0 / 24 / 60, "mm:ss", "00:05:00"},
		{time.Date(2026, 3, 4, 0, 0, 0, 0, time.UTC), `[$-409]d/m/yy`, "2026-03-04"},
		{time.Date(2026, 3, 4, 8, 30, 0, 0, time.UTC), "dd.mm.yyyy hh:mm", "2026-03-04 08:30:00"},
		{true, "General", "true"},
		{" a <&> b\r\nc ", "@", "a <&> b\nc"},
	} {
		for _, mac := range []bool{false, true} {
			book := excelize.NewFile()
			style, err := book.NewStyle(&excelize.Style{CustomNumFmt: &c.format})
			must(t, err, book.SetWorkbookProps(&excelize.WorkbookPropsOptions{Date1904: &mac}),
				book.SetCellValue("Sheet1", "B3", c.value), book.SetCellStyle("Sheet1", "B3", "B3", style))
			expectRows(t, saved(t, book), sheet.Options{}, "3:|"+c.want)
		}
	}
}

func TestTheXMLOfOtherProducersIsRead(t *testing.T) {
	expectRows(t, string(workbookOf(t, `
		<x:row><x:c t='s'><x:v>0</x:v></x:c><x:c/><x:c t="inlineStr"><x:is><x:t><![CDATA[a <b> &amp;]]></x:t></x:is></x:c></x:row>
		<row r="2"/>
		<row r="9"><c r="A9"><f>1+1</f><v>2.0</v></c><c r="B9"><f>A9</f></c><c r="C9" t="e"><v>#N/A</v></c><c r="D9"><v>1.5E-2</v></c></row>`)),
		sheet.Options{}, "1:Rich text||a <b> &amp;", "9:2|=A9|#N/A|0.015")
}

func TestEachKindOfCellHasItsOneValue(t *testing.T) {
	for cell, want := range map[string]string{
		`t="inlineStr"><v>5</v><is><t>5</t></is>`:                       "5",
		`t="inlineStr"><is><r><t>0</t></r><r><t>7</t></r></is><v>7</v>`: "07",
		`t="inlineStr"><v>only</v>`:                                     "only",
		`t="s"><v>0</v><is><t>1</t></is>`:                               "Rich text",
		`><v>2.5</v><is><t>2,5</t></is>`:                                "2.5",
		`t="str"><v><![CDATA[a<b]]></v>`:                                "a<b",

		`s="32"><v>0.354166666666667</v>`: "08:30:00",
		`s="55"><v>0.75</v>`:              "18:00:00",
		`s="55"><v>46085</v>`:             "2026-03-04",
		`s="34"><v>46085.5</v>`:           "2026-03-04 12:00:00",
		`s="31"><v>46085</v>`:             "2026-03-04",
		`s="75"><v>0.5</v>`:               "12:00:00",
		`s="60"><v>0.5</v>`:               "0.5",

		`t="d" s="20"><v>09:59:59.99999999999360375</v>`:  "10:00:00",
		`t="d"><v>T08:30</v>`:                             "08:30:00",
		`t="d" s="14"><v>2026-03-04</v>`:                  "2026-03-04",
		`t="d"><v>2026-03-04T00:00:00.000Z</v>`:           "2026-03-04",
		`t="d" s="22"><v>2026-03-04T23:59:59.9999999</v>`: "2026-03-05 00:00:00",
		`t="d" s="20"><v>1899-12-31T08:30:00</v>`:         "08:30:00",
		`t="d" s="46"><v>1899-12-31T02:00:00</v>`:         "26:00:00",
		`t="d" s="46"><v>PT25H59M59.99999S</v>`:           "26:00:00",
		`t="d"><v>soon</v>`:                               "soon",
	} {
		expectRows(t, string(workbookOf(t, "<row><c "+cell+"</c></row>")), sheet.Options{}, "1:"+want)
	}
}

func TestAWorkbooksPartsAreFoundByTheirLinks(t *testing.T) {
	const strict = "http://purl.oclc.org/ooxml/officeDocument/relationships/"
	parts := map[string]string{
		"_rels/.rels":   `<Relationships><Relationship Id="m" Type="` + strict + `officeDocument" Target="/book/Main.xml"/></Relationships>`,
		"book/Main.xml": `<workbook xmlns:r="r"><sheets><sheet name="S" r:id="a"/></sheets></workbook>`,
		"book/_rels/Main.xml.rels": `<Relationships><Relationship Id="a" Type="` + strict + `worksheet" Target="../first%20sheet.xml"/>
			<Relationship Id="b" Type="` + strict + `sharedStrings" Target="texts.xml"/>
			<Relationship Id="c" Type="` + strict + `styles" Target="/looks.xml"/></Relationships>`,
		"book/texts.xml":  `<sst><si><t>Bakery</t></si></sst>`,
		"looks.xml":       `<styleSheet><cellXfs><xf/><xf numFmtId="20"/></cellXfs></styleSheet>`,
		"first sheet.xml": `<worksheet><sheetData><row><c t="s"><v>0</v></c><c s="1"><v>0.5</v></c></row></sheetData></worksheet>`,
	}
	expectRows(t, string(zipOf(t, parts)), sheet.Options{}, "1:Bakery|12:00:00")

	parts["book/Main.xml"] = "<document/>"
	_, err := readRows(bytes.NewReader(zipOf(t, parts)), sheet.Options{})
	expectFaults(t, err, "not an XLSX workbook")
}

func TestWrittenDatesAndTimesAreRealCellsThatReadBack(t *testing.T) {
	var file bytes.Buffer
	w := sheet.NewXLSX(&file, "S")
	w.Write(sheet.Moment("2026-03-04"), sheet.Moment("26:00"), sheet.Moment("08:30:15"), sheet.Moment("2026-03-04 00:00:00"), sheet.Moment("1066-10-14"))
	must(t, w.Close())
	expectRows(t, file.String(), sheet.Options{}, "1:2026-03-04|26:00:00|08:30:15|2026-03-04 00:00:00|1066-10-14")

	book, err := excelize.OpenReader(&file)
	must(t, err)
	defer book.Close()
	if stored, err := book.GetCellValue("S", "A1", excelize.Options{RawCellValue: true}); stored != "46085" {
		t.Errorf("the date is stored as %q (%v)", stored, err)
	}
}

func TestTheSheetIsChosenByNameOrByItsHeaders(t *testing.T) {
	book := excelize.NewFile()
	for _, s := range []struct {
		name string
		rows [][]string
	}{
		{"Old", [][]string{{"id", "name", "load"}, {"O", "Old", "1"}}},
		{"Read me", [][]string{{"Fill in the next sheet"}}},
		{"Stops", [][]string{{"id", "name"}, {"A", "School"}}},
	} {
		_, err := book.NewSheet(s.name)
		must(t, err, book.SetSheetRow(s.name, "A1", &s.rows[0]), book.SetSheetRow(s.name, "A2", &s.rows[len(s.rows)-1]))
	}
	must(t, book.SetSheetVisible("Old", false))
	file := saved(t, book)

	expectRows(t, file, sheet.Options{}, "1:Fill in the next sheet", "2:Fill in the next sheet")
	expectRows(t, file, sheet.Options{Sheet: "old"}, "1:id|name|load", "2:O|Old|1")
	_, err := readRows(strings.NewReader(file), sheet.Options{Sheet: "Friday"})
	expectFaults(t, err, "The sheets are: Sheet1, Read me, Stops, Old")
	if list := readStops(t, file); list.Stops[0].Name != "School" {
		t.Errorf("the stops were read from %q", list.Format.Sheet)
	}
}

func TestAWorkbookThatUnzipsPastTheLimitIsRefused(t *testing.T) {
	file := workbookOf(t, strings.Repeat(" ", 11<<20))
	_, err := readRows(bytes.NewReader(file), sheet.Options{MaxBytes: 1 << 20})
	expectFaults(t, err, "unzips to more than the limit of 10 MB")
}

func TestCellsThatCannotExistMakeAWorkbookDamaged(t *testing.T) {
	for _, row := range []string{`<c r="ZZZZZZZZ1"><v>1</v></c>`, `<c t="s"><v>99999999999999999999</v></c>`} {
		_, err := readRows(bytes.NewReader(workbookOf(t, "<row>"+row+"</row>")), sheet.Options{})
		expectFaults(t, err, "damaged")
	}
}

// expectStorableRows checks that a file gives text that Postgres takes, or else a fault fit to show.
func expectStorableRows(t *testing.T, file []byte) {
	rows, err := readRows(bytes.NewReader(file), sheet.Options{})
	if _, invalid := errors.AsType[fleet.Invalid](err); err != nil && !invalid {
		t.Fatalf("the error is not a fault of the file: %v", err)
	}
	for _, row := range rows {
		if !utf8.ValidString(row) || strings.Contains(row, "\x00") {
			t.Fatalf("the row %q is not text", row)
		}
	}
}

func FuzzWorksheet(f *testing.F) {
	f.Add(`<row r="2"><c r="B2" s="22"><v>46085.5</v></c><c t="d" s="46"><v>1899-12-31T02:00:00</v></c><c t="d"><v>PT8H</v></c><c t="s"><v>0</v></c></row>`)
	f.Add(`<row><c t="inlineStr"><is><t><![CDATA[x]]>_x000D_&#228;</t></is></c><c t="b"><f/><v>1</v></c></row>`)
	f.Fuzz(func(t *testing.T, rows string) { expectStorableRows(t, workbookOf(t, rows)) })
}
