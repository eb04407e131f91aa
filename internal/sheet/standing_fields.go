package sheet

import (
	"cmp"
	"regexp"
	"slices"
	"strings"

	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/words"
)

// Weekdays lists the days of a standing order in one cell. Each day also has a field of its own: see fleet.StandingField.
const Weekdays Field = "weekdays"

// weekdayNames lack "ma", which is Monday in Dutch and Tuesday in French and Spanish.
var weekdayNames = [fleet.DaysInWeek]string{
	"monday mondays mon mo montag lundi lun lunes maandag lunedi segundafeira segunda seg",
	"tuesday tuesdays tue tues tu dienstag di mardi mar martes dinsdag martedi tercafeira terca ter",
	"wednesday wednesdays wed we mittwoch mi mercredi mer miercoles mie woensdag wo mercoledi quartafeira quarta qua",
	"thursday thursdays thu thur thurs th donnerstag do jeudi jeu jueves jue donderdag giovedi gio quintafeira quinta qui",
	"friday fridays fri fr freitag vendredi ven viernes vie vrijdag vr venerdi sextafeira sexta sex",
	"saturday saturdays sat sa samstag sonnabend samedi sam sabado sab zaterdag za sabato",
	"sunday sundays sun su sonntag so dimanche dim domingo dom zondag zo domenica",
}

// StandingFields are a customer's standing order.
var StandingFields = Table[fleet.StandingOrder]{
	property("Standing order", func(s *fleet.StandingOrder) *fleet.StandingOrder { return s }, asStanding, standingTerms()...),
}

// CustomerFields are all that the application reads from a row of customers.
var CustomerFields = slices.Concat(StopFields, within(StandingFields, func(s *StopRow) *fleet.StandingOrder { return &s.Standing }))

var customerVocabulary = newVocabulary(stopVocabulary.identity, stopOwners, CustomerFields.Terms())

func dayField(day fleet.Weekday, kind int) Field { return Field(fleet.StandingField(day, kind)) }

// dayOf is the reverse of dayField. It returns a negative day for any other field.
func dayOf(field Field) (day fleet.Weekday, kind int) {
	for day := range fleet.DaysInWeek {
		if strings.HasPrefix(string(field), day.Key()) {
			return day, kindOf(field)
		}
	}
	return -1, 0
}

func standingTerms() []Term {
	terms := []Term{{Field: Weekdays, Label: "Weekdays", Shape: Line, qualifiers: deliveryWords + "usual regular fixed",
		headers: `weekdays standingorder deliverydays daysweek weekday deliveryday days liefertage wochentage dauerauftrag tage jourslivraison jours
			diasentrega diasreparto dias leverdagen bezorgdagen dagen giorniconsegna giorni`}}
	for kind := range fleet.LoadKinds {
		for day := range fleet.DaysInWeek {
			terms = append(terms, Term{
				Field: dayField(day, kind), Header: fleet.StandingField(day, kind), Label: nth(day.String(), kind), Rule: fleet.RuleOfKind(kind),
				headers:    withNumber(strings.ReplaceAll(weekdayNames[day], " ", "# ")+"#", kind),
				qualifiers: deliveryWords + loadWords + "load quantity qty order standing trays menge kisten",
			})
		}
	}
	return terms
}

var asStanding = codec[fleet.StandingOrder]{
	shape: Figure, read: (*list).standingOrder,
	write: func(order fleet.StandingOrder, field Field, _ fleet.Unit) Cell {
		day, kind := dayOf(field)
		switch {
		case day < 0 || !order.Days.Has(day):
			return Cell{}
		case kind == 0 && order.On(day)[0] == 0:
			return Text("x")
		}
		return unlessZero(Number(order.On(day)[kind].String()))
	},
	show: func(order fleet.StandingOrder, depot fleet.Depot) string {
		return words.StandingOrder(fleet.Customer{Standing: order}, depot)
	},
}

// judgeWeekdays keeps only the columns that hold what a standing order does: "Monday" may head opening hours,
// and a lone "SO" anything. A day's column that names the unit of another kind of load goes to that kind.
func (l *list) judgeWeekdays() {
	var days []*Column
	for i := range l.Columns {
		column := &l.Columns[i]
		day, _ := dayOf(column.Field)
		switch {
		case column.chosen:
		case column.Field == Weekdays && len(column.Samples) > 0 && !l.mostly(column, func(text string) bool { _, ok := parseWeekdays(text); return ok }),
			day >= 0 && len(column.Samples) > 0 && !l.mostly(column, func(text string) bool { return Figure.fits(text) || Tick.fits(text) || isTickMark(text) }):
			column.mean(nil)
		case day >= 0:
			days = append(days, column)
		}
	}
	l.Fields = slices.DeleteFunc(slices.Clone(l.Fields), func(field Field) bool { // nobody should have to choose among 28
		day, kind := dayOf(field)
		return day >= 0 && kind > 0 && l.LoadUnits[kind] == "" && !l.Has(field, ofKind(Load, kind))
	})
	const abbreviated = 3
	if len(days) == 1 && len(days[0].core) <= abbreviated {
		days[0].mean(nil)
		return
	}
	for _, column := range days {
		day, _ := dayOf(column.Field)
		if kind := slices.Index(l.LoadUnits[:], headerLoadUnit(column.Header)); kind >= 0 && l.LoadUnits[kind] != "" {
			column.Field = dayField(day, kind)
		}
	}
}

