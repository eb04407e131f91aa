package phrases

import "github.com/fleetplan/fleetplan/internal/fleet"

// Each phrase is in English, German, French, Spanish, Dutch, Italian and Portuguese.
// The translations are model-written, and no native speaker has checked them.

// The parts of the route.
var (
	NextStop   = Phrase{"Next stop", "Nächster Stopp", "Prochain arrêt", "Próxima parada", "Volgende stop", "Prossima tappa", "Próxima paragem"}
	Finished   = Phrase{"Finished", "Abgeschlossen", "Terminés", "Terminadas", "Afgerond", "Concluse", "Concluídas"}
	Progress   = Phrase{"Stops left:", "Offene Stopps:", "Arrêts restants :", "Paradas pendientes:", "Stops te gaan:", "Tappe rimaste:", "Paragens em falta:"}
	NoStops    = Phrase{"You have no stops in the present plan.", "Im aktuellen Plan haben Sie keine Stopps.", "Vous n’avez aucun arrêt dans le plan actuel.", "No tiene paradas en el plan actual.", "U hebt geen stops in het huidige plan.", "Non ha tappe nel piano attuale.", "Não tem paragens no plano atual."}
	Leave      = Phrase{"Leave %s", "Abfahrt: %s", "Départ : %s", "Salida: %s", "Vertrek: %s", "Partenza: %s", "Partida: %s"}
	Reload     = Phrase{"Trip %d: load at %s", "Tour %d: laden bei %s", "Tournée %d : charger à %s", "Viaje %d: cargar en %s", "Rit %d: laden bij %s", "Giro %d: caricare a %s", "Viagem %d: carregar em %s"}
	Fetch      = Phrase{"Fetch the goods from %s, broken down near %s", "Ware von %s übernehmen, Panne bei %s", "Reprendre la marchandise de %s, en panne près de %s", "Recoger la mercancía de %s, averiado cerca de %s", "Goederen overnemen van %s, met pech bij %s", "Prendere la merce da %s, in panne vicino a %s", "Recolher a mercadoria de %s, avariado perto de %s"}
	Fetched    = Phrase{"Your goods will be fetched by %s.", "Ihre Ware wird von %s abgeholt.", "Votre marchandise sera reprise par %s.", "Su mercancía será recogida por %s.", "Uw goederen worden opgehaald door %s.", "La merce sarà ritirata da %s.", "A sua mercadoria será recolhida por %s."}
	Back       = Phrase{"End at %s", "Ende: %s", "Fin : %s", "Fin: %s", "Einde: %s", "Arrivo: %s", "Fim: %s"}
	Break      = Phrase{"Break until %s", "Pause bis %s", "Pause jusqu’à %s", "Descanso hasta las %s", "Pauze tot %s", "Pausa fino alle %s", "Pausa até às %s"}
	Load       = Phrase{"Load", "Laden", "Charger", "Cargar", "Laden", "Caricare", "Carregar"}
	Aboard     = Phrase{"Aboard", "An Bord", "À bord", "A bordo", "Aan boord", "A bordo", "A bordo"}
	Deliver    = Phrase{"Deliver", "Liefern", "Livrer", "Entregar", "Afleveren", "Consegnare", "Entregar"}
	Collect    = Phrase{"Collect", "Abholen", "Reprendre", "Recoger", "Ophalen", "Ritirare", "Recolher"}
	Window     = Phrase{"Window", "Zeitfenster", "Créneau", "Horario", "Tijdvak", "Fascia oraria", "Horário"}
	Order      = Phrase{"Order", "Auftrag", "Commande", "Pedido", "Order", "Ordine", "Encomenda"}
	From       = Phrase{"from %s", "ab %s", "à partir de %s", "desde las %s", "vanaf %s", "dalle %s", "a partir das %s"}
	Until      = Phrase{"until %s", "bis %s", "jusqu’à %s", "hasta las %s", "tot %s", "entro le %s", "até às %s"}
	Estimated  = Phrase{"Distances and times are estimates from straight lines.", "Entfernungen und Zeiten sind nach Luftlinie geschätzt.", "Les distances et les heures sont estimées à vol d’oiseau.", "Las distancias y las horas se estiman en línea recta.", "Afstanden en tijden zijn hemelsbreed geschat.", "Distanze e orari sono stimati in linea d’aria.", "As distâncias e as horas são estimadas em linha reta."}
	Driven     = Phrase{"Distance driven today, in %s", "Heute gefahrene Strecke, in %s", "Distance parcourue aujourd’hui, en %s", "Distancia recorrida hoy, en %s", "Vandaag gereden afstand, in %s", "Distanza percorsa oggi, in %s", "Distância percorrida hoje, em %s"}
	DrivenKept = Phrase{"Saved: %s", "Gespeichert: %s", "Enregistré : %s", "Guardado: %s", "Opgeslagen: %s", "Salvato: %s", "Guardado: %s"}
)

