package sheet

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/fleetplan/fleetplan/internal/fleet"
)

// The planning rules that only the command line reads. Once the application saves one, it moves to the tables
// in stop_fields.go or vehicle_fields.go.

// The fields of the rules. Those of a further kind of load or window add a number, as in load_2.
const (
	Pickup   Field = "pickup"
	Skills   Field = "skills"
	Ready    Field = "ready"
	Priority Field = "priority"
	Usual    Field = "usual_vehicle"

	MaxStops    Field = "max_stops"
	Trips       Field = "trips"
	Reload      Field = "reload"
	DmaxPerTrip Field = "dmax_per_trip"
	CostPerHour Field = "cost_per_hour"
	Break       Field = "break"
	BreakWindow Field = "break_window"
	BreakStart  Field = "break_start"
	BreakEnd    Field = "break_end"
	BreakAfter  Field = "break_after"
	OwnDepot    Field = "depot"
	StartPlace  Field = "start_place"
	EndPlace    Field = "end_place"
)

const (
	pickupHeaders = `pickup pickups pickupload pickupquantity pickupqty pickupamount pickupweight pickupdemand backhaul collect tocollect collection empties
		abholung abholmenge ruckladung leergut rucknahme collecte enlevement ramasse reprise vides recogida recoger ophalen retourvracht emballage
		ritiro vuoti recolha coleta`
	skillHeaders = `skills skill requiredskills skillsrequired requirements vehiclerequirements vehiclefeatures features capabilities equipment
		fahigkeiten qualifikation qualifikationen anforderungen ausstattung competences competence equipement habilidades requisitos
		vaardigheden vereisten competenze requisiti competencias`
)

// windowColumns is how many windows may have columns of their own. One cell can list more.
const windowColumns = 4

var stopRules = slices.Concat(
	numbered(1, fleet.LoadKinds, func(kind int) Property[StopRow] {
		return property(nth("Load", kind), func(s *StopRow) *fleet.Load { return &s.Rules.MoreLoad[kind-1] }, asLoad,
			Term{Field: ofKind(Load, kind), headers: withNumber("load# demand# quantity# menge# quantite# cantidad# carga# lading# carico#", kind)})
	}),
	numbered(0, fleet.LoadKinds, func(kind int) Property[StopRow] {
		return property(nth("Pickup", kind), func(s *StopRow) *fleet.Load { return &s.Rules.Pickup[kind] }, asLoad,
			Term{Field: ofKind(Pickup, kind), headers: withNumber(strings.Join(strings.Fields(pickupHeaders), "# ")+"#", kind)})
	}),
	numbered(1, windowColumns, furtherWindow),
	Table[StopRow]{
		property("Skills", func(s *StopRow) *fleet.Skills { return &s.Rules.Skills }, asSkills, Term{Field: Skills, headers: skillHeaders}),

		property("Goods ready", func(s *StopRow) *fleet.Clock { return &s.Rules.Ready }, asReady,
			Term{Field: Ready, headers: `ready readyat goodsready readyatdepot releasetime release availablefrom
				warebereit bereitab bereit verladebereit pret preta disponible listo gereed klaar pronto prontoalle`}),

		property("Priority", func(s *StopRow) *fleet.Priority { return &s.Rules.Priority }, asPriority,
			Term{Field: Priority, headers: `priority prio prioritat dringlichkeit priorite prioridad prioriteit priorita prioridade`}),

		property("Usual vehicle", func(s *StopRow) *string { return &s.Rules.Usual }, asLine,
			Term{Field: Usual, headers: `usualvehicle usualvan usualdriver usual regularvehicle regularvan regulardriver preferredvehicle preferreddriver
				stammfahrzeug stammfahrer stammtour vehiculehabituel chauffeurhabituel vehiculohabitual conductorhabitual
				vastvoertuig vastechauffeur veicoloabituale autistaabituale veiculohabitual motoristahabitual`}),
	},
)

