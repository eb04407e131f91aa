package sheet

import (
	"fmt"
	"math"
	"regexp"
	"slices"
	"strings"

	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/words"
)

// An axis is latitude or longitude.
type axis struct {
	name               string
	limit              float64
	positive, negative string // the letters of its hemispheres; O is left out, being Ost and also Oeste
}

var (
	northSouth = axis{"latitude", 90, "N", "SZ"}
	eastWest   = axis{"longitude", 180, "E", "W"}

	degreesPattern = regexp.MustCompile(`^([A-Z])? ?(-)?([\d.]+) ?(?:[°º] ?(?:([\d.]+) ?['′’] ?(?:([\d.]+) ?(?:"|″|”|'')?)?)?)? ?([A-Z])?$`)
)

// parse reads 48.2, 48,2, 48.2° N or 48°12'00"N. No coordinate has thousands, so any mark is a decimal mark.
func (a axis) parse(text string) (float64, bool) {
	text = strings.ReplaceAll(text, ",", ".")
	if value, ok := parseWith(text, Point); ok {
		return value, true
	}
	match := degreesPattern.FindStringSubmatch(strings.ToUpper(oneLine(text)))
	if match == nil {
		return 0, false
	}
	value := 0.0
	for i, part := range match[3:6] {
		number, ok := parseWith(part, Point)
		if part != "" && (!ok || i > 0 && number >= 60) {
			return 0, false
		}
		value += number / math.Pow(60, float64(i))
	}
	hemisphere := match[1] + match[6]
	if match[2] != "" || strings.ContainsAny(hemisphere, a.negative) {
		value = -value
	}
	return value, hemisphere == "" || len(hemisphere) == 1 && strings.Contains(a.positive+a.negative, hemisphere)
}

// position reads a row's coordinates, from two columns or from one.
func (l *list) position(row Row, _ Field) *fleet.Position {
	latField, lonField := Latitude, Longitude
	latText, lonText := l.value(row, Latitude), l.value(row, Longitude)
	if both := l.value(row, Position); both != "" && latText+lonText == "" {
		latField, lonField = Position, Position
		if latText, lonText = splitPosition(both); latText == "" {
			l.fault(row, Position, "%s is not a latitude and a longitude like 48.2082, 16.3738.", quote(both))
		}
	}
	if latText+lonText == "" {
		return nil
	}
	lat, latOK := l.coordinate(row, latField, northSouth, latText)
	lon, lonOK := l.coordinate(row, lonField, eastWest, lonText)
	if !latOK || !lonOK {
		return nil
	}
	if lat == 0 && lon == 0 {
		l.noteAt(row, latField, "position", "0, 0 is in the ocean, and was read as no position.")
		return nil
	}
	return &fleet.Position{Lat: lat, Lon: lon}
}

func (l *list) coordinate(row Row, field Field, a axis, text string) (float64, bool) {
	value, ok := a.parse(text)
	switch size := math.Abs(value); {
	case text == "":
		l.fault(row, field, "the %s is missing. Give both coordinates or neither.", a.name)
	case !ok:
		l.fault(row, field, "%s is not a %s. Write degrees, such as 48.2082.", quote(text), a.name)
	case size > eastWest.limit:
		l.fault(row, field, "%s is not a %s (-%v to %[3]v). Has it lost its decimal mark, or is it not in degrees?", text, a.name, a.limit)
	case size > a.limit:
		l.fault(row, field, "%s is not a latitude (-90 to 90). Are latitude and longitude swapped?", text)
	default:
		return value, true
	}
	return 0, false
}

var wellKnownPoint = regexp.MustCompile(`(?i)^POINT ?\( ?(\S+) (\S+?) ?\)$`)

func splitPosition(text string) (lat, lon string) {
	if match := wellKnownPoint.FindStringSubmatch(text); match != nil {
		return match[2], match[1]
	}
	for _, separator := range []string{";", ", ", "/", " ", ","} {
		if parts := strings.Split(strings.Trim(oneLine(text), "()[]"), separator); len(parts) == 2 {
			if separator != "," || strings.Contains(text, ".") { // 48,2 is one number
				return trim(parts[0]), trim(parts[1])
			}
		}
	}
	return "", ""
}

// noteSwapped names the stops that are far from the others, and would be among them with their coordinates swapped.
func (l *list) noteSwapped(stops []StopRow) {
	var lats, lons []float64
	for _, stop := range stops {
		if stop.Position != nil {
			lats, lons = append(lats, stop.Position.Lat), append(lons, stop.Position.Lon)
		}
	}
	if len(lats) < 3 {
		return
	}
	slices.Sort(lats)
	slices.Sort(lons)
	middle := fleet.Position{Lat: lats[len(lats)/2], Lon: lons[len(lons)/2]}

	const far, muchCloser = 300_000, 5
	var swapped []string
	for _, stop := range stops {
		if p := stop.Position; p != nil {
			if away := middle.StraightLine(*p); away > far && middle.StraightLine(fleet.Position{Lat: p.Lon, Lon: p.Lat})*muchCloser < away {
				swapped = append(swapped, fmt.Sprintf("%s (row %d)", stop.Ref, stop.Row))
			}
		}
	}
	if len(swapped) > 0 {
		l.note("swapped_coordinates", "latitude and longitude look swapped for %s, far from the other stops. They were read as written: swap them in the file if so.", words.Some(swapped))
	}
}
