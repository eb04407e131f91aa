package sheet

import (
	"slices"

	"github.com/fleetplan/fleetplan/internal/fleet"
)

// The fields of a list of stops.
const (
	ID          Field = "id"
	Name        Field = "name"
	Address     Field = "address"
	Phone       Field = "phone"
	Latitude    Field = "lat"
	Longitude   Field = "lon"
	Position    Field = "position" // latitude and longitude in one cell
	Load        Field = "load"
	Service     Field = "service"
	WindowStart Field = "window_start"
	WindowEnd   Field = "window_end"
	Window      Field = "window" // both ends in one cell
	Note        Field = "note"
	OrderNumber Field = "order_number"
	Date        Field = "date"
	DepotMark   Field = "is_depot"
)

// orderNumberHeaders name the stop's id in a file that has no better one.
const orderNumberHeaders = `orderid orderno ordernumber ordernr orderref orderreference ordercode ordername deliveryno deliverynumber deliveryid shipmentid jobid taskid
	auftragsnummer auftragsnr auftrag bestellnummer lieferscheinnummer numerocommande nocommande ncommande commande
	idpedido numeropedido nopedido pedido ordernummer bestelnummer numeroordine idordine ordine numeroencomenda encomenda`

// The qualifiers that several fields share.
const (
	stopOwners    = "customer client cliente kunde kunden klant recipient consignee stop dst dest destination dropoff"
	placeWords    = "location site node facility place point store outlet "
	deliveryWords = "delivery deliver shipping ship liefer lieferung anlieferung livraison entrega consegna levering "
	positionWords = "geo gps decimal"
	timeWords     = "requested preferred promised"
	loadWords     = "total cargo goods pallets pallet crates boxes parcels units "
)

// PlaceFields are who and where a stop is. They belong to the customer.
var PlaceFields = Table[fleet.Place]{
	// A customer's id comes before an order's, and that before a mere row number.
	property("Id", func(p *fleet.Place) *string { return &p.Ref }, asLine,
		Term{Field: ID, Header: "id", Doc: "The customer's id. It is text: 0012 is not 12.", input: Input{Name: "ref"},
			headers: `customerid customerno customernumber customernr customercode customerref custid custno clientid clientno clientnumber locationid locationno
			stopid siteid storeid storeno storenumber placeid accountid accountno accountnumber
			kundennummer kundennr kundenid kdnr kundenno debitor debitorennummer filialnummer standortid
			numeroclient noclient nclient codeclient idclient refclient referenceclient
			idcliente codigocliente numerocliente nocliente ncliente codcliente codicecliente
			klantnummer klantnr klantid klantcode debiteurnummer debiteurennummer relatienummer
			id externalid reference ref identifier identifiant identificador identificativo referenz referencia referentie riferimento kennung
			code codigo codice cod
			` + orderNumberHeaders + ` node number nummer numero nr no n num`,
			qualifiers: placeWords}),

	property("Name", func(p *fleet.Place) *string { return &p.Name }, asName,
		Term{Field: Name, Header: "name", input: Input{Name: "name"},
			headers: `name shippingname customername locationname recipientname stopname clientname companyname businessname storename sitename
			kundenname firmenname nom nomclient raisonsociale nombre nombrecliente razonsocial naam klantnaam bedrijfsnaam
			nome nomecliente ragionesociale denominazione razaosocial
			customer client company recipient kunde firma empfanger bezeichnung societe entreprise destinataire cliente empresa destinatario
			klant bedrijf ontvanger azienda store shop location place site stop label title filiale standort
			fullname shipto buyername contactname firstname vorname prenom voornaam lastname surname nachname achternaam`,
			qualifiers: placeWords + deliveryWords + "to"}),

	// The parts of an address are joined in this order.
	property("Address", func(p *fleet.Place) *string { return &p.Address }, asAddress,
		Term{Field: Address, Header: "address", joins: true, input: Input{Name: "address"},
			headers: `address fulladdress addressline addressline1 address1 address12 streetaddress addr adresse anschrift lieferadresse lieferanschrift direccion domicilio
			adres afleveradres bezorgadres indirizzo endereco morada
			street streetname strasse str strassehausnummer strasseundhausnummer strassenr rue voie calle straat straatnaam via rua logradouro
			housenumber houseno streetnumber hausnummer hausnr huisnummer huisnr civico numerocivico
			addressline2 address2 addressline3 address3 adresse2 adresszusatz complementadresse complemento
			zip zipcode postalcode postcode zippostalcode zippostcode plz postleitzahl codepostal cp codigopostal cap cep
			city town towncity citytown locality ort stadt wohnort ville commune localite ciudad poblacion localidad municipio
			plaats stad woonplaats gemeente citta comune localita cidade localidade
			state statecode stateprovince province county bundesland provincia provincie
			country land pays pais paese nazione
			countrycode`,
			qualifiers: placeWords + deliveryWords + "to full"}),

	property("Phone", func(p *fleet.Place) *string { return &p.Phone }, asLine,
		Term{Field: Phone, Header: "phone", minor: true, input: Input{Name: "phone"},
			headers: `shippingphone shipphone deliveryphone recipientphone phone phonenumber phoneno telephone telephonenumber tel telno mobile mobilephone mobilenumber cellphone contactphone contactnumber
			telefon telefonnummer telnr rufnummer handy mobil numerotelephone portable telefono movil celular telefoon telefoonnummer mobiel cellulare telefone telemovel`,
			qualifiers: placeWords + deliveryWords + "buyer billing"}),

	property("Position", func(p *fleet.Place) **fleet.Position { return &p.Position }, asPosition,
		Term{Field: Latitude, Label: "Latitude", Header: "lat", input: Input{Name: "lat"},
			headers:    `lat latitude breitengrad breite geobreite geografischebreite geographischebreite latitud breedtegraad breedte latitudine y ycoord ycoordinate`,
			qualifiers: placeWords + deliveryWords + positionWords},
		Term{Field: Longitude, Label: "Longitude", Header: "lon", input: Input{Name: "lon"},
			headers:    `lon longitude lng long langengrad lange geolange geografischelange geographischelange longitud lengtegraad lengte longitudine x xcoord xcoordinate`,
			qualifiers: placeWords + deliveryWords + positionWords},
		Term{Field: Position, Label: "Latitude, longitude", Shape: Line,
			headers:    `latlon latlng latlong latitudelongitude coordinates coords koordinaten coordonnees coordenadas coordinaten coordinate gps gpscoordinates wkt`,
			qualifiers: placeWords + deliveryWords + positionWords}),
}

