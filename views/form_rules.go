package views

import (
	"slices"

	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/sheet"
	"github.com/fleetplan/fleetplan/internal/words"
	"github.com/fleetplan/fleetplan/views/ui"
)

const (
	moreForStops = "To count in a second unit too, such as crates and kg, name it on the depot's page."
	moreForTypes = "A driver, hours, a break and skills are on the form of each vehicle."
)

const furtherKinds = fleet.RuleLoad2 | fleet.RuleLoad3 | fleet.RuleLoad4

// formControls parts a form's controls into those that it shows, and those of the rules that the depot does not use.
// These are folded away and sent all the same. A further kind of load is offered only once the depot has it.
func formControls(form ui.Form, rules fleet.DepotRules, inputs []sheet.Input) (shown, folded []sheet.Input) {
	uses := rules.Uses
	for _, in := range inputs {
		if hasContent(form, in) {
			uses |= in.Rule
		}
	}
	for _, in := range inputs {
		if in.Name == string(sheet.Usual) {
			in.Choices = vehicleChoices(rules.Vehicles, form.Get(in.Name))
		}
		switch {
		case uses.Has(in.Rule):
			shown = append(shown, in)
		case uses.Has(in.Rule & furtherKinds):
			folded = append(folded, in)
		}
	}
	return shown, folded
}

// orderControls is formControls for an order, which goes by its customer's usual vehicle unless it has its own.
func orderControls(form ui.Form, rules fleet.DepotRules, depot fleet.Depot, customer fleet.Customer) (shown, folded []sheet.Input) {
	shown, folded = formControls(form, rules, sheet.OrderFields.Inputs(depot))
	for _, in := range shown {
		if usual := customer.Usual.Rules.Usual; in.Name == string(sheet.Usual) && usual != "" {
			in.Choices[0].Label = "The customer's: " + usual
		}
	}
	return shown, folded
}

func hasContent(form ui.Form, in sheet.Input) bool {
	return form.Get(in.Name)+form.Saved.Get(in.Name)+form.Faults.For(in.Name) != ""
}

// vehicleChoices keeps a driver's name as the value of their vehicle, so that saving a form does not replace it.
func vehicleChoices(vehicles []fleet.Vehicle, usual string) []sheet.Choice {
	choices := []sheet.Choice{{Label: "Any"}}
	for _, vehicle := range vehicles {
		choices = append(choices, sheet.Choice{Value: vehicle.Name, Label: words.Dotted(vehicle.Name, vehicle.Driver)})
	}
	if at := fleet.VehicleCalled(usual, vehicles); at >= 0 {
		choices[1+at].Value = usual
	}
	return choices
}

// typeControls are those of a vehicle type's form.
type typeControls struct{ limits, costs, folded []sheet.Input }

func typeControlsOf(form ui.Form, depot fleet.Depot, rules fleet.DepotRules) typeControls {
	limits := sheet.LimitFields.Inputs(depot)
	own := sheet.TypeRuleFields.Inputs(depot)
	const further = fleet.LoadKinds - 1 // capacities, which go beside the first
	limits, folded := formControls(form, rules, slices.Concat(limits[:1], own[:further], limits[1:], own[further:]))
	costs, foldedCosts := formControls(form, rules, slices.Concat(sheet.RateFields.Inputs(depot), sheet.HourlyCostField.Inputs(depot)))
	return typeControls{limits, costs, append(folded, foldedCosts...)}
}

func (c typeControls) costHint() string {
	if len(c.costs) > len(sheet.RateFields) {
		return "Leave the first two empty to use the depot's."
	}
	return "Leave both empty to use the depot's."
}

// kindControls is formControls for the names of a depot's further kinds of load.
func kindControls(form ui.Form) (shown, folded []sheet.Input) {
	for i, nth := range []string{"Second", "Third", "Fourth"} {
		if in := (sheet.Input{Name: fleet.LoadUnitField(i + 1), Label: nth + " kind of load"}); hasContent(form, in) {
			shown = append(shown, in)
		} else {
			folded = append(folded, in)
		}
	}
	return shown, folded
}