// The buttons, and what becomes of a stop.
var (
	Navigate  = Phrase{"Navigate", "Navigieren", "Itinéraire", "Navegar", "Navigeren", "Naviga", "Navegar"}
	Done      = Phrase{"Done", "Erledigt", "Fait", "Hecho", "Gedaan", "Fatto", "Feito"}
	Failed    = Phrase{"Failed", "Nicht erfolgt", "Échec", "Fallido", "Niet gelukt", "Non riuscito", "Falhou"}
	GoBack    = Phrase{"Back", "Zurück", "Retour", "Volver", "Terug", "Indietro", "Voltar"}
	Why       = Phrase{"Why did it fail?", "Woran lag es?", "Pour quel motif ?", "¿Por qué motivo?", "Wat was de reden?", "Per quale motivo?", "Qual foi o motivo?"}
	Remark    = Phrase{"Remark, if you like", "Bemerkung (optional)", "Remarque (facultative)", "Comentario (opcional)", "Opmerking (optioneel)", "Nota (facoltativa)", "Observação (opcional)"}
	Undo      = Phrase{"Undo", "Rückgängig", "Annuler", "Deshacer", "Herstellen", "Annulla", "Desfazer"}
	Save      = Phrase{"Save", "Speichern", "Enregistrer", "Guardar", "Opslaan", "Salva", "Guardar"}
	GotIt     = Phrase{"Got it", "Verstanden", "Compris", "Entendido", "Begrepen", "Ho capito", "Entendido"}
	Refresh   = Phrase{"Reload", "Neu laden", "Actualiser", "Actualizar", "Vernieuwen", "Aggiorna", "Atualizar"}
	TryAgain  = Phrase{"Try again", "Erneut versuchen", "Nouvel essai", "Nuevo intento", "Opnieuw proberen", "Nuovo tentativo", "Nova tentativa"}
	MovedTo   = Phrase{"Moved to %s", "Verschoben auf %s", "Reporté au %s", "Aplazado al %s", "Verplaatst naar %s", "Spostato al %s", "Adiado para %s"}
	Cancelled = Phrase{"Cancelled. Do not go there.", "Storniert. Nicht anfahren.", "Annulé. N’y allez pas.", "Cancelado. No vaya.", "Geannuleerd. Rijd er niet heen.", "Annullato. Non ci vada.", "Cancelado. Não vá."}
	Edited    = Phrase{"Changed since planning", "Seit der Planung geändert", "Modifié depuis la planification", "Cambiado tras la planificación", "Gewijzigd na het plannen", "Modificato dopo la pianificazione", "Alterado após o planeamento"}
)