func furtherWindow(n int) Property[StopRow] {
	from, to, both := ofKind(WindowStart, n), ofKind(WindowEnd, n), ofKind(Window, n)
	return property(nth("Window", n), func(s *StopRow) *fleet.Window { return &s.Rules.MoreWindows[n-1] }, asWindow(from, to, both),
		Term{Field: from, Label: nth("Window", n) + " from", headers: withNumber(`windowstart# window#start windowfrom# window#from
			timewindowstart# timewindow#start timewindowfrom# timewindow#from twstart# tw#start twfrom# tw#from twopen# tw#open
			open# opens# opening# earliest# starttime# timefrom# from# start# zeitfenstervon# zeitfenster#von von# debut# debutcreneau# ouverture#
			inicio# desde# apertura# vanaf# van# tijdvenster#van inizio# dalle# abertura#`, n), qualifiers: deliveryWords},
		Term{Field: to, Label: nth("Window", n) + " to", headers: withNumber(`windowend# window#end windowto# window#to
			timewindowend# timewindow#end timewindowto# timewindow#to twend# tw#end twto# tw#to twclose# tw#close
			close# closes# closing# latest# endtime# timeto# to# end# zeitfensterbis# zeitfenster#bis bis# fin# fincreneau# fermeture#
			hasta# cierre# tot# tijdvenster#tot fine# alle# chiusura# fim# fecho#`, n), qualifiers: deliveryWords},
		Term{Field: both, Shape: Period, headers: withNumber(`window# timewindow# deliverywindow# timeslot# tw# zeitfenster# lieferfenster#
			creneau# plagehoraire# ventana# franjahoraria# horario# tijdvenster# finestraoraria# fasciaoraria# janela#`, n) +
			textIf(n == 1, ` secondwindow secondtimewindow 2ndwindow zweiteszeitfenster deuxiemecreneau segundaventana tweedetijdvenster`)})
}

var vehicleRules = slices.Concat(
	within(typeRules, func(v *fleet.Vehicle) *fleet.TypeRules { return &v.Type.Rules }),
	within(dutyRules, func(v *fleet.Vehicle) *fleet.Duty { return &v.Duty }),
)

var typeRules = append(
	numbered(1, fleet.LoadKinds, func(kind int) Property[fleet.TypeRules] {
		return property(nth("Capacity", kind), func(r *fleet.TypeRules) *fleet.Load { return &r.MoreCapacity[kind-1] }, asCapacity,
			Term{Field: ofKind(Capacity, kind), headers: withNumber("capacity# kapazitat# capacite# capacidad# capaciteit# capacita# capacidade#", kind)})
	}),

	property("Most stops", func(r *fleet.TypeRules) *int { return &r.MaxStops }, asCount,
		Term{Field: MaxStops, headers: `maxstops maximumstops moststops stoplimit maxnumberstops maxnostops maxvisits maxjobs maxtasks maxorders maxordercount
			maxdeliveries maxstopps maximalestopps maxauftrage maxarrets arretsmax maxparadas paradasmax maxfermate fermatemax maxparagens`}),

	property("Trips", func(r *fleet.TypeRules) *int { return &r.Trips }, asCount,
		Term{Field: Trips, headers: `trips maxtrips tripsday numbertrips runs maxruns rounds touren maxtouren fahrten tournees maxtournees
			viajes maxviajes ritten maxritten viaggi maxviaggi viagens`}),

	property("Reload time", func(r *fleet.TypeRules) *fleet.Seconds { return &r.Reload }, asSpan(minute),
		Term{Field: Reload, headers: `reload reloadtime reloadduration reloading reloadingtime turnaround turnaroundtime nachladen nachladezeit
			rechargement tempsrechargement recarga tiemporecarga herladen herlaadtijd ricarico temporicarico temporecarga`}),

	property("Dmax for each trip", func(r *fleet.TypeRules) *bool { return &r.DmaxPerTrip }, asYes,
		Term{Field: DmaxPerTrip, headers: `dmaxpertrip dmaxtrip rangepertrip recharges rechargesatdepot dmaxtour dmaxtournee dmaxviaje dmaxrit dmaxviaggio dmaxviagem`}),

	property("Cost per hour", func(r *fleet.TypeRules) *fleet.Money { return &r.PerHour }, asMoney,
		Term{Field: CostPerHour, headers: `costperhour costhour costhr costh hourlycost hourlyrate hourlywage perhour kostenstunde stundensatz stundenkosten stundenlohn
			coutheure couthoraire costehora costohora kostenuur uurtarief uurloon costoora costoorario custohora`}),
)

