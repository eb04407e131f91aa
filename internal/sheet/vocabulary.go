package sheet

// The headers are normalised, and in English, German, French, Spanish, Dutch, Italian and Portuguese.
// They leave out the filler words: "Durée de service" is "dureeservice".

var (
	fillerWords = wordSet("of the in de du des d l la le el del di della da do dos der van het por par per pro je al 1")
	unitWords   = wordSet(`kg kgs lb lbs t g m km mi miles m3 3 min mins minutes minuten minutos minuti s sec secs seconds sek sekunden
		h hr hrs hours std stunden heures horas uur ore hh mm ss deg degrees grad wgs 84 eur usd gbp chf`)
	qualifierWords = wordSet(`customer client cliente kunde kunden klant recipient delivery shipping ship stop location site order dst dest
		destination geo gps total max maximum maximo maxima maximale massimo massima livraison entrega consegna
		vehicle vehicule vehiculo veicolo veiculo fahrzeug voertuig decimal optional required`)
)

var stopVocabulary = newVocabulary([]Field{ID, Name, Address, Latitude, Position}, []term{
	// A customer's id comes before an order's, and that before a mere row number.
	{ID, `customerid customerno customernumber customernr customercode customerref custid custno clientid clientno clientnumber locationid locationno
		stopid siteid storeid storeno storenumber placeid accountid accountno accountnumber
		kundennummer kundennr kundenid kdnr kundenno debitor debitorennummer filialnummer standortid
		numeroclient noclient nclient codeclient idclient refclient referenceclient
		idcliente codigocliente numerocliente nocliente ncliente codcliente codicecliente
		klantnummer klantnr klantid klantcode debiteurnummer debiteurennummer relatienummer
		id externalid reference ref identifier identifiant identificador identificativo referenz referencia referentie riferimento kennung
		code codigo codice cod
		orderid orderno ordernumber ordernr orderref deliveryid shipmentid jobid taskid
		auftragsnummer auftragsnr auftrag bestellnummer lieferscheinnummer numerocommande nocommande ncommande commande
		idpedido numeropedido nopedido pedido ordernummer bestelnummer numeroordine idordine ordine numeroencomenda encomenda
		node number nummer numero nr no`},
	{Name, `name customername locationname recipientname stopname clientname companyname businessname storename sitename
		kundenname firmenname nom nomclient raisonsociale nombre nombrecliente razonsocial naam klantnaam bedrijfsnaam
		nome nomecliente ragionesociale denominazione razaosocial
		customer client company recipient kunde firma empfanger bezeichnung societe entreprise destinataire cliente empresa destinatario
		klant bedrijf ontvanger azienda store shop location place site stop label title filiale standort`},
	// The parts of an address are joined in this order.
	{Address, `address fulladdress addressline addressline1 address1 streetaddress addr adresse anschrift lieferadresse lieferanschrift direccion domicilio
		adres afleveradres bezorgadres indirizzo endereco morada
		street streetname strasse str strassehausnummer strasseundhausnummer strassenr rue voie calle straat straatnaam via rua logradouro
		housenumber houseno streetnumber hausnummer hausnr huisnummer huisnr civico numerocivico
		addressline2 address2 adresse2 adresszusatz complementadresse complemento
		zip zipcode postalcode postcode zippostalcode zippostcode plz postleitzahl codepostal cp codigopostal cap cep
		city town towncity citytown locality ort stadt wohnort ville commune localite ciudad poblacion localidad municipio
		plaats stad woonplaats gemeente citta comune localita cidade localidade
		state stateprovince province county bundesland provincia provincie
		country land pays pais paese nazione`},
	{Latitude, `lat latitude breitengrad breite geobreite geografischebreite geographischebreite latitud breedtegraad breedte latitudine y ycoord ycoordinate`},
	{Longitude, `lon longitude lng long langengrad lange geolange geografischelange geographischelange longitud lengtegraad lengte longitudine x xcoord xcoordinate`},
	{Position, `latlon latlng latlong latitudelongitude coordinates coords koordinaten coordonnees coordenadas coordinaten coordinate gps gpscoordinates wkt`},
	{Load, `load demand quantity qty menge liefermenge bedarf nachfrage ladung quantite qte demande charge cantidad demanda carga
		hoeveelheid vraag lading quantita domanda carico quantidade qtd qtde
		weight gewicht poids peso delivery packagecount packages parcels pallets units pieces boxes cases crates cartons totes
		anzahl stuck stuckzahl kisten paletten pakete colis palettes bultos unidades paquetes aantal colli pallet volumes volume volumen size`},
	{Service, `service servicetime serviceduration timeatstop stoptime stopduration visitduration dwelltime unloadingtime unloadtime timeonsite
		servicezeit servicedauer standzeit entladezeit abladezeit haltezeit stoppzeit aufenthalt aufenthaltsdauer
		tempsservice dureeservice dureevisite tempsarret dureearret tiemposervicio tiempoparada duracionservicio servicio
		servicetijd stoptijd lostijd temposervizio temposervico durataservizio temposcarico tempososta tempoatendimento tempoparagem tempoparada
		duration dauer duree duracion duur durata duracao`},
	{WindowStart, `windowstart windowfrom windowopen windowbegin timewindowfrom timewindowstart twstart twfrom twopen earliesttime earliest earliestarrival
		readytime notbefore deliverafter completeafter open opens opening openingtime openfrom timefrom fromtime starttime
		zeitfenstervon zeitfensterbeginn zeitfensterstart zeitfensterab lieferzeitvon lieferungvon fruhestens fruhesteankunft uhrzeitvon zeitvon offnet
		debutcreneau creneaudebut debutfenetre fenetredebut debutplage heuredebut auplustot ouverture
		inicioventana ventanainicio ventanadesde horainicio horadesde horariodesde apertura
		tijdvenstervan venstervan tijdvensterbegin tijdvensterstart begintijd starttijd vroegst vroegste
		iniziofinestra finestrainizio finestrada orainizio dalle dalleore iniciojanela janelainicio janelade abertura
		from start von ab beginn debut desde inicio van vanaf begin inizio de da`},
	{WindowEnd, `windowend windowto windowclose windowuntil timewindowto timewindowend twend twto twclose latesttime latest latestarrival
		duetime notafter deliverbefore deliverby completebefore deadline close closes closing closingtime openuntil timeto totime endtime
		zeitfensterbis zeitfensterende lieferzeitbis lieferungbis spatestens spatesteankunft uhrzeitbis zeitbis schliesst
		fincreneau creneaufin finfenetre fenetrefin finplage heurefin auplustard fermeture
		finventana ventanafin ventanahasta horafin horahasta horariohasta cierre
		tijdvenstertot venstertot tijdvenstereinde tijdvenstereind eindtijd uiterlijk laatste
		finefinestra finestrafine finestraa orafine alle alleore chiusura fimjanela janelafim janelaate horafim fecho fechamento
		to until end bis ende fin hasta tot einde eind fine ate fim a`},
	{Window, `window timewindow deliverywindow timeslot slot openinghours zeitfenster lieferfenster lieferzeitfenster offnungszeiten
		creneau creneauhoraire plagehoraire fenetrehoraire ventana ventanahoraria franjahoraria horario tijdvenster venstertijd tijdvak
		finestraoraria fasciaoraria janela janelahoraria janelatempo`},
	{Note, `note notes drivernote drivernotes notefordriver notesfordriver instructions comment comments remark remarks
		notiz notizen hinweis hinweise fahrerhinweis bemerkung bemerkungen anmerkung kommentar remarque remarques commentaire commentaires consignes
		nota notas observaciones comentario comentarios instrucciones notitie opmerking opmerkingen instructies
		osservazioni commento istruzioni observacao observacoes obs instrucoes`},
	{Date, `deliverydate lieferdatum liefertag liefertermin datelivraison fechaentrega leverdatum bezorgdatum afleverdatum dataconsegna dataentrega
		date datum fecha data`},
	{DepotMark, `isdepot istdepot estdepot esdeposito depot deposito warehouse lager entrepot almacen magazijn magazzino armazem
		type stoptype locationtype kind typ art tipo soort`},
})

