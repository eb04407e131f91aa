package sheet_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/fleetplan/fleetplan/internal/sheet"
)

func TestRowsThatAreSetApart(t *testing.T) {
	const pickups = "id,type,crates\nDEP,depot,\nA,delivery,1\nB,Pickup,2"
	for name, c := range map[string]struct {
		file         string
		columns      map[string]sheet.Field
		stops, words string // each stop's id, load and pickup; a part of the notes and doubts
	}{
		"a status":      {"id,name,Status\nA,,new\nB,,Cancelled", nil, "A 0 0", "left out as cancelled: row 3 (B)"},
		"none is off":   {"id,name,Status\nA,,new\nB,,", nil, "A 0 0, B 0 0", "not read"},
		"a payment":     {"id,Payment status\nA,paid\nB,cancelled", nil, "A 0 0, B 0 0", `read the column as "cancelled"`},
		"not imported":  {"id,name,Status\nA,,new\nB,,Cancelled", map[string]sheet.Field{"Status": sheet.Ignored}, "A 0 0, B 0 0", ""},
		"chosen ticks":  {"id,name,Off\nK1,,nein\nK2,,x", map[string]sheet.Field{"Off": sheet.Cancelled}, "K1 0 0", "row 3 (K2)"},
		"further items": {"id,order no,name,qty,Cancelled at\nA,1,Inn,1,2027-03-04\n,1,,2,\nB,2,Bar,3,", nil, "B 3 0", "row 2 (Inn), row 3 (Inn)"},
		"one item":      {"id,order no,name,qty,Status\nA,1,Inn,1,cancelled\n,1,,2,new", nil, "A 2 0", "row 2 (Inn)."},
		"another order": {"id,name,qty,Status\nA,Inn,1,cancelled\nA,Inn,2,", nil, "A 2 0", "row 2 (Inn)."},
		"nothing left":  {"id,Status\nA,cancelled", nil, "", "nothing is left to deliver"},
		"unanswered":    {pickups, nil, "depot DEP 0 0, A 1 0, B 2 0", `says "Pickup" in row 4`},
		"fetched":       {pickups, map[string]sheet.Field{"type": sheet.Fetched}, "depot DEP 0 0, A 1 0", "fetches the goods: row 4 (B)"},
		"collected":     {pickups, map[string]sheet.Field{"type": sheet.Direction}, "depot DEP 0 0, A 1 0, B 0 2", ""},
	} {
		list, err := sheet.ReadStops("orders.csv", strings.NewReader(c.file), sheet.ListOptions{Orders: true, Infer: true, Columns: c.columns})
		var stops []string
		for _, stop := range list.Stops {
			line := fmt.Sprint(stop.Ref, " ", stop.Load, " ", stop.Rules.Pickup[0])
			if stop.Depot {
				line = "depot " + line
			}
			stops = append(stops, line)
		}
		said := fmt.Sprint(list.Notes, list.Doubts, err)
		if got := strings.Join(stops, ", "); got != c.stops || !strings.Contains(said, c.words) || c.columns != nil && len(list.Doubts) > 0 {
			t.Errorf("%s: read %q, and said %s", name, got, said)
		}
	}
}
