package sheet

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/fleetplan/fleetplan/internal/fleet"
)

// The fields of a stop's planning rules. Those of a further kind of load or window add a number, as in load_2.
const (
	Pickup   Field = "pickup"
	Skills   Field = "skills"
	Ready    Field = "ready"
	Priority Field = "priority"
	Usual    Field = "usual_vehicle"
)

const (
	pickupHeaders = `pickup pickups pickupload pickupquantity pickupqty pickupamount pickupweight pickupdemand backhaul collect tocollect collection empties emptiescollect emptiestocollect emptycrates emptyboxes emptypallets
		cratestocollect collectcrates pickupcrates boarding boardings childrentocollect pupilstocollect studentstocollect passengerstocollect
		topickup childrentopickup pupilstopickup studentstopickup passengerstopickup einsteiger
		abholung abholmenge ruckladung leergut rucknahme collecte enlevement ramasse reprise vides recogida recoger ophalen retourvracht emballage
		ritiro vuoti recolha coleta`
	skillHeaders = `skills skill requiredskills skillsrequired requirements vehiclerequirements vehiclefeatures features capabilities equipment
		fahigkeiten qualifikation qualifikationen anforderungen ausstattung competences competence equipement habilidades requisitos
		vaardigheden vereisten competenze requisiti competencias`
)

// windowColumns is how many windows may have columns of their own. One cell can list more.
const windowColumns = 4

const secondWindow = Window + "_2"

var furtherLoads = slices.Concat(
	eachKind(1, func(kind int) Property[fleet.Delivery] {
		return property(nth("Load", kind), func(d *fleet.Delivery) *fleet.Load { return &d.Rules.MoreLoad[kind-1] }, asLoad(kind),
			goodsTerm(Load, kind, "load demand quantity menge quantite cantidad carga lading carico", "A further kind of load, with its own capacity."))
	}),
	under(fleet.RulePickups, eachKind(0, func(kind int) Property[fleet.Delivery] {
		return property(nth("To collect", kind), func(d *fleet.Delivery) *fleet.Load { return &d.Rules.Pickup[kind] }, asLoad(kind),
			goodsTerm(Pickup, kind, pickupHeaders, "Taken back to the depot."))
	})...),
)

var stopRules = Table[fleet.Delivery]{
	property("Skills", func(d *fleet.Delivery) *fleet.Skills { return &d.Rules.Skills }, asSkills,
		Term{Field: Skills, Rule: fleet.RuleSkills, Header: "skills", joins: true, Doc: "Words that its vehicle must all have, such as chilled.",
			input:   Input{Name: "skills", Label: "Skills needed", Hint: "Such as chilled. Only a vehicle that has them all can come."},
			headers: skillHeaders + " needs"}),

	property("Usual vehicle", func(d *fleet.Delivery) *string { return &d.Rules.Usual }, asLine,
		Term{Field: Usual, Rule: fleet.RuleUsual, Header: "usual_vehicle", Doc: "The name of a vehicle or of its driver.",
			input: Input{Name: string(Usual), Hint: "It keeps the stop unless another saves a good deal."},
			headers: `usualvehicle usualvan usualdriver usual regularvehicle regularvan regulardriver preferredvehicle preferreddriver
				stammfahrzeug stammfahrer stammtour vehiculehabituel chauffeurhabituel vehiculohabitual conductorhabitual
				vastvoertuig vastechauffeur veicoloabituale autistaabituale veiculohabitual motoristahabitual`}),

	property("Priority", func(d *fleet.Delivery) *fleet.Priority { return &d.Rules.Priority }, asPriority,
		Term{Field: Priority, Rule: fleet.RulePriority, Header: "priority", Doc: "high, normal or low.",
			input:   Input{Name: "priority", Hint: "If stops must be left out, low ones go first.", Choices: []Choice{{"", "Normal"}, {"high", "High"}, {"low", "Low"}}},
			headers: `priority prio prioritat dringlichkeit priorite prioridad prioriteit priorita prioridade`}),

	property("Goods ready", func(d *fleet.Delivery) *fleet.Clock { return &d.Rules.Ready }, asClock,
		Term{Field: Ready, Rule: fleet.RuleReady, Header: "ready", Doc: "When the goods are at the depot.",
			input: Input{Name: "ready", Label: "Goods ready at", Hint: "They do not leave the depot before."},
			headers: `ready readyat goodsready readyatdepot releasetime release availablefrom
				warebereit bereitab bereit verladebereit pret preta disponible listo gereed klaar pronto prontoalle`}),
}