// DeliveryFields are what a visit involves. An order has them, and a customer has usual ones.
var DeliveryFields = slices.Concat(loadField, furtherLoads, timeFields, stopRules, noteField)

var loadField = Table[fleet.Delivery]{
	property("Load", func(d *fleet.Delivery) *fleet.Load { return &d.Load }, asLoad(0),
		Term{Field: Load, Header: "load", goods: true,
			input: Input{Name: "load", Hint: "In the unit of your vehicles' capacity."},
			headers: `load demand quantity qty menge liefermenge bedarf nachfrage ladung quantite qte demande charge cantidad demanda carga
			hoeveelheid vraag lading quantita domanda carico quantidade qtd qtde
			weight gewicht poids peso delivery packagecount packages parcels pallets units pieces boxes cases crates cartons totes trays
			anzahl stuck stuckzahl kisten paletten pakete colis palettes bultos unidades paquetes aantal colli pallet volumes volume volumen size
			lineitemquantity itemquantity productquantity quantitypurchased quantityordered quantitytoship items
			loads demands weights gesamtgewicht bruttogewicht passengers pupils students children stellplatze cube kg kgs lbs m3 cbm ldm lademeter ladungsmeter laadmeter`,
			qualifiers: deliveryWords + loadWords + "order ordered package parcel shipment gross brutto brut bruto lordo count"}),
}

