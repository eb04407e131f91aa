package offline

import "github.com/fleetplan/fleetplan/internal/fleet"

func readDay(Request) (source, []fleet.Note, error) {
	return nil, nil, invalid("This build reads only benchmark files.")
}
