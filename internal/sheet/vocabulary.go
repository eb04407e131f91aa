package sheet

// Words and headers are normalised, and in English, German, French, Spanish, Dutch, Italian and Portuguese.
// The headers in the tables of fields leave out the filler words: "Durée de service" is "dureeservice".

var (
	fillerWords = wordSet("of the in de du des d l la le el del di della da do dos der van het por par per pro je al 1")
	unitWords   = wordSet(`kg kgs lb lbs t g m km mi miles m3 3 min mins minutes minuten minutos minuti s sec secs seconds sek sekunden
		h hr hrs hours std stunden heures horas uur ore hh mm ss deg degrees grad wgs 84 eur usd gbp chf`)
	qualifierWords = wordSet(`customer client cliente kunde kunden klant recipient delivery shipping ship stop location site order dst dest
		destination geo gps total max maximum maximo maxima maximale massimo massima livraison entrega consegna
		vehicle vehicule vehiculo veicolo veiculo fahrzeug voertuig decimal optional required`)
)

var (
	yesWords   = wordSet("1 x y yes true on j ja wahr oui vrai si s verdadero waar vero sim verdadeiro")
	noWords    = wordSet("0 n no false off nein falsch non faux falso nee onwaar nao")
	depotWords = wordSet("depot deposito warehouse lager entrepot almacen magazijn magazzino armazem")
	totalWords = wordSet(`total totals sum subtotal grandtotal summe gesamt gesamtsumme insgesamt zwischensumme ergebnis gesamtergebnis
		somme totaux soustotal totalgeneral suma totales totaal subtotaal eindtotaal som totale somma subtotale soma totalgeral`)

	houseNumberHeaders = wordSet("housenumber houseno streetnumber hausnummer hausnr huisnummer huisnr civico numerocivico")
	postalCodeHeaders  = wordSet("zip zipcode postalcode postcode plz postleitzahl codepostal cp codigopostal cap cep")

	// blankWords are what people and programs put where there is no number, time or date.
	blankWords = wordSet("- -- – — n/a na null none any anytime")
)