var reasons = map[fleet.FailureReason]Phrase{
	fleet.NobodyThere:  {fleet.NobodyThere.Label(), "Niemand da", "Personne sur place", "No había nadie", "Niemand aanwezig", "Nessuno presente", "Ninguém no local"},
	fleet.Refused:      {fleet.Refused.Label(), "Annahme verweigert", "Refusé", "Rechazado", "Geweigerd", "Rifiutato", "Recusado"},
	fleet.NoAccess:     {fleet.NoAccess.Label(), "Kein Zugang", "Accès impossible", "Sin acceso", "Geen toegang", "Accesso impossibile", "Sem acesso"},
	fleet.WrongAddress: {fleet.WrongAddress.Label(), "Falsche Adresse", "Adresse erronée", "Dirección incorrecta", "Verkeerd adres", "Indirizzo errato", "Endereço errado"},
	fleet.BadGoods:     {fleet.BadGoods.Label(), "Ware fehlt oder ist beschädigt", "Marchandise manquante ou abîmée", "Mercancía que falta o dañada", "Goederen ontbreken of zijn beschadigd", "Merce mancante o danneggiata", "Mercadoria em falta ou danificada"},
	fleet.NoTime:       {fleet.NoTime.Label(), "Keine Zeit mehr", "Manque de temps", "Falta de tiempo", "Geen tijd meer", "Tempo esaurito", "Falta de tempo"},
	fleet.OtherReason:  {fleet.OtherReason.Label(), "Anderer Grund", "Autre motif", "Otro motivo", "Andere reden", "Altro motivo", "Outro motivo"},
}

// What has changed.
var (
	RouteChanged = Phrase{"Your route has changed", "Ihre Route hat sich geändert", "Votre tournée a changé", "Su ruta ha cambiado", "Uw route is gewijzigd", "Il suo percorso è cambiato", "A sua rota mudou"}
	Added        = Phrase{"New: %s", "Neu: %s", "Nouveau : %s", "Nuevo: %s", "Nieuw: %s", "Nuovo: %s", "Novo: %s"}
	Removed      = Phrase{"No longer yours: %s", "Entfällt für Sie: %s", "Retiré de votre tournée : %s", "Ya no le corresponde: %s", "Vervalt voor u: %s", "Tolto dal suo percorso: %s", "Retirado da sua rota: %s"}
	Changed      = Phrase{"Changed: %s", "Geändert: %s", "Modifié : %s", "Cambiado: %s", "Gewijzigd: %s", "Modificato: %s", "Alterado: %s"}
	Reordered    = Phrase{"The stops are in another order.", "Die Stopps haben eine andere Reihenfolge.", "L’ordre des arrêts a changé.", "Las paradas tienen otro orden.", "De stops hebben een andere volgorde.", "L’ordine delle tappe è cambiato.", "A ordem das paragens mudou."}
	Reloaded     = Phrase{"The stops for loading have changed.", "Die Ladestopps haben sich geändert.", "Les arrêts de chargement ont changé.", "Las paradas de carga han cambiado.", "De laadstops zijn gewijzigd.", "Le soste di carico sono cambiate.", "As paragens de carga mudaram."}
	Retimed      = Phrase{"The times have changed.", "Die Zeiten haben sich geändert.", "Les heures ont changé.", "Las horas han cambiado.", "De tijden zijn gewijzigd.", "Gli orari sono cambiati.", "As horas mudaram."}
	VehicleGone  = Phrase{"%s is no longer available. Ask your dispatcher before you drive on.", "%s steht nicht mehr zur Verfügung. Fragen Sie die Disposition, bevor Sie weiterfahren.", "%s n’est plus disponible. Appelez l’exploitation avant de repartir.", "%s ya no está disponible. Consulte con la central antes de seguir.", "%s is niet meer beschikbaar. Overleg met de planner voordat u verder rijdt.", "%s non è più disponibile. Chieda alla centrale prima di proseguire.", "%s já não está disponível. Fale com a central antes de continuar."}
	OutOfDate    = Phrase{"Your vehicle or the depot has changed since this route was planned. Ask your dispatcher.", "Ihr Fahrzeug oder das Depot wurde seit der Planung geändert. Fragen Sie die Disposition.", "Votre véhicule ou le dépôt a changé depuis la planification. Appelez l’exploitation.", "Su vehículo o el almacén ha cambiado desde la planificación. Consulte con la central.", "Uw voertuig of het depot is na het plannen gewijzigd. Overleg met de planner.", "Il veicolo o il deposito è cambiato dopo la pianificazione. Chieda alla centrale.", "O veículo ou o armazém mudou após o planeamento. Fale com a central."}
)

