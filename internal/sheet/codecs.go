package sheet

import (
	"fmt"
	"math"

	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/words"
)

// The units of spans, in seconds.
const minute, hour = 60, 3600

var (
	asLine    = asText(Line, func(l *list, row Row, field Field) string { return l.cell(row, field).Text })
	asName    = asText(Prose, func(l *list, row Row, field Field) string { return l.text(row, field, " ") })
	asAddress = asText(Prose, (*list).address)
	asNote    = asText(Prose, func(l *list, row Row, field Field) string { return l.text(row, field, "; ") })

	asDate = codec[fleet.Date]{
		shape: Day, read: (*list).date, show: shown(words.Date),
		write: written(func(v fleet.Date) Cell { return Moment(v.String()) }),
	}
	asPosition = codec[*fleet.Position]{
		shape: Angle, read: (*list).position,
		write: func(v *fleet.Position, field Field, _ fleet.Unit) Cell {
			switch {
			case v == nil:
				return Cell{}
			case field == Latitude:
				return Float(v.Lat)
			}
			return Float(v.Lon)
		},
		show: shown(func(v *fleet.Position) string { return fmt.Sprintf("%.5f, %.5f", v.Lat, v.Lon) }),
	}
	asDistance = codec[fleet.Metres]{
		shape: Figure, read: (*list).distance,
		write: func(v fleet.Metres, _ Field, unit fleet.Unit) Cell { return unlessZero(Number(unit.Exact(v))) },
		show:  func(v fleet.Metres, depot fleet.Depot) string { return words.Limit(v, depot.Unit) },
	}
	asMoney = codec[fleet.Money]{
		shape: Amount, read: (*list).money,
		write: written(func(v fleet.Money) Cell { return unlessZero(Float(float64(v))) }),
		show:  func(v fleet.Money, depot fleet.Depot) string { return words.Money(v, depot.Currency) },
	}
	asMoneyPerKm = codec[fleet.Money]{
		shape: Amount, read: (*list).moneyPerKm, write: asMoney.write,
		typed: func(v fleet.Money, _ Field, unit fleet.Unit) string {
			return Float(math.Round(float64(v)*unit.Kilometres()*1e6) / 1e6).Text // without the noise of converting
		},
		show: func(v fleet.Money, depot fleet.Depot) string {
			return asMoney.show(v*fleet.Money(depot.Unit.Kilometres()), depot)
		},
	}
)

func asText(shape Shape, read func(*list, Row, Field) string) codec[string] {
	return codec[string]{shape: shape, read: read, write: written(Text), show: shown(func(text string) string { return text })}
}

// asLoad is for one kind of load, counted from 0.
func asLoad(kind int) codec[fleet.Load] {
	return codec[fleet.Load]{
		shape: Figure, read: (*list).load,
		write: written(func(v fleet.Load) Cell { return Number(v.String()) }),
		show: func(v fleet.Load, depot fleet.Depot) string {
			if depot.LoadUnits()[kind].IsVague() {
				return words.Load(v)
			}
			return words.LoadOfKind(v, kind, depot)
		},
	}
}

func asCapacity(kind int) codec[fleet.Load] {
	as := asLoad(kind).readBy((*list).capacity)
	as.write = written(func(v fleet.Load) Cell { return unlessZero(Number(v.String())) })
	return as
}

// asSpan is for a length of time whose bare numbers count in so many seconds. It writes enough decimals to read back the same second.
func asSpan(unit float64) codec[fleet.Seconds] {
	return codec[fleet.Seconds]{
		shape: Span, show: shown(words.Duration),
		read:  func(l *list, row Row, field Field) fleet.Seconds { return l.span(row, field, unit) },
		write: written(func(v fleet.Seconds) Cell { return unlessZero(Float(math.Round(float64(v)/unit*1e4) / 1e4)) }),
	}
}

// asWindow is for a window that has a column for each end, or one for both.
func asWindow(from, to, both Field) codec[fleet.Window] {
	end := func(v fleet.Window, field Field) string {
		if field == from {
			return textIf(v.From != 0, FormatClock(v.From))
		}
		return textIf(v.To != 0, FormatClock(v.To))
	}
	return codec[fleet.Window]{
		shape: Time, show: shown(words.Window),
		read:  func(l *list, row Row, _ Field) fleet.Window { return l.window(row, from, to, both) },
		write: func(v fleet.Window, field Field, _ fleet.Unit) Cell { return Moment(end(v, field)) },
		typed: func(v fleet.Window, field Field, _ fleet.Unit) string {
			if v.From < fleet.FullDay && v.To > fleet.FullDay && v.To-v.From <= longestNight {
				v.To -= fleet.FullDay
			}
			return end(v, field)
		},
	}
}

// readBy returns the codec with another way to read.
func (c codec[V]) readBy(read func(*list, Row, Field) V) codec[V] {
	c.read = read
	return c
}

// written is a codec's write for a value that has one column and no unit of distance.
func written[V any](cell func(V) Cell) func(V, Field, fleet.Unit) Cell {
	return func(v V, _ Field, _ fleet.Unit) Cell { return cell(v) }
}

// shown is a codec's show for a value that reads the same at every depot.
func shown[V any](text func(V) string) func(V, fleet.Depot) string {
	return func(v V, _ fleet.Depot) string { return text(v) }
}

func textIf(stated bool, text string) string {
	if stated {
		return text
	}
	return ""
}

func unlessZero(cell Cell) Cell {
	if cell.Text == "0" {
		return Cell{}
	}
	return cell
}
