package main

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/fleetplan/fleetplan/internal/export"
	"github.com/fleetplan/fleetplan/internal/sheet"
)

const listRoads = " --matrix matrix.csv --matrix-unit km --iterations 20"

// withLists makes a folder with a list of stops and a fleet, on the street of the other tests.
func withLists(t *testing.T, stops, vehicles string) {
	t.Helper()
	inFolderWith(t, map[string]string{"stops.csv": stops, "fleet.csv": vehicles, "matrix.csv": streetFiles["matrix.csv"]})
}

// loadsOf lists each route's stops and load, whatever their order.
func loadsOf(plan export.Plan) string {
	var routes []string
	for _, route := range plan.Routes {
		routes = append(routes, fmt.Sprint(slices.Sorted(slices.Values(route.Stops)), route.Load))
	}
	slices.Sort(routes)
	return strings.Join(routes, ", ")
}

func doubtsOf(plan export.Plan) (doubts string) {
	for _, note := range plan.Notes {
		if note.Kind == sheet.NoteDoubt {
			doubts += note.Message + "\n"
		}
	}
	return doubts
}

func TestOrdinaryListsArePlannedAsTheyAreMeant(t *testing.T) {
	for name, c := range map[string]struct{ stops, fleet, flags, want string }{
		"tonnes on kilograms":    {"id,Weight (t)\nA,0.7\nB,0.6", "name,count,Payload (kg)\nVan,2,1200", "--fleet fleet.csv", "[A] 0.7, [B] 0.6"},
		"the matching column":    {"id,Quantity,Weight (kg)\nA,1,700\nB,1,600", "name,count,Capacity (kg)\nVan,2,1200", "--fleet fleet.csv", "[A] 700, [B] 600"},
		"a column of the fleet":  {"id,load\nA,7\nB,6", "Wagen,Carries\nX,12\nY,12", "--fleet fleet.csv --column Carries=capacity --column Wagen=name", "[A] 7, [B] 6"},
		"a header of both":       {"id,Kg\nA,7\nB,6", "name,Kg,Nr\nX,12,1\nY,12,2", "--fleet fleet.csv --fleet-column Kg=capacity", "[A] 7, [B] 6"},
		"units said to agree":    {"id,Crates\nA,7\nB,6", "name,Capacity (kg)\nX,20", "--fleet fleet.csv --column B=load --fleet-column B=capacity", "[A B] 13"},
		"a row for each item":    {"id,item,quantity\nA,Flour,3\nB,Oil,2\nA,Salt,2", "", "--capacity 6", "[A] 5, [B] 2"},
		"gross weight in French": {"id,Poids brut (kg),Nb palettes\nA,100,3\nB,100,4", "name,count,Charge utile (kg),Nb palettes max\nVan,2,2000,6", "--fleet fleet.csv", "[A] 100, [B] 100"},
		"loading metres":         {"id,Weight (kg),Lademeter\nA,1,5\nB,2,5", "name,count,Capacity (kg),LDM\nVan,2,100,7", "--fleet fleet.csv", "[A] 1, [B] 2"},
		"nothing set apart":      {"id,load,Status,Cancelled,Kühlung\nA,7,open,no,nein", "name,capacity,active\nX,9,yes", "--fleet fleet.csv", "[A] 7"},
		"a second depot":         {"id,is_depot\nDEP,1\nA,\nB,1", "", "", "[A] 0"},
		"dates in the windows":   {"id,slot\nA,2027-03-04 8:00-9:00\nB,2027-03-05 8:00-9:00", "", "--speed 60 --date 2027-03-05", "[B] 0"},
	} {
		t.Run(name, func(t *testing.T) {
			withLists(t, c.stops, c.fleet)
			plan := jsonOf[export.Plan](t, 0, "solve --stops stops.csv --depot DEP "+c.flags+listRoads)
			if got := loadsOf(plan); got != c.want || doubtsOf(plan) != "" {
				t.Errorf("the routes are %s, want %s. %s", got, c.want, doubtsOf(plan))
			}
		})
	}
}

func TestADepotWithoutARowIsPlacedByItsCoordinates(t *testing.T) {
	withLists(t, "id,lat,lon\nA,0,0.1\n", "")
	// A tenth of a degree on the equator is 11.12 km.
	if plan := jsonOf[export.Plan](t, 0, "solve --stops stops.csv --depot-at 0,0.2 --detour 1 --iterations 20"); plan.Distance != 22.24 {
		t.Errorf("the distance is %g km, want 22.24", plan.Distance)
	}
}