// How fresh the page is, and what can go wrong.
var (
	Updated     = Phrase{"Updated at %s", "Stand: %s", "Mis à jour à %s", "Actualizado a las %s", "Bijgewerkt om %s", "Aggiornato alle %s", "Atualizado às %s"}
	Offline     = Phrase{"No connection. Last updated at %s.", "Keine Verbindung. Stand: %s.", "Pas de connexion. Dernière mise à jour à %s.", "Sin conexión. Última actualización a las %s.", "Geen verbinding. Laatst bijgewerkt om %s.", "Nessuna connessione. Ultimo aggiornamento alle %s.", "Sem ligação. Última atualização às %s."}
	Unsent      = Phrase{"Waiting to be sent: %s", "Noch zu senden: %s", "En attente d’envoi : %s", "Pendiente de envío: %s", "Nog te verzenden: %s", "In attesa di invio: %s", "Por enviar: %s"}
	NotSaved    = Phrase{"That could not be saved. Tell your dispatcher.", "Das konnte nicht gespeichert werden. Sagen Sie der Disposition Bescheid.", "Cela n’a pas pu être enregistré. Prévenez l’exploitation.", "No se ha podido guardar. Avise a la central.", "Dat kon niet worden opgeslagen. Meld het aan de planner.", "Non è stato possibile salvare. Avvisi la centrale.", "Não foi possível guardar. Avise a central."}
	BadDistance = Phrase{"Enter the distance of this day alone, such as 84, and not the odometer’s reading.", "Geben Sie nur die Strecke dieses Tages ein, etwa 84, nicht den Kilometerstand.", "Saisissez la distance de ce jour seulement, par exemple 84, et non le relevé du compteur.", "Indique solo la distancia de este día, por ejemplo 84, no la lectura del cuentakilómetros.", "Vul alleen de afstand van deze dag in, bijvoorbeeld 84, niet de kilometerstand.", "Inserisca solo la distanza di questo giorno, ad esempio 84, non la lettura del contachilometri.", "Indique apenas a distância deste dia, por exemplo 84, e não a leitura do conta-quilómetros."}
	Wait        = Phrase{"Please wait a moment", "Bitte einen Moment warten", "Veuillez patienter", "Espere un momento", "Even geduld", "Attenda un momento", "Aguarde um momento"}
	TooOften    = Phrase{"This link is being used too often. Go back and try again shortly.", "Dieser Link wird zu oft aufgerufen. Gehen Sie zurück und versuchen Sie es gleich noch einmal.", "Ce lien est utilisé trop souvent. Revenez en arrière et réessayez dans un instant.", "Este enlace se usa demasiado. Vuelva atrás e inténtelo de nuevo enseguida.", "Deze link wordt te vaak gebruikt. Ga terug en probeer het zo opnieuw.", "Questo link è usato troppo spesso. Torni indietro e riprovi tra poco.", "Esta ligação está a ser usada demasiadas vezes. Volte atrás e tente de novo daqui a pouco."}
	DeadLink    = Phrase{"This link does not work", "Dieser Link funktioniert nicht", "Ce lien ne fonctionne pas", "Este enlace no funciona", "Deze link werkt niet", "Questo link non funziona", "Esta ligação não funciona"}
	DeadLinkWhy = Phrase{"It has expired or was withdrawn, or part of it is missing. Ask your dispatcher for a new one.", "Er ist abgelaufen, wurde zurückgezogen oder ist unvollständig. Bitten Sie die Disposition um einen neuen.", "Il a expiré, a été retiré ou est incomplet. Demandez-en un nouveau à l’exploitation.", "Ha caducado, se ha retirado o está incompleto. Pida uno nuevo a la central.", "Hij is verlopen, ingetrokken of onvolledig. Vraag de planner om een nieuwe.", "È scaduto, è stato revocato o è incompleto. Ne chieda uno nuovo alla centrale.", "Expirou, foi retirada ou está incompleta. Peça uma nova à central."}
)
