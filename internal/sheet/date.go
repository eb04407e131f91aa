package sheet

import (
	"cmp"
	"regexp"
	"slices"
	"strings"
	"time"

	"github.com/fleetplan/fleetplan/internal/fleet"
)

// A DateOrder says how to read 03/04/2026. The zero DateOrder means that it is not known.
type DateOrder string

// The values of DateOrder.
const (
	DayFirst   DateOrder = "dmy"
	MonthFirst DateOrder = "mdy"
)

var monthNames = [...]string{
	"january januar janner janvier enero januari gennaio janeiro",
	"february februar fevrier febrero februari febbraio fevereiro",
	"march marz mrz mars marzo maart mrt marco",
	"april avril abril aprile",
	"may mai mayo mei maggio maio",
	"june juni juin junio giugno junho",
	"july juli juillet julio luglio julho",
	"august aout agosto augustus",
	"september septembre septiembre settembre setembro",
	"october oktober octobre octubre ottobre outubro",
	"november novembre noviembre novembro",
	"december dezember decembre diciembre dicembre dezembro",
}

// monthOf returns the month that a normalised word names or abbreviates, or zero.
func monthOf(word string) int {
	found := 0
	for i, names := range monthNames {
		if len(word) >= 3 && strings.Contains(" "+names, " "+word) {
			if found != 0 {
				return 0 // "jui"
			}
			found = i + 1
		}
	}
	return found
}

var timeAfterDate = regexp.MustCompile(`(?i)^(.{5,}?\d)(?:T|,? +(?:at |um )?)(\d{1,2}(?::\d\d|h\d\d| ?[ap]m\b).*)$`)

// cutTime parts "2026-03-29 08:30" into its date and its time. Any other text is returned as the date.
func cutTime(text string) (date, clock string) {
	if match := timeAfterDate.FindStringSubmatch(text); match != nil {
		return match[1], match[2]
	}
	return text, ""
}

// DateReadings returns what a text means if the day comes before the month, and if the month comes first.
// The two are the same for a text that leaves no doubt. An impossible reading is the zero Date.
func DateReadings(text string) (dayFirst, monthFirst fleet.Date) {
	text, _ = cutTime(text)
	var numbers []string
	month := 0
	for _, word := range Words(text) {
		if allDigits(word) {
			numbers = append(numbers, word)
		} else {
			month = cmp.Or(monthOf(word), month) // the last, since "mar" is also a Tuesday
		}
	}
	var date fleet.Date
	switch n := numbers; {
	case len(n) == 1 && len(text) == 8 && allDigits(text):
		date = dateOf(text[:4], atoi(text[4:6]), text[6:])
	case len(n) == 1 && len(text) == 5 && allDigits(text) && text >= "36526": // Excel's count of days, from 2000 on
		date = fleet.Date{Year: 1899, Month: time.December, Day: 30}.AddDays(atoi(text))
	case len(n) == 2 && len(n[0]) == 4:
		date = dateOf(n[0], month, n[1])
	case len(n) == 2:
		date = dateOf(n[1], month, n[0])
	case len(n) == 3 && len(n[0]) == 4:
		date = dateOf(n[0], atoi(n[1]), n[2])
	case len(n) == 3 && strings.Contains(text, n[0]+"."): // those who write dots put the day first
		date = dateOf(n[2], atoi(n[1]), n[0])
	case len(n) == 3:
		return dateOf(n[2], atoi(n[1]), n[0]), dateOf(n[2], atoi(n[0]), n[1])
	}
	return date, date
}

func dateOf(year string, month int, day string) fleet.Date {
	if len(year) == 2 {
		year = "20" + year
	}
	date := fleet.Date{Year: atoi(year), Month: time.Month(month), Day: atoi(day)}
	if date.Year < 2000 || date.Year > 2199 || len(day) > 2 || month > 12 || fleet.DateOf(date.Time()) != date {
		return fleet.Date{}
	}
	return date
}

// dateOrder returns the order that the file's dates prove, if they prove one.
func (l *list) dateOrder() DateOrder {
	if l.order == nil {
		l.order = new(provenOrder(l.dateTexts()))
	}
	return *l.order
}

func provenOrder(texts []string) DateOrder {
	var proven []DateOrder
	for _, text := range texts {
		switch dayFirst, monthFirst := DateReadings(text); {
		case dayFirst.IsZero() == monthFirst.IsZero():
		case monthFirst.IsZero():
			proven = append(proven, DayFirst)
		default:
			proven = append(proven, MonthFirst)
		}
	}
	if proven = slices.Compact(proven); len(proven) == 1 {
		return proven[0]
	}
	return ""
}

// plainDate returns the date that a text means if nothing has to be asked, and otherwise the zero Date.
func (l *list) plainDate(text string) fleet.Date {
	dayFirst, monthFirst := DateReadings(text)
	if dayFirst == monthFirst || dayFirst.IsZero() || monthFirst.IsZero() {
		return cmp.Or(dayFirst, monthFirst)
	}
	if l.dateOrder() == "" && l.options.DateOrder != "" {
		l.AmbiguousDate = cmp.Or(l.AmbiguousDate, text) // the answer can still be changed
	}
	return map[DateOrder]fleet.Date{DayFirst: dayFirst, MonthFirst: monthFirst}[cmp.Or(l.dateOrder(), l.options.DateOrder)]
}

func (l *list) date(row Row, field Field) fleet.Date {
	return l.dateIn(row, field, l.value(row, field))
}

// dateIn reads a date in the order that the file proves, or asks for the order.
func (l *list) dateIn(row Row, field Field, text string) fleet.Date {
	if date := l.plainDate(text); !date.IsZero() || text == "" {
		return date
	}
	dayFirst, monthFirst := DateReadings(text)
	if dayFirst.IsZero() {
		l.fault(row, field, "%s is not a date like 2026-03-29, 29.03.2026 or 29 March 2026.", quote(text))
		return fleet.Date{}
	}
	const spelt = "2 January 2006"
	l.AmbiguousDate = cmp.Or(l.AmbiguousDate, text)
	l.askAt(row, field, AskDateOrder, "%s could be %s or %s, and no other date in the file settles it. Say whether the day or the month comes first.",
		text, dayFirst.Time().Format(spelt), monthFirst.Time().Format(spelt))
	return dayFirst
}
