package sheet

import (
	"cmp"
	"slices"

	"github.com/fleetplan/fleetplan/internal/fleet"
)

// The fields of a vehicle's planning rules.
const (
	Driver      Field = "driver"
	ShiftStart  Field = "shift_start"
	ShiftEnd    Field = "shift_end"
	MaxStops    Field = "max_stops"
	Trips       Field = "trips"
	Reloads     Field = "reloads" // one less than trips, or yes or no
	Reload      Field = "reload"
	DmaxPerTrip Field = "dmax_per_trip"
	MaxRide     Field = "max_ride"
	CostPerHour Field = "cost_per_hour"
	Break       Field = "break"
	BreakWindow Field = "break_window"
	BreakStart  Field = "break_start"
	BreakEnd    Field = "break_end"
	BreakAfter  Field = "break_after"
	OwnDepot    Field = "depot"
	StartPlace  Field = "start_place"
	EndPlace    Field = "end_place"
	Home        Field = "home" // both of them
)

// TypeRuleFields are the planning rules that the vehicles of a type share.
var TypeRuleFields = within(slices.Concat(
	eachKind(1, func(kind int) Property[fleet.TypeRules] {
		return property(nth("Capacity", kind), func(r *fleet.TypeRules) *fleet.Load { return &r.MoreCapacity[kind-1] }, asCapacity(kind),
			goodsTerm(Capacity, kind, "capacity kapazitat capacite capacidad capaciteit capacita capacidade", "For a further kind of load."))
	}),
	typeRules,
), func(t *fleet.VehicleType) *fleet.TypeRules { return &t.Rules })

var typeRules = Table[fleet.TypeRules]{
	property("Most stops", func(r *fleet.TypeRules) *int { return &r.MaxStops }, asCount,
		Term{Field: MaxStops, Rule: fleet.RuleMaxStops, Header: "max_stops", Doc: "In a day.",
			input: Input{Name: "max_stops", Label: "Most stops in a day"},
			headers: `maxstops maximumstops moststops stoplimit maxnumberstops maxnostops maxvisits maxjobs maxtasks maxorders maxordercount
			maxdeliveries maxstopps maximalestopps maxauftrage maxarrets arretsmax maxparadas paradasmax maxfermate fermatemax maxparagens`}),

	property("Longest ride", func(r *fleet.TypeRules) *fleet.Seconds { return &r.MaxRide }, asSpan(minute),
		Term{Field: MaxRide, Rule: fleet.RuleRide, Header: "max_ride_min", Doc: "The most minutes that anyone or anything is aboard.",
			input: Input{Name: "max_ride", Unit: "min", Hint: "The longest that anyone or anything is aboard."},
			headers: `maxride maxridetime longestride maximumride maximumridetime ridelimit ridetimelimit maxtimeaboard maxtimeonboard
			maxmitfahrzeit maxbeforderungszeit trajetmax dureemaxtrajet trayectomaximo maxreistijd`}),

	property("Trips", func(r *fleet.TypeRules) *int { return &r.Trips }, asCount.readBy((*list).trips),
		Term{Field: Trips, Rule: fleet.RuleTrips, Header: "trips", Doc: "The most runs in a day.",
			input: Input{Name: "trips", Leads: true, Label: "Most trips in a day", Hint: "With 2 or more it may come back to reload."},
			headers: `trips maxtrips tripsday numbertrips runs maxruns rounds touren maxtouren fahrten tournees maxtournees
			viajes maxviajes ritten maxritten viaggi maxviaggi viagens`},
		Term{Field: Reloads, Rule: fleet.RuleTrips, Label: "Reloads", Shape: Line,
			headers: `reloads maxreloads mayreload canreload reloadallowed reloadsallowed nachladungen rechargements recargas`}),

	property("Reload time", func(r *fleet.TypeRules) *fleet.Seconds { return &r.Reload }, asSpan(minute),
		Term{Field: Reload, Rule: fleet.RuleTrips, Header: "reload_min", Doc: "Minutes at the depot between two trips.",
			input: Input{Name: "reload", Unit: "min", Hint: "At the depot between two trips."},
			headers: `reload reloadtime reloadduration reloading reloadingtime turnaround turnaroundtime nachladen nachladezeit
			rechargement tempsrechargement recarga tiemporecarga herladen herlaadtijd ricarico temporicarico temporecarga`}),

	property("Dmax for each trip", func(r *fleet.TypeRules) *bool { return &r.DmaxPerTrip }, asYes,
		Term{Field: DmaxPerTrip, Rule: fleet.RuleTrips, Header: "dmax_per_trip", Doc: "True if it recharges while it reloads.",
			input:   Input{Name: "dmax_per_trip", Label: "Recharges while it reloads", Hint: "Dmax then limits each trip, and not its whole day."},
			headers: `dmaxpertrip dmaxtrip rangepertrip recharges rechargesatdepot dmaxtour dmaxtournee dmaxviaje dmaxrit dmaxviaggio dmaxviagem`}),
}

