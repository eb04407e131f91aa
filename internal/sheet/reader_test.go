package sheet_test

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/google/go-cmp/cmp"
	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"

	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/sheet"
)

// readRows returns each row as its number and its cells, such as "3:a|b".
func readRows(file io.Reader, options sheet.Options) ([]string, error) {
	r, err := sheet.Open("f", file, options)
	if err != nil {
		return nil, err
	}
	defer r.Close()
	var rows []string
	for r.Next() {
		var texts []string
		for _, cell := range r.Row().Cells {
			texts = append(texts, cell.Text)
		}
		rows = append(rows, fmt.Sprintf("%d:%s", r.Row().Number, strings.Join(texts, "|")))
	}
	return rows, r.Err()
}

func expectRows(t *testing.T, file string, options sheet.Options, want ...string) {
	t.Helper()
	for _, source := range []io.Reader{strings.NewReader(file), iotest.OneByteReader(strings.NewReader(file))} {
		got, err := readRows(source, options)
		if diff := cmp.Diff(want, got); diff != "" || err != nil {
			t.Errorf("%.80q: error %v, rows (-want +got):\n%s", file, err, diff)
		}
	}
}

// expectFaults checks that err is bad input, with one fault for each text, which that fault contains.
func expectFaults(t *testing.T, err error, texts ...string) []fleet.Fault {
	t.Helper()
	faults, _ := errors.AsType[fleet.Invalid](err)
	if len(faults) != len(texts) {
		t.Fatalf("want %d faults, got: %v", len(texts), err)
	}
	for i, text := range texts {
		if !strings.Contains(faults[i].String(), text) {
			t.Errorf("fault %q lacks %q", faults[i], text)
		}
	}
	return faults
}

func encode(t *testing.T, e encoding.Encoding, text string) string {
	t.Helper()
	encoded, err := e.NewEncoder().String(text)
	if err != nil {
		t.Fatal(err)
	}
	return encoded
}

func TestEveryDelimiterAndLineEndGivesTheSameRows(t *testing.T) {
	for _, delimiter := range []string{",", ";", "\t", "|"} {
		for _, end := range []string{"\n", "\r\n", "\r"} {
			file := strings.NewReplacer("¦", delimiter, "\n", end).Replace("id¦ name ¦\n\n¦¦\n1¦ \"a, \"\"b\"\";\nc\"¦\n2¦5\" pipe¦x")
			want := []string{"1:id|name", "4:1|a, \"b\";\nc", "5:2|5\" pipe|x"}
			expectRows(t, file, sheet.Options{}, want...)
			expectRows(t, "\ufeffsep="+delimiter+end+file+end, sheet.Options{}, want...)
		}
	}
}

func TestDecimalCommasAndTitlesDoNotPassForTheDelimiter(t *testing.T) {
	expectRows(t, "1,5;2,5\n3,5;4,5\n", sheet.Options{}, "1:1,5|2,5", "2:3,5|4,5")
	expectRows(t, "Monday, 2 March\nid;lat\nA;48,2\nB;48,3\n", sheet.Options{}, "1:Monday, 2 March", "2:id|lat", "3:A|48,2", "4:B|48,3")
	expectRows(t, "id,note\nA,\"a;b\nc;d\ne;f\ng;h\"\n", sheet.Options{}, "1:id|note", "2:A|a;b\nc;d\ne;f\ng;h")
	expectRows(t, "id,note\nA,ring; wait\n", sheet.Options{}, "1:id|note", "2:A|ring; wait")
}

func TestEncodingsAreRecognised(t *testing.T) {
	for _, c := range []struct {
		encoding encoding.Encoding
		text     string
	}{
		{unicode.UTF8BOM, "Bäckerei 東京"},
		{unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), "Bäckerei 東京"},
		{unicode.UTF16(unicode.BigEndian, unicode.UseBOM), "Bäckerei"},
		{unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM), "Bäckerei"},
		{unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM), "Bäckerei"},
		{charmap.Windows1252, "Bäckerei Süd – Café"},
		{charmap.Windows1252, "Liège São João España Ærø Müller"},
		{charmap.Windows1250, "Łódź Żabka Świętokrzyska"},
		{charmap.Windows1250, "Plzeň Příbram Děčín"},
		{charmap.Windows1251, "Пекарня на площади Юность"},
		{charmap.Windows1253, "Φούρνος Αθήνα Πάτρα"},
		{charmap.Windows1254, "Fırın Şişli Beyoğlu"},
		{charmap.Macintosh, "Bäckerei Süd Café"},
		{charmap.CodePage850, "Bäckerei Süd Café"},
	} {
		expectRows(t, encode(t, c.encoding, "id,name\r\n1,"+c.text+"\r\n"), sheet.Options{}, "1:id|name", "2:1|"+c.text)
	}
	expectRows(t, "Cafe\u0301\u00a0", sheet.Options{}, "1:Café")
	expectRows(t, "Bäckerei Süd \xc3", sheet.Options{}, "1:Bäckerei Süd \ufffd")
	expectRows(t, "\xe8", sheet.Options{Encoding: "windows-1250"}, "1:č")
}

