package sheet

// Words and headers are normalised, and in English, German, French, Spanish, Dutch, Italian and Portuguese.
// The headers in the tables of fields leave out the filler words: "Durée de service" is "dureeservice".

var (
	fillerWords = wordSet("of the in de du des d l la le el del di della da do dos der van het por par per pro je al 1")
	unitWords   = wordSet(`kg kgs lb lbs t g m km mi miles m3 3 min mins minutes minuten minutos minuti s sec secs seconds sek sekunden
		h hr hrs hours std stunden heures horas uur ore hh mm ss deg degrees grad wgs 84 eur usd gbp chf oz ft cbm`)
	currencyWords = wordSet("eur euro euros usd gbp chf cad aud dollars")

	// numberWords begin a header that counts something, and alone they head an id, a house number or the number of a row.
	numberWords = wordSet("number nummer numero nr no n num nb nombre anzahl aantal")

	// otherPartyWords, in brackets after a header, make it about something else than the delivery.
	otherPartyWords = wordSet("billing bill invoice rechnung facturation facturacion sender absender pickup origin each")

	// vagueHeaders mean other things too, so their values must fit. soleHeaders, besides, count only without qualifiers.
	vagueHeaders = wordSet(`from to start end until open opens opening close closes closing von bis ab beginn ende debut fin desde hasta inicio
		van vanaf tot begin einde eind inizio fine ate fim a de da alle dalle laatste
		slot time hours horaire horaires horario deliverytime lieferzeit service servicio duration
		shift schicht turno dienst jornada distance return retour x y data by due duedate charge delivery size cube kg kgs lbs m3 cbm
		pickup pickups collect collection abholung collecte enlevement recogida ophalen ritiro recolha coleta
		ready release bereit pret preta disponible listo gereed klaar pronto trips runs rounds touren fahrten tournees viajes ritten viaggi viagens
		abfahrt departure reload recarga break lunch pause pausa pauze descanso intervalo`)
	soleHeaders = wordSet("charge delivery size")
)

var (
	yesWords   = wordSet("1 x y yes true on j ja wahr oui vrai si s verdadero waar vero sim verdadeiro")
	noWords    = wordSet("0 n no false off nein falsch non faux falso nee onwaar nao")
	depotWords = wordSet("depot deposito warehouse lager entrepot almacen magazijn magazzino armazem")
	totalWords = wordSet(`total totals sum subtotal grandtotal summe gesamt gesamtsumme insgesamt zwischensumme ergebnis gesamtergebnis
		somme totaux soustotal totalgeneral suma totales totaal subtotaal eindtotaal som totale somma subtotale soma totalgeral`)

	houseNumberHeaders = wordSet("housenumber houseno streetnumber hausnummer hausnr huisnummer huisnr civico numerocivico")
	postalCodeHeaders  = wordSet("zip zipcode postalcode postcode plz postleitzahl codepostal cp codigopostal cap cep")

	streetHeaders      = wordSet("street streetname strasse str rue voie calle straat straatnaam via rua logradouro address adresse adres direccion indirizzo endereco")
	furtherLineHeaders = wordSet("addressline2 address2 addressline3 address3")
	firstNameHeaders   = wordSet("firstname vorname prenom voornaam")
	lastNameHeaders    = wordSet("lastname surname nachname achternaam")

	// These words in the header of a column that is not read say what it is likely to be.
	limitWords = wordSet(`max maximum maximal maximale maximo massimo limit limite capacity capacities kapazitat capacite capacidad capaciteit capacita
		payload weight gewicht poids peso volume volumen range reichweite autonomie break pause start end`)
	needWords = wordSet(`chilled refrigerated refrigeration frozen liftgate taillift hazmat adr assigned kuhlung kuhlware tiefkuhl ladebordwand hebebuhne
		gefahrgut hayon frigo surgele refrigerado koeling laadklep sponda`)
	spanWords   = wordSet("min mins minutes minuten minutos minuti hours hrs std stunden heures horas uur")
	rangeWords  = wordSet("km mi miles")
	windowWords = wordSet("window windows timeslot slot zeitfenster creneau horaire fenetre ventana tijdvenster tw deadline earliest latest")
	pastWords   = wordSet(`created updated modified paid ordered placed fulfilled cancelled canceled completed delivered exported timestamp purchase
		payments actual eta erstellt geandert bestellt`)
	aheadWords   = wordSet("deliver delivery due requested scheduled promised appointment start end from to by before after arrival lieferung termin livraison")
	notLoadWords = wordSet(`id no nr code sku ref reference phone tel zip postcode plz year priority sequence floor price cost costs fee charge tax taxes
		discount subtotal shipping refund refunded balance value preis betrag prix montant precio prijs prezzo`)
	wholeOrderWords = wordSet("total order gesamt gesamtgewicht totale totaal")

	// blankWords are what people and programs put where there is no number, time or date.
	blankWords = wordSet("- -- – — n/a na null none any anytime")
)