// HourlyCostField is the cost that only a type has, and no depot.
var HourlyCostField = Table[fleet.VehicleType]{
	property("Cost per hour", func(t *fleet.VehicleType) *fleet.Money { return &t.Rules.PerHour }, asMoney,
		Term{Field: CostPerHour, Rule: fleet.RuleHourlyCost, Header: "cost_per_hour", Doc: "Paid from leaving to being back.",
			input: Input{Name: "cost_per_hour", Unit: "{currency}", Hint: "From leaving to being back."},
			headers: `costperhour costhour costhr costh hourlycost hourlyrate hourlywage perhour kostenstunde stundensatz stundenkosten stundenlohn
			coutheure couthoraire costehora costohora kostenuur uurtarief uurloon costoora costoorario custohora`}),
}

// DriverFields are what one vehicle and its driver have of their own.
var DriverFields = slices.Concat(
	Table[fleet.Vehicle]{
		property("Driver", func(v *fleet.Vehicle) *string { return &v.Driver }, asLine,
			Term{Field: Driver, Rule: fleet.RuleDrivers, Header: "driver", minor: true, Doc: "The name of whoever usually drives it.",
				input:   Input{Name: "driver", Hint: "Shown on plans and sheets."},
				headers: `driver drivername driversname namedriver fahrer fahrername chauffeur nomchauffeur conducteur conductor bestuurder autista motorista`}),
	},
	within(slices.Concat(dutyRules, ownPlaces), func(v *fleet.Vehicle) *fleet.Duty { return &v.Duty }),
)

