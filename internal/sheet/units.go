package sheet

import (
	"strings"

	"github.com/fleetplan/fleetplan/internal/fleet"
)

var distanceUnits = byWord(map[fleet.Unit]string{
	fleet.Metre:     "m metre metres meter meters metern metros metri",
	fleet.Kilometre: "km kms kilometre kilometres kilometer kilometers kilometern kilometros chilometri quilometros",
	fleet.Mile:      "mi mile miles meilen milles millas milhas miglia mijl mijlen",
})

// timeUnits gives the seconds of each word for a unit of time.
var timeUnits = byWord(map[float64]string{
	1:    "s sec secs second seconds sek sekunden secondes segundos seconden secondi seg",
	60:   "m mn min mins minute minutes minuten minuto minutos minuti",
	3600: "h hr hrs hour hours std stunde stunden heure heures hora horas u uur ora ore",
})

func byWord[U comparable](names map[U]string) map[string]U {
	units := map[string]U{}
	for unit, words := range names {
		for word := range strings.FieldsSeq(words) {
			units[word] = unit
		}
	}
	return units
}

// DistanceUnit returns the unit that a word in lower case names, or nothing.
func DistanceUnit(word string) fleet.Unit { return distanceUnits[word] }

// headerUnit returns the first of some units that a header names, or zero.
func headerUnit[U any](header string, units map[string]U) (unit U) {
	for _, word := range Words(header) {
		if named, ok := units[word]; ok {
			return named
		}
	}
	return unit
}
