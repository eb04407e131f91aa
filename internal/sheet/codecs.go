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
	asAddress = asText(Prose, (*list).address)
	asNote    = asText(Prose, func(l *list, row Row, field Field) string { return l.text(row, field, "; ") })

	asLoad = codec[fleet.Load]{Figure, (*list).load, written(func(v fleet.Load) Cell { return Number(v.String()) }), shown(words.Load)}

	asCapacity = codec[fleet.Load]{Figure, (*list).capacity,
		written(func(v fleet.Load) Cell { return unlessZero(Number(v.String())) }), shown(words.Load)}

	asDate = codec[fleet.Date]{Day, (*list).date, written(func(v fleet.Date) Cell { return Text(v.String()) }), shown(words.Date)}

	asPosition = codec[*fleet.Position]{Angle, (*list).position,
		func(v *fleet.Position, field Field, _ fleet.Unit) Cell {
			switch {
			case v == nil:
				return Cell{}
			case field == Latitude:
				return Float(v.Lat)
			}
			return Float(v.Lon)
		},
		shown(func(v *fleet.Position) string { return fmt.Sprintf("%.5f, %.5f", v.Lat, v.Lon) }),
	}

	asDistance = codec[fleet.Metres]{Figure, (*list).distance,
		func(v fleet.Metres, _ Field, unit fleet.Unit) Cell { return unlessZero(Number(unit.Exact(v))) },
		func(v fleet.Metres, depot fleet.Depot) string { return words.Limit(v, depot.Unit) },
	}

	asMoney = codec[fleet.Money]{Figure, (*list).money,
		written(func(v fleet.Money) Cell { return unlessZero(Float(float64(v))) }),
		func(v fleet.Money, depot fleet.Depot) string { return words.Money(v, depot.Currency) },
	}

	asMoneyPerKm = codec[fleet.Money]{Figure, (*list).moneyPerKm, asMoney.write,
		func(v fleet.Money, depot fleet.Depot) string { return asMoney.show(v*kilometres(depot.Unit), depot) },
	}
)

func asText(shape Shape, read func(*list, Row, Field) string) codec[string] {
	return codec[string]{shape, read, written(Text), shown(func(text string) string { return text })}
}

// asSpan is for a length of time whose bare numbers count in so many seconds. It writes enough decimals to read back the same second.
func asSpan(unit float64) codec[fleet.Seconds] {
	return codec[fleet.Seconds]{Span,
		func(l *list, row Row, field Field) fleet.Seconds { return l.span(row, field, unit) },
		written(func(v fleet.Seconds) Cell { return unlessZero(Float(math.Round(float64(v)/unit*1e4) / 1e4)) }),
		shown(words.Duration),
	}
}

// asWindow is for a window that has a column for each end, or one for both.
func asWindow(from, to, both Field) codec[fleet.Window] {
	return codec[fleet.Window]{Time,
		func(l *list, row Row, _ Field) fleet.Window { return l.window(row, from, to, both) },
		func(v fleet.Window, field Field, _ fleet.Unit) Cell {
			end := v.To
			if field == from {
				end = v.From
			}
			return Text(textIf(end != 0, FormatClock(end)))
		},
		shown(words.Window),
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

// kilometres returns the factor from a cost per kilometre to one per unit.
func kilometres(unit fleet.Unit) fleet.Money {
	return fleet.Money(unit.Size() / fleet.Kilometre.Size())
}