var dutyRules = slices.Concat(
	under(fleet.RuleSkills, property("Skills", func(d *fleet.Duty) *fleet.Skills { return &d.Skills }, asSkills,
		Term{Field: Skills, Header: "skills", joins: true, Doc: "Words for what it has, such as chilled.",
			input:   Input{Name: "skills", Hint: "What it has that some orders need, such as chilled."},
			headers: skillHeaders})),

	under(fleet.RuleHours, composite("Hours", hoursOf, setHours, asOwnHours,
		Term{Field: ShiftStart, Label: "Shift from", Header: "shift_start", Doc: "It leaves no earlier.",
			input: Input{Name: "shift_start", Leads: true, Label: "Leaves no earlier than"},
			headers: `shiftstart shiftfrom starttime schichtbeginn arbeitsbeginn heuredebut inicioturno horainicio begintijd starttijd inizioturno
			start from von beginn debut inicio desde begin inizio
			timestart timefrom workstart worktimefrom timewindowstart twstart availablefrom departuretime departure verfugbarab abfahrtszeit abfahrt heuredepart`},
		Term{Field: ShiftEnd, Label: "Shift to", Header: "shift_end", Doc: "It is back no later.",
			input: Input{Name: "shift_end", Label: "Back by"},
			headers: `shiftend shiftto endtime schichtende arbeitsende heurefin finturno horafin eindtijd fineturno fimturno
			end to bis ende fin hasta einde fine fim
			timeend timeto workend worktimeto timewindowend twend availableuntil availableto returntime verfugbarbis feierabend heureretour`})),

	under(fleet.RuleBreaks, property("Break", func(d *fleet.Duty) *fleet.BreakRule { return &d.Break }, asBreak,
		Term{Field: Break, Header: "break_min", Doc: "Minutes of rest.",
			input: Input{Name: "break", Leads: true, Unit: "min"},
			headers: `break breakduration breaklength lunch lunchbreak lunchduration pause pausendauer mittagspause dureepause
			descanso pausa duraciondescanso pauze pauzeduur duratapausa duracaopausa intervalo`},
		Term{Field: BreakAfter, Label: "Break after", Header: "break_after_hours", Doc: "It is never out longer without a break.",
			input: Input{Name: "break_after", Label: "Break due after", Unit: "h", Hint: "It is never out longer without one."},
			headers: `breakafter breakevery maxtimewithoutbreak pausenach pauseapres
			descansotras descansodespues pauzena pausadopo pausaapos`},
		Term{Field: BreakWindow, Label: "Break window", Shape: Period, Header: "break_window", Doc: "When the break begins, such as 11:30-13:00.",
			input: Input{Name: "break_window", Label: "Break begins between", Hint: "Such as 11:30-13:00."},
			headers: `breakwindow breakbetween breaktimewindow lunchwindow pausenfenster pausenzeitfenster
			creneaupause ventanadescanso pauzevenster finestrapausa janelapausa`},
		Term{Field: BreakStart, Label: "Break from", Shape: Time,
			headers: `breakstart breakfrom breakearliest breakwindowstart lunchstart lunchfrom
			pausevon pauseab pausenbeginn debutpause iniciodescanso iniciopausa pauzevan pauzevanaf iniziopausa`},
		Term{Field: BreakEnd, Label: "Break to", Shape: Time,
			headers: `breakend breakto breaklatest breakwindowend lunchend lunchto
			pausebis pausenende finpause findescanso pauzetot finepausa fimpausa`})),
)

// asOwnPlace reads where a vehicle starts or ends, which is its driver's home unless its own column says otherwise.
var asOwnPlace = asLine.readBy(func(l *list, row Row, field Field) string {
	return cmp.Or(l.cell(row, field).Text, l.cell(row, Home).Text)
})

var ownPlaces = under(fleet.RulePlaces,
	property("Depot", func(d *fleet.Duty) *string { return &d.Depot }, asLine,
		Term{Field: OwnDepot, Header: "depot", Doc: "The id or name of the place where it loads.",
			headers: `depot depotid homedepot warehouse lager entrepot deposito almacen magazijn magazzino armazem`}),

	property("Start place", func(d *fleet.Duty) *string { return &d.From }, asOwnPlace,
		Term{Field: StartPlace, Header: "start_place", Doc: "An id, a name or a whole address. By default its depot.",
			headers: `startplace startlocation startlocationid startdepot startdepotname startpoint startsat startort startpunkt
			lieudepart pointdepart lugarinicio puntoinicio lugarsalida startlocatie startplaats luogopartenza puntopartenza localpartida
			garage busgarage betriebshof cochera stalling rimessa garagem`},
		Term{Field: Home, Label: "Home (start and end)",
			headers: `home homeaddress driverhome drivershome wohnadresse wohnort domicile domicilio thuisadres woonadres abitazione`}),

	property("End place", func(d *fleet.Duty) *string { return &d.To }, asOwnPlace,
		Term{Field: EndPlace, Header: "end_place", Doc: "Like start_place.",
			headers: `endplace endlocation endlocationid enddepot enddepotname endpoint endsat finishlocation endort zielort endpunkt
			lieuarrivee pointarrivee lugarfin puntofin lugarllegada eindlocatie eindplaats luogoarrivo puntoarrivo localchegada`}),
)
