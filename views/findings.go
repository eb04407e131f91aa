package views

import (
	"slices"

	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/views/ui"
)

// A finding is one line of what is wrong with a plan.
type finding struct {
	label, text string
	tone        ui.Tone
	route       int // the Index of the route concerned, or -1
}

func findings(result fleet.Result) (list []finding) {
	for _, v := range result.Violations {
		f := finding{violationName(v.Kind), v.Message, ui.Bad, -1}
		if i := slices.IndexFunc(result.Routes, func(r fleet.Route) bool { return r.Vehicle.Name == v.Vehicle }); i >= 0 {
			f.route = result.Routes[i].Index
		}
		list = append(list, f)
	}
	for _, left := range result.Unserved {
		list = append(list, finding{"Left out", left.Stop.Label() + ": " + left.Reason.Message, ui.Warning, -1})
	}
	return list
}

// fold splits findings into those to show and the rest. A fold is not worth a single one.
func fold(list []finding) (shown, rest []finding) {
	const most = 3
	if len(list) <= most+1 {
		return list, nil
	}
	return list[:most], list[most:]
}

// unlinkedFindings are for routes that are no plan yet, and so have no plan's page to link to.
func unlinkedFindings(result fleet.Result) []finding {
	list := findings(result)
	for i := range list {
		list[i].route = -1
	}
	return list
}