func TestACodePageIsFoundAfterAnyAmountOfASCII(t *testing.T) {
	rows, err := readRows(strings.NewReader(strings.Repeat("1,plain\n", 50_000)+"2,S\xfcd\n"), sheet.Options{})
	if err != nil || rows[len(rows)-1] != "50001:2|Süd" {
		t.Errorf("the last row is %q, error %v", rows[len(rows)-1], err)
	}
}

func TestADamagedCharacterGetsANoteWithItsRow(t *testing.T) {
	reader, err := sheet.Open("stops.csv", strings.NewReader("id,name\n1,Café\n2,Bäckerei Süd \xc3\n3,Café Noël \xc3\n"), sheet.Options{})
	must(t, err)
	for reader.Next() {
		if notes := reader.Notes(); (len(notes) > 0) != (reader.Row().Number >= 3) {
			t.Errorf("after row %d the notes are %v", reader.Row().Number, notes)
		}
	}
	if notes := reader.Notes(); len(notes) != 1 || !strings.Contains(notes[0].Message, "the first in row 3") {
		t.Errorf("the notes are %v, want one on row 3", notes)
	}
}

func TestExcelsDisguisesForTextAreTakenOff(t *testing.T) {
	expectRows(t, `="0012","=""0107""",'=Best=,'t Hoekje`, sheet.Options{}, "1:0012|0107|=Best=|'t Hoekje")
}

func TestUnreadableFilesAreRefusedWithTheWayOut(t *testing.T) {
	for file, want := range map[string]string{
		"":                         "the file is empty",
		"\ufeff,,\r\n \r\n":        "the file is empty",
		"a,b\n1,\"open\n2,x\n":     "row 2: a cell starts with a quotation mark",
		"\x89PNG\r\n\x1a\n\x00abc": "not a table of text",
		"%PDF-1.7":                 "this is a PDF",
		"PK\x03\x04 cut short":     "damaged or incomplete",
		strings.Repeat("x", 2<<20): "longer than the limit of 1 MB",

		strings.Repeat("1,", sheet.MaxColumns+1): "limit of 16384 columns",
	} {
		_, err := readRows(strings.NewReader(file), sheet.Options{})
		expectFaults(t, err, want)
	}
}

// endless is a file of rows that never ends, and counts what is read of it.
type endless struct{ read int }

func (e *endless) Read(p []byte) (int, error) {
	n := copy(p, strings.Repeat("a long enough row of text,2\n", 100))
	e.read += n
	return n, nil
}

func TestAFileOverTheLimitIsNotReadToItsEnd(t *testing.T) {
	const limit = 1 << 20
	file := &endless{}
	_, err := readRows(file, sheet.Options{MaxBytes: limit})
	if expectFaults(t, err, "limit of 1 MB"); file.read > 2*limit {
		t.Errorf("%d bytes were read", file.read)
	}
}

func FuzzReader(f *testing.F) {
	f.Add([]byte("sep=;\r\na;\"b\"\"\n\";=\"1\"\r"))
	f.Add([]byte("\xff\xfea\x00\t\x00b\x00"))
	f.Add([]byte("S\xfcd,1\n"))
	f.Add(workbookOf(f, `<row><c><v>1</v></c></row>`))
	f.Fuzz(func(t *testing.T, file []byte) { expectStorableRows(t, file) })
}

func BenchmarkReadSquare(b *testing.B) {
	const size = 1000
	row := make([]sheet.Cell, size)
	for i := range row {
		row[i] = sheet.Float(float64(i*7919%500_000) / 1000)
	}
	for _, format := range []string{"csv", "xlsx"} {
		var file bytes.Buffer
		w := newWriter(format, &file)
		for range size {
			w.Write(row...)
		}
		if err := w.Close(); err != nil {
			b.Fatal(err)
		}
		b.Run(format, func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				r, err := sheet.Open("f", bytes.NewReader(file.Bytes()), sheet.Options{})
				for err == nil && r.Next() {
					for _, cell := range r.Row().Cells {
						_, err = cell.Number(sheet.Point)
					}
				}
				if err != nil || r.Err() != nil {
					b.Fatal(err, r.Err())
				}
			}
			b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(b.N*size*size), "ns/cell")
		})
	}
}
