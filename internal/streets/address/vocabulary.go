package address

import "strings"

// The words are English, German, French, Spanish, Dutch, Italian, Portuguese and Danish, as tokenize writes them.

// A commonWord is one that many names share, and that people abbreviate.
type commonWord struct {
	mark string // stands for its whole group in a key
	full string // the word itself, or empty for an abbreviation, which may mean any word of its group
	kind bool   // it can say what kind of street this is
}

// Each line is a group: its abbreviations, a colon, and the words that they can mean.
const (
	streetKinds = `st str sct skt ste: street strasse straat strada straede saint sainte sankt sint
		av ave avda avd avn: avenue avenida avinguda
		rd: road
		dr drv dott dra: drive doctor doktor docteur doutor dottor dokter dreef
		ln: lane laan
		ct crt: court
		pl plz pza pzza pca pc pr pln: place platz plaza plein plads piazza praca placa
		ple pzle: piazzale
		bd blvd bld boul bvd: boulevard bulevar
		hwy: highway
		pkwy pky: parkway
		expy: expressway
		tpke: turnpike
		cir circ: circle
		ter terr tce: terrace
		sq: square
		trl: trail
		cres: crescent
		gdns: gardens
		wy: way
		c cl cll: calle carrer close
		cso: corso
		v vj: via vej
		vle: viale
		vic vlo: vicolo
		g gass gd: gasse gade
		r: rua rue
		tv trav trv: travessa travesia
		lg lgo: largo
		al all aly alle: allee alley alameda
		ch chem chs: chemin chaussee
		imp: impasse
		rte: route
		fg fbg: faubourg
		qu: quai
		ctra: carretera
		pso: paseo
		cmno: camino
		rda: ronda
		estr: estrada
		cc calc: calcada
		wg: weg
		gr: gracht grove
		kd: kade
		stwg: steenweg`
	otherCommonWords = `n ndr nr: north nordre norre
		s sta sto sdr: south san sao santo santa sondre sonder
		e: east
		w: west
		ne: northeast
		nw: northwest
		se: southeast
		sw: southwest
		gl: gammel
		mt: mount
		ft: fort
		prof: professor professeur profesor
		gen gal gral: general generale generaal
		mal: marechal
		burg bgm: burgemeester burgermeister
		pres pdt: president presidente
		eng: engenheiro
		d: dom dona don`
)

var commonWords = func() map[string]commonWord {
	words := map[string]commonWord{}
	for table, kind := range map[string]bool{streetKinds: true, otherCommonWords: false} {
		for line := range strings.Lines(table) {
			short, long, _ := strings.Cut(line, ":")
			mark := strings.ToUpper(strings.Fields(short)[0]) + "."
			for word := range strings.FieldsSeq(short) {
				words[word] = commonWord{mark: mark, kind: kind}
			}
			for word := range strings.FieldsSeq(long) {
				words[word] = commonWord{mark: mark, full: word, kind: kind}
			}
		}
	}
	return words
}()

var (
	// endings are the kinds of street that are written in one word with the name. The short ones count only before a full stop.
	endings      = strings.Fields("steenweg chaussee strasse straede straat gracht gasse platz plein plads allee gass gade laan kade alle vej weg str")
	shortEndings = strings.Fields("stwg pl ln wg gr st g v")

	// particles are left out at will: "Rua de Santa Catarina" is "Rua Santa Catarina".
	particles = wordSet("de da do dos das del della dello delle dei degli di du des la le les el los las der den dem the of")
	elisions  = wordSet("d l dell dall all")

	// prepositions tell streets apart, but are no part of what a name is about.
	prepositions = wordSet("im in am an auf zum zur bei van op aan ved triq")

	ordinalEndings = wordSet("st nd rd th e er ere eme de ste")
	ordinals       = map[string]string{
		"first": "1", "second": "2", "third": "3", "fourth": "4", "fifth": "5", "sixth": "6", "seventh": "7", "eighth": "8",
		"ninth": "9", "tenth": "10", "eleventh": "11", "twelfth": "12", "eerste": "1", "tweede": "2", "derde": "3",
	}

	numberSigns    = wordSet("no nr n num numero nummer number")
	numberSuffixes = wordSet("bis ter quater")

	// unitWords come before the number of a flat, and floorWords may also follow the number of a floor.
	unitWords = wordSet(`apt apartment app appt appartement apto apartamento flat unit suite ste room rm bldg building block box
		top tur stiege whg wohnung zimmer haus gebaude halle tor bat batiment porte escalier esc bus bte boite
		puerta pta portal bloque local nave interno int scala loja sala bloco porta lejl postfach bp`)
	floorWords = wordSet(`floor level ground basement rear front upstairs og eg ug dg stock stockwerk etage obergeschoss erdgeschoss
		hinterhaus vorderhaus links rechts mitte rdc gauche droite piso planta bajo atico izq izda izquierda dcha derecha
		verdieping hoog hs huis piano terra andar esq esquerdo dto dir direito frente tras sal th tv mf stuen kld`)

	legalForms = wordSet(`ltd limited llc llp inc corp plc co gmbh ag kg ohg ug anstalt sa sarl sas sl slu bv nv vof bvba srl spa snc lda aps`)

	countries = wordSet(`usa america uk england scotland wales ireland canada australia germany deutschland austria osterreich
		switzerland schweiz suisse svizzera france belgium belgique belgie luxembourg netherlands nederland holland
		spain espana italy italia portugal brazil brasil mexico denmark danmark united states kingdom cedex`)

	// townTitles may stand before a town's name on the map, and townLinks begin what people leave off its end.
	townTitles = wordSet("stadt gemeinde marktgemeinde stadtgemeinde markt bezirksteil gemeente comune municipio city town village borough of di de")
	townLinks  = wordSet("am an im in bei ob sur sous upon on aan kommune")
)

func wordSet(words string) map[string]bool {
	set := map[string]bool{}
	for word := range strings.FieldsSeq(words) {
		set[word] = true
	}
	return set
}