var vehicleVocabulary = newVocabulary([]Field{Name, Type, Capacity, Count}, []term{
	{Name, `vehiclename vehicle name fahrzeugname fahrzeug vehicule nom vehiculo nombre voertuig naam veicolo mezzo veiculo viatura nome
		vehicleid id externalid reference licenseplate licenceplate plate registration kennzeichen immatriculation matricula kenteken targa placa
		truck van driver fahrer chauffeur conductor autista motorista`},
	{Type, `type vehicletype typ fahrzeugtyp fahrzeugart typevehicule tipo tipovehiculo voertuigtype soort tipoveicolo tipoveiculo
		category class model kategorie categorie categoria modell modele modelo modello`},
	{Count, `count vehicles numberofvehicles quantity qty anzahl quantite nombrevehicules cantidad aantal quantita quantidade`},
	{Capacity, `capacity loadcapacity payload maxload maxweight kapazitat ladekapazitat nutzlast zuladung capacite chargeutile capacidad cargautil
		capaciteit laadvermogen capacita portata capacidade load`},
	{Dmax, `dmax maxdistance maximumdistance distancelimit range maxkm maxmiles reichweite maxstrecke maximalestrecke maxdistanz maximaledistanz maxentfernung
		distancemax distancemaximale autonomie distanciamaxima distanciamax autonomia maxafstand maximaleafstand actieradius bereik distanzamassima distanzamax
		distance strecke distanz distancia afstand distanza`},
	{Shift, `shift shiftlength shiftduration maxduration maxhours workinghours workingtime schicht schichtdauer schichtlange arbeitszeit
		dureetravail tempstravail dureeservice amplitude turno jornada duracionturno dienst dienstduur werktijd durataturno duracaoturno
		duration hours dauer duree duracion duur durata duracao`},
	{ShiftStart, `shiftstart shiftfrom starttime schichtbeginn arbeitsbeginn heuredebut inicioturno horainicio begintijd starttijd inizioturno
		start from von beginn debut inicio desde begin inizio`},
	{ShiftEnd, `shiftend shiftto endtime schichtende arbeitsende heurefin finturno horafin eindtijd fineturno fimturno
		end to bis ende fin hasta einde fine fim`},
	{CostPerKm, `costperkm costkm costpermi costmi costpermile costmile costperkilometre costperkilometer costperdistance kmcost perkm permile ratekm
		kostenkm kilometerkosten kmkosten kmsatz coutkm coutaukm costekm costokm custokm eurkm`},
	{CostPerDay, `costperday costday dailycost fixedcost dayrate perday kostentag tageskosten tagessatz fixkosten coutjour coutfixe coutjournalier
		costedia costodia costefijo costofijo kostendag dagkosten vastekosten costogiorno costofisso custodia custofixo`},
	{Returns, `returns return returntodepot returnstodepot roundtrip ruckkehr ruckfahrt retour retourdepot retouraudepot regresa regreso retorno terugkeer terug ritorno rientro regressa regresso`},
	{OneWay, `oneway openroute noreturn ohneruckkehr allersimple soloida enkelereis soloandata soida`},
})

var (
	yesWords   = wordSet("1 x y yes true j ja wahr oui vrai si s verdadero waar vero sim verdadeiro")
	noWords    = wordSet("0 n no false nein falsch non faux falso nee onwaar nao")
	depotWords = wordSet("depot deposito warehouse lager entrepot almacen magazijn magazzino armazem")
	totalWords = wordSet(`total totals sum subtotal grandtotal summe gesamt gesamtsumme insgesamt zwischensumme ergebnis gesamtergebnis
		somme totaux soustotal totalgeneral suma totales totaal subtotaal eindtotaal som totale somma subtotale soma totalgeral`)

	houseNumberHeaders = wordSet("housenumber houseno streetnumber hausnummer hausnr huisnummer huisnr civico numerocivico")
	postalCodeHeaders  = wordSet("zip zipcode postalcode postcode plz postleitzahl codepostal cp codigopostal cap cep")

	// blankWords are what people and programs put where there is no number, time or date.
	blankWords = wordSet("- -- – — n/a na null none any anytime")
)