// furtherWindows returns the columns of the windows after the first. Fleetplan writes them all into window_2.
func furtherWindows() (terms []Term) {
	for n := 1; n < windowColumns; n++ {
		terms = append(terms, windowTerms(n)...)
	}
	for i := range terms {
		if terms[i].Rule = fleet.RuleWindows; terms[i].Field == secondWindow {
			terms[i].Header, terms[i].Doc = string(secondWindow), "Further windows, such as 14:00-17:00, 18:00-19:00."
			terms[i].input = Input{Name: "more_windows", Label: "Or in these windows", Hint: "Such as 14:00-17:00, 18:00-19:00."}
		}
	}
	return terms
}

func windowTerms(n int) []Term {
	from, to, both := ofKind(WindowStart, n), ofKind(WindowEnd, n), ofKind(Window, n)
	return []Term{
		{Field: from, Label: nth("Window", n) + " from", headers: withNumber(`windowstart# window#start windowfrom# window#from
			timewindowstart# timewindow#start timewindowfrom# timewindow#from twstart# tw#start twfrom# tw#from twopen# tw#open
			open# opens# opening# earliest# starttime# timefrom# from# start# zeitfenstervon# zeitfenster#von von# debut# debutcreneau# ouverture#
			inicio# desde# apertura# vanaf# van# tijdvenster#van inizio# dalle# abertura#`, n), qualifiers: deliveryWords},
		{Field: to, Label: nth("Window", n) + " to", headers: withNumber(`windowend# window#end windowto# window#to
			timewindowend# timewindow#end timewindowto# timewindow#to twend# tw#end twto# tw#to twclose# tw#close
			close# closes# closing# latest# endtime# timeto# to# end# zeitfensterbis# zeitfenster#bis bis# fin# fincreneau# fermeture#
			hasta# cierre# tot# tijdvenster#tot fine# alle# chiusura# fim# fecho#`, n), qualifiers: deliveryWords},
		{Field: both, Label: nth("Window", n), Shape: Period, headers: withNumber(`window# timewindow# deliverywindow# timeslot# tw# zeitfenster# lieferfenster#
			creneau# plagehoraire# ventana# franjahoraria# horario# tijdvenster# finestraoraria# fasciaoraria# janela#`, n) +
			textIf(n == 1, ` secondwindow secondtimewindow 2ndwindow zweiteszeitfenster deuxiemecreneau segundaventana tweedetijdvenster`)},
	}
}

// eachKind declares a property for each kind of load from one on, counted from 0.
func eachKind[R any](from int, declare func(kind int) Property[R]) (table Table[R]) {
	for kind := from; kind < fleet.LoadKinds; kind++ {
		table = append(table, declare(kind))
	}
	return table
}

// goodsTerm returns the column of a field for one kind of load. Its headers get that kind's number.
func goodsTerm(field Field, kind int, headers, doc string) Term {
	field = ofKind(field, kind)
	return Term{
		Field: field, Rule: fleet.RuleOfKind(kind), Header: string(field), Doc: doc, goods: true, input: Input{Name: string(field)},
		headers: withNumber(strings.Join(strings.Fields(headers), "# ")+"#", kind),
	}
}

// nth returns a label with the number of an index, which the first goes without.
func nth(label string, index int) string {
	return label + textIf(index > 0, fmt.Sprint(" ", index+1))
}

// withNumber is like nth for headers, in which # stands for the number.
func withNumber(headers string, index int) string {
	return strings.ReplaceAll(headers, "#", textIf(index > 0, strconv.Itoa(index+1)))
}
