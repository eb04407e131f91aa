package export_test

import (
	"cmp"
	"encoding/xml"
	"io"
	"net/url"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/fleetplan/fleetplan/internal/sheet"
)

// An officeCell is what LibreOffice made of a cell.
type officeCell struct {
	Type    string `xml:"urn:oasis:names:tc:opendocument:xmlns:office:1.0 value-type,attr"`
	Number  string `xml:"value,attr"`
	Date    string `xml:"date-value,attr"`
	Time    string `xml:"time-value,attr"`
	Formula string `xml:"formula,attr"`
	Repeats int    `xml:"number-columns-repeated,attr"`
	Text    string `xml:"p"`
}

func (c officeCell) String() string {
	return c.Formula + c.Type + " " + cmp.Or(c.Number, c.Date, c.Time, c.Text)
}

func soffice(t *testing.T) string {
	t.Helper()
	for _, name := range []string{"soffice", "libreoffice", "/Applications/LibreOffice.app/Contents/MacOS/soffice"} {
		if program, err := exec.LookPath(name); err == nil {
			return program
		}
	}
	t.Fatal("LibreOffice is missing. Install it with: scripts/need soffice")
	return ""
}

// openInOffice has LibreOffice open a file, and returns the first sheet's cells by their header.
func openInOffice(t *testing.T, folder, name, content string, options ...string) map[string][]officeCell {
	t.Helper()
	if err := os.WriteFile(filepath.Join(folder, name), []byte(content), 0o600); err != nil {
		t.Fatal(err)
	}
	profile := url.URL{Scheme: "file", Path: filepath.ToSlash(filepath.Join(folder, "profile"))}
	args := slices.Concat([]string{"-env:UserInstallation=" + profile.String(), "--headless"}, options, []string{"--convert-to", "fods", name})
	cmd := exec.CommandContext(t.Context(), soffice(t), args...)
	cmd.Dir = folder
	said, runErr := cmd.CombinedOutput()
	converted, err := os.ReadFile(filepath.Join(folder, strings.TrimSuffix(name, filepath.Ext(name))+".fods"))
	var book struct {
		Sheets []struct {
			Rows []struct {
				Cells []officeCell `xml:"table-cell"`
			} `xml:"table-row"`
		} `xml:"body>spreadsheet>table"`
	}
	if err = cmp.Or(runErr, err, xml.Unmarshal(converted, &book)); err != nil {
		t.Fatalf("%v\n%s", err, said)
	}
	var header []officeCell
	columns := map[string][]officeCell{}
	for _, row := range book.Sheets[0].Rows {
		var cells []officeCell
		for _, cell := range row.Cells {
			cells = append(cells, slices.Repeat([]officeCell{cell}, max(cell.Repeats, 1))...)
		}
		for i := range min(len(header), len(cells)) {
			columns[header[i].Text] = append(columns[header[i].Text], cells[i])
		}
		if header == nil {
			header = cells
		}
	}
	return columns
}

func TestLibreOfficeOpensTheWorkbookAndBothKindsOfCSV(t *testing.T) {
	routes, folder := night(t), t.TempDir()
	asCSV := func(dialect sheet.Dialect) string {
		return written(t, func(w io.Writer) error { return routes.CSV(w, dialect) })
	}

	// The filter's options are the delimiter, the quotation mark, UTF-8, the first row, the language, and to detect times.
	for _, c := range []struct {
		name, content string
		options       []string
		id, kiosk     string
	}{
		{"book.xlsx", written(t, routes.XLSX), nil, "string 0012", "string =Best= Kiosk"},
		{"plain.csv", asCSV(sheet.Plain), []string{"--infilter=CSV:44,34,76,1,,1033,false,true"}, "float 12", "string '=Best= Kiosk"},
		{"german.csv", asCSV(sheet.European), []string{"--infilter=CSV:59,34,76,1,,1031,false,true"}, "float 12", "string '=Best= Kiosk"},
	} {
		t.Run(c.name, func(t *testing.T) {
			columns := openInOffice(t, folder, c.name, c.content, c.options...)
			for header, want := range map[string][]string{
				"date":       {"date 2026-06-01", "date 2026-06-01"},
				"name":       {"string Bäckerei", c.kiosk},
				"stop_id":    {c.id},
				"leg_km":     {"float 1.5", "float 2.25"},
				"lon":        {"float -0.02", "float 0.03"},
				"arrival":    {"time PT23H53M00S", "time PT00H02M30S"},
				"window_end": {"time PT24H00M00S", "time PT02H00M00S"},
				"arrival_at": {"date 2026-06-01T23:53:00", "date 2026-06-02T00:02:30"},
				"address":    {"string 1 High St, Greenwich"},
				"note":       {" ", `string Ring "twice"; wait`},
			} {
				if len(columns[header]) < 3 {
					t.Fatalf("no column %q in %v", header, columns)
				}
				for i, cell := range want {
					same(t, header, columns[header][1+i].String(), cell)
				}
			}
		})
	}
}
