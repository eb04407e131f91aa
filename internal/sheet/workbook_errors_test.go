package sheet_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/fleetplan/fleetplan/internal/sheet"
)

func TestASpreadsheetsErrorIsNoValue(t *testing.T) {
	const header = "id,name,load,note,colour\n"
	_, err := sheet.ReadStops("f", strings.NewReader(header+"#REF!,Bakery,1\nB,#NV,#DIV/0!\nC,School,2"), sheet.ListOptions{})
	expectFaults(t, err, `row 2, column "id": #REF! is a spreadsheet's error`, `row 3, column "name": #NV`, `row 3, column "load": #DIV/0!`)

	_, err = sheet.ReadVehicles("f", strings.NewReader("name,capacity\n#N/A,5\nVan,6"), sheet.ListOptions{})
	expectFaults(t, err, `row 2, column "name": #N/A`)

	list := readStops(t, header+"#12,#1 Pizza,1,#N/A,#REF!")
	if stop := list.Stops[0]; stop.Ref != "#12" || stop.Name != "#1 Pizza" || stop.Note != "" || !strings.Contains(fmt.Sprint(list.Notes), "read as empty") {
		t.Errorf("read %+v, with the notes %v", stop, list.Notes)
	}
}
