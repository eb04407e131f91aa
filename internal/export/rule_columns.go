package export

import (
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/sheet"
)

// A ruleColumn follows the other columns of routes.csv, in a plan that uses its rule.
type ruleColumn struct {
	header string
	cell   func(waypoint) sheet.Cell
}

func (r Routes) ruleColumns() []ruleColumn {
	var columns []ruleColumn
	add := func(used bool, header string, cell func(waypoint) sheet.Cell) {
		if used {
			columns = append(columns, ruleColumn{header, cell})
		}
	}
	anyVehicle := func(test func(fleet.Vehicle) bool) bool { return slices.ContainsFunc(r.Input.Vehicles, test) }
	add(anyVehicle(func(v fleet.Vehicle) bool { return v.Type.Rules.Trips > 1 }), "trip", func(p waypoint) sheet.Cell { return sheet.Int(p.Trip + 1) })
	add(anyVehicle(func(v fleet.Vehicle) bool { return v.Duty.Break.Length != 0 }), "break", func(p waypoint) sheet.Cell { return sheet.Text(breaks(p.Visit)) })

	amount := func(header string, of func(fleet.Stop) fleet.Load) {
		add(slices.ContainsFunc(r.Input.Stops, func(s fleet.Stop) bool { return of(s) != 0 }), header, func(p waypoint) sheet.Cell {
			if p.IsDepot {
				return sheet.Cell{}
			}
			return sheet.Number(of(p.Stop).String())
		})
	}
	for kind := 1; kind < fleet.LoadKinds; kind++ {
		amount(fmt.Sprint("load_", kind+1), func(s fleet.Stop) fleet.Load { return s.Loads()[kind] })
	}
	for kind := range fleet.LoadKinds {
		amount(strings.TrimSuffix(fmt.Sprint("pickup_", kind+1), "_1"), func(s fleet.Stop) fleet.Load { return s.Rules.Pickup[kind] })
	}
	return columns
}

// breaks lists the breaks at a place, as in 11:30-12:15.
func breaks(visit fleet.Visit) string {
	return strings.Join(each(visit.Breaks, func(b fleet.Break) string { return b.Begin.Format("15:04") + "-" + b.End.Format("15:04") }), ", ")
}

// window returns the window of a visit. Of several, it is the one that opened last before the service began.
func (r Routes) window(visit fleet.Visit) fleet.Window {
	windows := visit.Stop.Windows()
	if len(windows) < 2 {
		return visit.Stop.Window
	}
	sinceOpening := func(w fleet.Window) time.Duration {
		const day = 24 * time.Hour
		return (visit.Begin.Sub(r.Input.Date.At(w.From, r.Input.Depot.Zone()))%day + day) % day
	}
	return slices.MinFunc(windows, func(a, b fleet.Window) int { return int((sinceOpening(a) - sinceOpening(b)).Seconds()) })
}
