package views

import (
	"fmt"
	"strings"

	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/imports"
	"github.com/fleetplan/fleetplan/internal/words"
	"github.com/fleetplan/fleetplan/views/ui"
	"github.com/fleetplan/fleetplan/views/urls"
)

func importTitle(kind imports.Kind) string { return "Import " + string(kind) }

// importRecord names what the lines of a list add and change.
func importRecord(kind imports.Kind) string {
	if kind == imports.Vehicles {
		return "vehicle"
	}
	return "customer"
}

func importSection(kind imports.Kind) ui.Section {
	return map[imports.Kind]ui.Section{imports.Orders: ui.SectionDays, imports.Customers: ui.SectionCustomers, imports.Vehicles: ui.SectionVehicles}[kind]
}

func importTabs(depotID int64, date fleet.Date) []ui.Link {
	var tabs []ui.Link
	for _, kind := range []imports.Kind{imports.Orders, imports.Customers, imports.Vehicles} {
		tabs = append(tabs, ui.Link{Label: capitalised(string(kind)), URL: urls.Import(depotID, date, string(kind))})
	}
	return tabs
}

func importColumnsHint(kind imports.Kind) string {
	switch kind {
	case imports.Vehicles:
		return "One row for each vehicle, or for each type with a count. Capacity, range (Dmax), shift and costs are optional."
	case imports.Customers:
		return "One row for each customer: an id or a name, and an address or coordinates if you have them. Known ids are updated."
	default:
		return "One row for each order: an id or a name, and an address or coordinates if you have them. Loads, times and notes are optional."
	}
}

func importDepotOptions(kind imports.Kind, depots []fleet.Depot) []ui.Option {
	options := depotOptions(depots)
	if kind != imports.Vehicles {
		options = append(options, ui.Option{Label: "A new depot, from this list"})
	}
	return options
}

// importBackURL is the list that a kind of import adds to.
func importBackURL(kind imports.Kind, depotID int64) string {
	switch {
	case depotID == 0:
		return urls.Home
	case kind == imports.Vehicles:
		return urls.Vehicles(depotID)
	case kind == imports.Customers:
		return urls.Customers(depotID)
	}
	return urls.Days(depotID)
}

// AfterImportURL is the next step after a confirmed upload: to plan its day, or to see its records.
func AfterImportURL(upload imports.Upload) string {
	if upload.Outcome.DayID != 0 {
		return urls.NewPlan(upload.Outcome.DayID)
	}
	return importBackURL(upload.Kind, upload.Outcome.DepotID)
}

// ImportOutcome says what a confirmed upload did.
func ImportOutcome(upload imports.Upload) string {
	done := upload.Outcome
	records := fmt.Sprintf("%s added, %s changed.", words.Plural(done.Added, importRecord(upload.Kind)), words.Count(done.Changed))
	if done.Added+done.Changed == 0 {
		records = "No " + importRecord(upload.Kind) + " changed."
	}
	if upload.Kind == imports.Orders {
		return "Imported " + words.Plural(done.Orders, "order") + ". " + records
	}
	return records
}

// importPromise says what confirming will do.
func importPromise(p imports.Preview) string {
	var deeds []string
	if p.Depot.ID == 0 {
		deeds = append(deeds, "makes the depot "+p.Depot.Name)
	}
	if p.DepotChanged && p.Depot.ID != 0 {
		deeds = append(deeds, "updates the depot "+p.Depot.Name)
	}
	if added := p.Count(imports.Added); added > 0 {
		deeds = append(deeds, "adds "+words.Plural(added, importRecord(p.Kind)))
	}
	if changed := p.Count(imports.Changed); changed > 0 {
		deeds = append(deeds, "changes "+words.Plural(changed, importRecord(p.Kind)))
	}
	if len(p.Bases) > 0 {
		deeds = append(deeds, "saves "+words.Plural(len(p.Bases), "further place"))
	}
	switch incoming, saved := p.Orders(); {
	case incoming == 0:
	case saved == 0:
		deeds = append(deeds, fmt.Sprintf("saves %s for %s", words.Plural(incoming, "order"), importDays(p)))
	case p.Choices.Add:
		deeds = append(deeds, fmt.Sprintf("adds %s to the %s of %s", words.Plural(incoming, "order"), words.Count(saved), importDays(p)))
	default:
		deeds = append(deeds, fmt.Sprintf("replaces the %s of %s with %s", words.Plural(saved, "order"), importDays(p), words.Count(incoming)))
	}
	if len(deeds) == 0 {
		return "Everything in this list is saved already."
	}
	return "Confirming " + allOf(deeds) + "."
}

func importDays(p imports.Preview) string {
	if len(p.Days) == 1 {
		return words.Date(p.Days[0].Date)
	}
	return words.Plural(len(p.Days), "day")
}

// importTotals returns the sum of each kind of load that a list of orders has.
func importTotals(p imports.Preview) (kpis []ui.KPI) {
	var totals [fleet.LoadKinds]float64 // the sum of many large loads may not fit a Load
	for _, day := range p.Days {
		for _, order := range day.Orders {
			for kind, load := range order.Loads() {
				totals[kind] += load.Float()
			}
		}
	}
	for kind, total := range totals {
		if total > 0 {
			unit := when(kind > 0 || !p.Depot.LoadUnit.IsVague(), words.LoadKind(kind, p.Depot))
			kpis = append(kpis, ui.KPI{Label: "Total load", Unit: unit, Value: strings.TrimSuffix(strings.TrimRight(words.Number(total, 3), "0"), ".")})
		}
	}
	return kpis
}

func importKPIs(p imports.Preview) []ui.KPI {
	var kpis []ui.KPI
	if p.Kind == imports.Orders {
		incoming, _ := p.Orders()
		kpis = append(kpis, ui.KPI{Label: "Orders", Value: words.Count(incoming), Hint: importDays(p)})
		kpis = append(kpis, importTotals(p)...)
	}
	records := importRecord(p.Kind) + "s"
	return append(kpis,
		ui.KPI{Label: "New " + records, Value: words.Count(p.Count(imports.Added))},
		ui.KPI{Label: "Changed " + records, Value: words.Count(p.Count(imports.Changed)), Hint: words.Count(p.Count(imports.Unchanged)) + " unchanged"},
	)
}

func importBadge(change imports.Change) (ui.Tone, string) {
	switch change {
	case imports.Added:
		return ui.Good, "New"
	case imports.Changed:
		return ui.Warning, "Changed"
	case imports.IsDepot:
		return ui.Info, "Depot"
	case imports.IsBase:
		return ui.Info, "Further place"
	case imports.LeftOut:
		return ui.Neutral, "Left out"
	case imports.Repeated:
		return ui.Neutral, "Further order"
	default:
		return ui.Neutral, "Unchanged"
	}
}