// ListsWeekdays reports whether a column holds what a standing order does, such as "Mon, Wed". Single days may be those of orders.
func (c *Column) ListsWeekdays() (several bool) {
	for _, text := range c.Samples {
		days, ok := parseWeekdays(text)
		if !ok {
			return false
		}
		several = several || days&(days-1) != 0
	}
	return several
}

func isTickMark(text string) bool { return text == "✓" || text == "✔" }

func (l *list) standingOrder(row Row, _ Field) (order fleet.StandingOrder) {
	text := l.value(row, Weekdays)
	listed, ok := parseWeekdays(text)
	if !ok {
		l.fault(row, Weekdays, "%s is not a list of weekdays. Write it like Mon, Wed or Mon-Fri.", quote(text))
	}
	for day := range fleet.DaysInWeek {
		var loads fleet.Loads
		served := listed.Has(day)
		for kind := range loads {
			var ticked bool
			loads[kind], ticked = l.dayLoad(row, dayField(day, kind), kind)
			served = served || ticked || loads[kind] > 0
		}
		if served {
			order.Set(day, loads)
		}
	}
	return order
}

// dayLoad reads a weekday's cell, which has a quantity or a tick. A bare number counts in the unit of the file's loads of its kind.
func (l *list) dayLoad(row Row, field Field, kind int) (load fleet.Load, ticked bool) {
	text := l.value(row, field)
	if text == "" || !Figure.fits(text) && (Tick.fits(text) || isTickMark(text)) {
		return 0, yesWords[Normalise(text)] || isTickMark(text)
	}
	value, unitName, _ := l.number(row, field)
	unit, wanted := cmp.Or(ParseLoadUnit(unitName), headerLoadUnit(l.Header(field))), l.LoadUnits[kind]
	if usual := l.columns[ofKind(Load, kind)]; unit.IsVague() && len(usual) > 0 {
		unit = usual[0].unit
	}
	switch fit := agree(unit, wanted); {
	case fit == convertible && unit != wanted:
		value = l.converted(row, field, value, unit, wanted)
	case fit > unstated && (unitName != "" || fit == clashing):
		l.fault(row, field, "%s is in %s, and this kind of load counts in %s. Use that unit, or choose another kind for the column.", quote(text), unit, wanted)
	case value == 1 && len(l.columns[ofKind(Load, kind)]) > 0 && !slices.ContainsFunc(l.values(l.columns[field][0]), func(text string) bool { return text != "0" && text != "1" }):
		l.noteAt(row, field, "standing", "1 was read as a quantity. For the customer's usual load, write x.")
	}
	load, err := fleet.NewLoad(value)
	if err != nil {
		l.fault(row, field, "%s: %v.", text, err)
	}
	return load, false
}

var (
	everyDayWords = wordSet("daily everyday all taglich touslesjours diario dagelijks ognigiorno")
	rangeOfDays   = regexp.MustCompile(`(?i)\s*[-–—]\s*|\s+(?:to|through|bis|au|à|a|al|tot|t/m)\s+`)
	listOfDays    = regexp.MustCompile(`(?i)\s+(?:and|und|et|y|en|e)\s+|[\s,;/|+&]+`)
	feira         = regexp.MustCompile(`(?i)[- ]feira`)
)

// parseWeekdays reads the likes of "Mon, Wed", "Mo-Fr", "Sat-Mon" and "daily". An empty text has none.
func parseWeekdays(text string) (days fleet.Weekdays, ok bool) {
	switch word := Normalise(text); {
	case everyDayWords[word]:
		text = "mon-sun"
	case word == "weekdays":
		text = "mon-fri"
	case noWords[word]:
		return 0, true
	}
	named := func(name string) fleet.Weekday {
		return fleet.Weekday(slices.IndexFunc(weekdayNames[:], func(names string) bool { return strings.Contains(" "+names+" ", " "+Normalise(name)+" ") }))
	}
	for _, part := range listOfDays.Split(rangeOfDays.ReplaceAllString(feira.ReplaceAllString(text, ""), "-"), -1) {
		if part == "" {
			continue
		}
		ends := strings.Split(part, "-")
		for i, name := range ends {
			day := named(name)
			if day < 0 {
				return 0, false
			}
			days = days.With(day)
			for between := named(ends[0]); len(ends) == 2 && i == 1 && between != day; between = (between + 1) % fleet.DaysInWeek {
				days = days.With(between) // of three or more, as in Mo-Mi-Fr, only those named count
			}
		}
	}
	return days, true
}

// OverlayStanding takes from a row the weekdays and quantities that its file has columns for, and the rest from a saved order.
func OverlayStanding(saved, row fleet.StandingOrder, file Reading) (order fleet.StandingOrder) {
	for day := range fleet.DaysInWeek {
		loads := saved.On(day)
		for kind := range loads {
			if file.Has(dayField(day, kind)) {
				loads[kind] = row.On(day)[kind]
			}
		}
		if row.Days.Has(day) || saved.Days.Has(day) && !file.Has(Weekdays, dayField(day, 0)) {
			order.Set(day, loads)
		}
	}
	return order
}