var timeFields = Table[fleet.Delivery]{
	property("Service time", func(d *fleet.Delivery) *fleet.Seconds { return &d.Service }, asSpan(minute),
		Term{Field: Service, Header: "service_min", Doc: "Minutes at the stop.",
			input: Input{Name: "service", Unit: "min", Hint: "How long the stop takes."},
			headers: `service servicetime serviceduration timeatstop stoptime stopduration visitduration dwelltime unloadingtime unloadtime timeonsite unloading unload unloadingduration offloading offloadingtime droptime handlingtime
			boardingtime boardingmin boardingminutes
			servicezeit servicedauer standzeit entladezeit abladezeit haltezeit stoppzeit aufenthalt aufenthaltsdauer entladen abladen entladedauer abladedauer
			tempsservice dureeservice dureevisite tempsarret dureearret tiemposervicio tiempoparada duracionservicio servicio tempsdechargement dureedechargement tiempodescarga
			servicetijd stoptijd lostijd temposervizio temposervico durataservizio temposcarico tempososta tempoatendimento tempoparagem tempoparada
			duration dauer duree duracion duur durata duracao`,
			qualifiers: placeWords + deliveryWords + "total"}),

	composite("Window", windowsOf, setWindows, asWindows, append([]Term{
		{Field: WindowStart, Label: "Window from", Header: "window_start", Doc: "A time of day, such as 08:30.",
			input: Input{Name: "window_from", Leads: true, Label: "Deliver from", Hint: "Empty means any time."},
			headers: `windowstart windowfrom windowopen windowbegin timewindowfrom timewindowstart twstart twfrom twopen earliesttime earliest earliestarrival
			readytime notbefore deliverafter completeafter open opens opening openingtime openfrom timefrom fromtime starttime
			zeitfenstervon zeitfensterbeginn zeitfensterstart zeitfensterab lieferzeitvon lieferungvon fruhestens fruhesteankunft uhrzeitvon zeitvon offnet
			debutcreneau creneaudebut debutfenetre fenetredebut debutplage heuredebut auplustot ouverture
			inicioventana ventanainicio ventanadesde horainicio horadesde horariodesde apertura
			tijdvenstervan venstervan tijdvensterbegin tijdvensterstart begintijd starttijd vroegst vroegste
			iniziofinestra finestrainizio finestrada orainizio dalle dalleore iniciojanela janelainicio janelade abertura
			from start von ab beginn debut desde inicio van vanaf begin inizio de da
			timestart timewindowbegin horairedebut debuthoraire heurearriveemin windowopens openingfrom after`,
			qualifiers: placeWords + deliveryWords + timeWords},
		{Field: WindowEnd, Label: "Window to", Header: "window_end", Doc: "26:00 is 02:00 on the next day.",
			input: Input{Name: "window_to", Label: "Deliver by", Hint: "The latest start of service."},
			headers: `windowend windowto windowclose windowuntil timewindowto timewindowend twend twto twclose latesttime latest latestarrival
			duetime notafter deliverbefore deliverby completebefore deadline close closes closing closingtime openuntil timeto totime endtime
			zeitfensterbis zeitfensterende lieferzeitbis lieferungbis spatestens spatesteankunft uhrzeitbis zeitbis schliesst
			fincreneau creneaufin finfenetre fenetrefin finplage heurefin auplustard fermeture
			finventana ventanafin ventanahasta horafin horahasta horariohasta cierre
			tijdvenstertot venstertot tijdvenstereinde tijdvenstereind eindtijd uiterlijk laatste
			finefinestra finestrafine finestraa orafine alle alleore chiusura fimjanela janelafim janelaate horafim fecho fechamento
			to until end bis ende fin hasta tot einde eind fine ate fim a
			timeend timewindowclose horairefin finhoraire windowcloses before by due dueby`,
			qualifiers: placeWords + deliveryWords + timeWords},
		{Field: Window, Shape: Period,
			headers: `window timewindow deliverywindow timeslot slot openinghours zeitfenster lieferfenster lieferzeitfenster offnungszeiten
			creneau creneauhoraire plagehoraire fenetrehoraire ventana ventanahoraria franjahoraria horario tijdvenster venstertijd tijdvak
			finestraoraria fasciaoraria janela janelahoraria janelatempo
			timewindows windows deliverywindows deliverytimes deliveryhours deliverytime lieferzeit horaire horaires time hours`,
			qualifiers: placeWords + deliveryWords + "requested preferred"},
	}, furtherWindows()...)...),
}

var noteField = Table[fleet.Delivery]{
	property("Note", func(d *fleet.Delivery) *string { return &d.Note }, asNote,
		Term{Field: Note, Label: "Driver's note", Header: "note", Doc: "For the driver.", joins: true,
			input: Input{Name: "note", Label: "Note for the driver"},
			headers: `note notes drivernote drivernotes notefordriver notesfordriver instructions comment comments remark remarks
			notiz notizen hinweis hinweise fahrerhinweis bemerkung bemerkungen anmerkung kommentar remarque remarques commentaire commentaires consignes
			nota notas observaciones comentario comentarios instrucciones notitie opmerking opmerkingen instructies
			osservazioni commento istruzioni observacao observacoes obs instrucoes`,
			qualifiers: placeWords + deliveryWords + "order special"}),
}

// OrderFields are what an order has.
var OrderFields = slices.Concat(DeliveryFields, Table[fleet.Delivery]{
	property("Order number", func(d *fleet.Delivery) *string { return &d.Number }, asLine,
		Term{Field: OrderNumber, Header: "order_number", minor: true, Doc: "Your own number of the order. A list of customers has none.",
			input:   Input{Name: "order_number", Hint: "Shown on the driver's sheet."},
			headers: orderNumberHeaders}),
})

// StopFields are all that is read from a row of stops.
var StopFields = slices.Concat(
	within(PlaceFields, func(s *StopRow) *fleet.Place { return &s.Place }),
	within(OrderFields, func(s *StopRow) *fleet.Delivery { return &s.Delivery }),
	Table[StopRow]{
		property("Date", func(s *StopRow) *fleet.Date { return &s.Date }, asDate,
			Term{Field: Date, Header: "date",
				headers: `deliverydate lieferdatum liefertag liefertermin datelivraison fechaentrega leverdatum bezorgdatum afleverdatum dataconsegna dataentrega
			date datum fecha data
			duedate due`,
				qualifiers: deliveryWords + "requested scheduled planned promised visit service route dispatch"}),

		property("Depot mark", func(s *StopRow) *bool { return &s.Depot }, asDepotMark,
			Term{Field: DepotMark, Header: "is_depot",
				headers: `isdepot istdepot estdepot esdeposito depot deposito warehouse lager entrepot almacen magazijn magazzino armazem
			type stoptype locationtype kind typ art tipo soort
			role`,
				qualifiers: placeWords}),
	},
)

var stopVocabulary = newVocabulary([]Field{ID, Name, Address, Latitude, Position}, stopOwners, append(StopFields.Terms(), apartTerms...))