func TestListsThatWouldGiveAWrongPlanAreRefused(t *testing.T) {
	for want, c := range map[string]struct{ stops, flags string }{
		`"A", a customer whose load of 7 would not`: {"id,name,load\nDEP,Depot,0\nA,,7\nB,,6", "--depot A" + listRoads},
		`has no label "DEPO" for the depot`:         {"id\nA\nB", "--depot DEPO" + listRoads},
		"add --depot-at":                            {"id,lat,lon\nA,50,4", "--depot DEP"},
		"no row is marked as the depot":             {"id\nA\nB", listRoads},
		"--depot-at: 95 is not a latitude":          {"id,lat,lon\nA,50,4", "--depot-at 95,4"},
		"counts in kg, and the other loads":         {"id,Crates\nA,90", "--depot DEP --fleet fleet.csv" + listRoads},
		"this is JSON":                              {`{"vehicles": [], "jobs": []}`, "--depot DEP"},
	} {
		withLists(t, c.stops, "name,Capacity (kg)\nVan,1100")
		_, stderr := runLine(t.Context(), t, 2, "solve --stops stops.csv "+c.flags)
		mentions(t, stderr, want)
	}
}

func TestWhatSeemsToBeAnUnreadLimitIsAWarning(t *testing.T) {
	for want, c := range map[string]struct{ stops, fleet, flags string }{
		`(Use --column "Paino=load" or --column "Paino=ignore".)`:   {"id,Paino\nA,700", "", "--capacity 10"},
		`--fleet-column "Carries=capacity"`:                         {"id,load\nA,7", "name,Carries\nVan,5", "--fleet fleet.csv"},
		"the vehicles have no capacity":                             {"id,load\nA,7", "", ""},
		"add up to 1.7 and the capacities to 1,200":                 {"id,Gewicht\nA,0.8\nB,0.9", "name,Nutzlast (kg)\nVan,1200", "--fleet fleet.csv"},
		`"Status" says "Cancelled" in row 3.`:                       {"id,Status\nA,Processing\nB,Cancelled", "", ""},
		`"Cancelled at" says`:                                       {"id,Cancelled at\nA,\nB,2027-03-04 11:00:00 +0100", "", ""},
		`"active" says "no" in row 2, and the like in 1 other row.`: {"id\nA", "name,active\nX,no\nY,no\nZ,yes", "--fleet fleet.csv"},
		`"type" says "pickup" in row 4.`:                            {"id,type,load\nDEP,depot,\nA,delivery,1\nB,pickup,1", "", "--capacity 10"},
		`"Kühlung" seems to be a limit`:                             {"id,Kühlung\nA,ja\nB,nein", "", ""},
		`"Depot" seems to be a limit`:                               {"id,Depot\nA,North\nB,South", "", ""},
		`"Stellplätze" seems to be a limit`:                         {"id,Weight (kg)\nA,70", "name,Nutzlast (kg),Stellplätze\nVan,100,3", "--fleet fleet.csv"},
		`"Aika" holds times`:                                        {"id,Aika\nA,08:00", "", ""},
		"an unnamed unit of quantity":                               {"id,Quantity\nA,90", "name,Capacity (kg)\nVan,1100", "--fleet fleet.csv"},
		`"DEP" is a depot, so its load of 9`:                        {"id,load\nDEP,9\nA,7", "", "--capacity 10"},
	} {
		withLists(t, c.stops, c.fleet)
		mentions(t, doubtsOf(jsonOf[export.Plan](t, 0, "solve --stops stops.csv --depot DEP "+c.flags+listRoads)), want)
	}
}

func TestKilogramsTakenForTonnesAreAWarningBesideTheProof(t *testing.T) {
	withLists(t, "id,Bruttogewicht\nA,700", "name,Nutzlast (t)\nVan,1.2")
	mentions(t, doubtsOf(jsonOf[export.Plan](t, 3, "solve --stops stops.csv --depot DEP --fleet fleet.csv"+listRoads)), "seem to count in different units")
}

func TestAWarningStandsBesideTheVerdictAndNotAmongTheNotes(t *testing.T) {
	withLists(t, "id,Paino\nA,700", "")
	const day = " --stops stops.csv --depot DEP --capacity 10" + listRoads
	const warning = "Warning: stops.csv: the vehicles have a capacity, but no column is read as the load."
	text, _ := runLine(t.Context(), t, 0, "solve"+day)
	if !strings.HasPrefix(text, "Valid plan, proven best.\n"+warning) || strings.Count(text, "have a capacity") != 1 {
		t.Errorf("solve printed:\n%s", text)
	}
	if text, _ = runLine(t.Context(), t, 0, "sweep --dmax 50,60"+day); !strings.HasPrefix(text, warning) {
		t.Errorf("sweep printed:\n%s", text)
	}
	_, remarks := runLine(t.Context(), t, 0, "solve --format csv"+day)
	mentions(t, remarks, warning)
}

func TestAProblemInJSONIsRefusedInOneStep(t *testing.T) {
	inFolderWith(t, map[string]string{"problem.json": "\n{\n  \"vehicles\": [], \"jobs\": []}"})
	_, stderr := runLine(t.Context(), t, 2, "solve problem.json")
	if mentions(t, stderr, "this is JSON", "is not read", "CSV or XLSX"); strings.Contains(stderr, "--stops problem.json") {
		t.Errorf("the advice leads to a second error: %s", stderr)
	}
}