var dutyRules = Table[fleet.Duty]{
	property("Skills", func(d *fleet.Duty) *fleet.Skills { return &d.Skills }, asSkills, Term{Field: Skills, headers: skillHeaders}),

	property("Break", func(d *fleet.Duty) *fleet.BreakRule { return &d.Break }, asBreak,
		Term{Field: Break, headers: `break breakduration breaklength lunch lunchbreak lunchduration pause pausendauer mittagspause dureepause
			descanso pausa duraciondescanso pauze pauzeduur duratapausa duracaopausa intervalo`},
		Term{Field: BreakWindow, Label: "Break window", Shape: Period, headers: `breakwindow breaktimewindow lunchwindow pausenfenster pausenzeitfenster
			creneaupause ventanadescanso pauzevenster finestrapausa janelapausa`},
		Term{Field: BreakStart, Label: "Break from", Shape: Time, headers: `breakstart breakfrom breakearliest breakwindowstart lunchstart lunchfrom
			pausevon pauseab pausenbeginn debutpause iniciodescanso iniciopausa pauzevan pauzevanaf iniziopausa`},
		Term{Field: BreakEnd, Label: "Break to", Shape: Time, headers: `breakend breakto breaklatest breakwindowend lunchend lunchto
			pausebis pausenende finpause findescanso pauzetot finepausa fimpausa`},
		Term{Field: BreakAfter, Label: "Break after", headers: `breakafter breakevery maxtimewithoutbreak pausenach pauseapres
			descansotras descansodespues pauzena pausadopo pausaapos`}),

	property("Depot", func(d *fleet.Duty) *string { return &d.Depot }, asLine,
		Term{Field: OwnDepot, headers: `depot depotid homedepot warehouse lager entrepot deposito almacen magazijn magazzino armazem`}),

	property("Start place", func(d *fleet.Duty) *string { return &d.From }, asLine,
		Term{Field: StartPlace, headers: `startplace startlocation startlocationid startdepot startdepotname startpoint startsat startort startpunkt
			lieudepart pointdepart lugarinicio puntoinicio lugarsalida startlocatie startplaats luogopartenza puntopartenza localpartida`}),

	property("End place", func(d *fleet.Duty) *string { return &d.To }, asLine,
		Term{Field: EndPlace, headers: `endplace endlocation endlocationid enddepot enddepotname endpoint endsat finishlocation endort zielort endpunkt
			lieuarrivee pointarrivee lugarfin puntofin lugarllegada eindlocatie eindplaats luogoarrivo puntoarrivo localchegada`}),
}

// numbered declares a property for each index of a range, counted from 0.
func numbered[R any](from, to int, declare func(index int) Property[R]) (table Table[R]) {
	for index := from; index < to; index++ {
		table = append(table, declare(index))
	}
	return table
}

// nth returns a label with the number of an index, which the first goes without.
func nth(label string, index int) string {
	return label + textIf(index > 0, fmt.Sprint(" ", index+1))
}

// withNumber is like nth for headers, in which # stands for the number.
func withNumber(headers string, index int) string {
	return strings.ReplaceAll(headers, "#", textIf(index > 0, strconv.Itoa(index+1)))
}
