package sheet

import (
	"slices"

	"github.com/fleetplan/fleetplan/internal/fleet"
)

// The fields of a list of vehicles, besides Name.
const (
	Type       Field = "type"
	Count      Field = "count"
	Capacity   Field = "capacity"
	Dmax       Field = "dmax"
	Shift      Field = "shift"
	CostPerKm  Field = "cost_per_km"
	CostPerDay Field = "cost_per_day"
	Returns    Field = "returns"
	OneWay     Field = "one_way"
)

// The qualifiers that several fields share.
const (
	vehicleOwners   = "vehicle vehicule vehiculo veicolo veiculo fahrzeug voertuig truck bus"
	limitQualifiers = "total max maximum maximo maxima maximale massimo massima limit "
)

// LimitFields are what a vehicle can do.
var LimitFields = Table[fleet.Limits]{
	property("Capacity", func(l *fleet.Limits) *fleet.Load { return &l.Capacity }, asCapacity(0),
		Term{Field: Capacity, Header: "capacity", goods: true,
			input: Input{Name: "capacity", Hint: "In the unit of your orders' loads."},
			headers: `capacity loadcapacity payload maxload maxweight kapazitat ladekapazitat nutzlast zuladung capacite chargeutile capacidad cargautil
			capaciteit laadvermogen capacita portata capacidade load
			capacities ladevolumen volume volumen pallets crates trays boxes parcels seats cube stellplatze paletten palettes ldm lademeter ladungsmeter laadmeter`,
			qualifiers: limitQualifiers + loadWords + "weight volume load carrying"}),

	property("Dmax", func(l *fleet.Limits) *fleet.Metres { return &l.Dmax }, asDistance,
		Term{Field: Dmax, Header: "dmax_{unit}", Doc: "In the depot's unit.",
			input: Input{Name: "dmax", Label: "Own Dmax", Unit: "{unit}", Hint: "Its range. A plan's Dmax applies if that is smaller."},
			headers: `dmax maxdistance maximumdistance distancelimit range maxkm maxmiles reichweite maxstrecke maximalestrecke maxdistanz maximaledistanz maxentfernung
			distancemax distancemaximale autonomie distanciamaxima distanciamax autonomia maxafstand maximaleafstand actieradius bereik distanzamassima distanzamax
			maxkmday maxmilesday kmmax distance strecke distanz distancia afstand distanza`,
			qualifiers: limitQualifiers + "route daily driving"}),

	property("Shift", func(l *fleet.Limits) *fleet.Seconds { return &l.Shift }, asSpan(hour).readBy((*list).shift),
		Term{Field: Shift, Label: "Shift length", Header: "shift_hours",
			input: Input{Name: "shift", Label: "Longest shift", Unit: "h", Hint: "From leaving to the end of the route."},
			headers: `shift shiftlength shiftduration maxduration maxhours workinghours workingtime schicht schichtdauer schichtlange arbeitszeit
			dureetravail tempstravail dureeservice amplitude turno jornada duracionturno dienst dienstduur werktijd durataturno duracaoturno
			duration hours dauer duree duracion duur durata duracao`,
			qualifiers: limitQualifiers + "route daily"}),

	property("One way", func(l *fleet.Limits) *bool { return &l.OneWay }, asOneWay,
		Term{Field: Returns, Label: "Returns to the depot", Header: "returns", Doc: "False ends its route at the last stop.",
			headers: `returns return returntodepot returnstodepot roundtrip ruckkehr ruckfahrt retour retourdepot retouraudepot regresa regreso retorno terugkeer terug ritorno rientro regressa regresso`},
		Term{Field: OneWay, Label: "Ends at its last stop",
			input:   Input{Name: "one_way", Label: "Does not return to the depot", Hint: "Its route ends at the last stop."},
			headers: `oneway openroute noreturn ohneruckkehr allersimple soloida enkelereis soloandata soida`}),
}

// RateFields are what a vehicle costs.
var RateFields = Table[fleet.Rates]{
	property("Cost per {unit}", func(r *fleet.Rates) *fleet.Money { return &r.PerKm }, asMoneyPerKm,
		Term{Field: CostPerKm, Label: "Cost per distance", Header: "cost_per_km",
			input: Input{Name: "cost_per_distance", Label: "Cost per {unit}", Unit: "{currency}"},
			headers: `costperkm costkm costpermi costmi costpermile costmile costperkilometre costperkilometer costperdistance kmcost perkm permile ratekm
			kostenkm kilometerkosten kmkosten kmsatz coutkm coutaukm costekm costokm custokm eurkm`}),

	property("Cost per day", func(r *fleet.Rates) *fleet.Money { return &r.PerDay }, asMoney,
		Term{Field: CostPerDay, Header: "cost_per_day",
			input: Input{Name: "cost_per_day", Label: "Cost per vehicle and day", Unit: "{currency}"},
			headers: `costperday costday dailycost fixedcost dayrate perday kostentag tageskosten tagessatz fixkosten coutjour coutfixe coutjournalier
			costedia costodia costefijo costofijo kostendag dagkosten vastekosten costogiorno costofisso custodia custofixo`}),
}

// TypeFields are what the vehicles of a type share.
var TypeFields = slices.Concat(
	within(LimitFields, func(t *fleet.VehicleType) *fleet.Limits { return &t.Limits }),
	TypeRuleFields,
	within(RateFields, func(t *fleet.VehicleType) *fleet.Rates { return &t.Rates }),
	HourlyCostField,
)

// VehicleFields are all that is read of a vehicle.
var VehicleFields = slices.Concat(
	Table[fleet.Vehicle]{
		property("Name", func(v *fleet.Vehicle) *string { return &v.Name }, asLine,
			Term{Field: Name, Header: "name", Shape: Prose,
				headers: `vehiclename vehicle name fahrzeugname fahrzeug vehicule nom vehiculo nombre voertuig naam veicolo mezzo veiculo viatura nome
			vehicleid id externalid reference licenseplate licenceplate plate registration kennzeichen immatriculation matricula kenteken targa placa
			truck van bus busnumber busno coach driver fahrer chauffeur conductor autista motorista`}),

		property("Type", func(v *fleet.Vehicle) *string { return &v.Type.Name }, asLine,
			Term{Field: Type, Header: "type", Shape: Prose, Doc: "Vehicles of one type share their limits and costs.",
				headers: `type vehicletype typ fahrzeugtyp fahrzeugart typevehicule tipo tipovehiculo voertuigtype soort tipoveicolo tipoveiculo
			category class model kategorie categorie categoria modell modele modelo modello`}),
	},
	within(TypeFields, func(v *fleet.Vehicle) *fleet.VehicleType { return &v.Type }),
	DriverFields,
)

// countTerm says how many vehicles a row stands for.
var countTerm = Term{Field: Count, Label: "Number of vehicles", Shape: Figure,
	headers: `count vehicles numberofvehicles quantity qty anzahl quantite nombrevehicules cantidad aantal quantita quantidade`}

var vehicleVocabulary = newVocabulary([]Field{Name, Type, Capacity, Count}, vehicleOwners, slices.Insert(VehicleFields.Terms(), 2, countTerm))
