package offline

import (
	"cmp"
	"context"
	"os"
	"slices"

	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/roads"
	"github.com/fleetplan/fleetplan/internal/roads/matrixfile"
	"github.com/fleetplan/fleetplan/internal/words"
)

// readRoads returns the matrix of the depot and the day's stops, and notes what its health check finds.
func (r *dayReader) readRoads(ctx context.Context) (fleet.Matrix, error) {
	var known *fleet.Matrix
	detour, check := r.Day.Detour, roads.Check
	switch {
	case r.Day.Matrix == "" && r.streets != nil:
		survey, err := r.survey(ctx, distinct(r.in.Places()))
		if err != nil {
			return fleet.Matrix{}, err
		}
		known = &survey.Matrix
		check = func(m *fleet.Matrix, places []fleet.Place, _ fleet.Unit) []fleet.Note {
			return survey.CutOff(m, places)
		}
	case r.Day.Matrix == "":
		detour = cmp.Or(detour, roads.DefaultDetour)
	default:
		var err error
		if known, err = r.keptMatrix(); err != nil {
			return fleet.Matrix{}, err
		}
	}

	places := r.in.Places()
	matrix, err := roads.Select(known, places, detour)
	if err != nil {
		remedy := "--matrix"
		if detour == 0 {
			remedy = "--detour 1.3 to allow estimates"
		}
		return fleet.Matrix{}, withFlags(err, map[string]string{roads.FieldMatrix: remedy})
	}
	findings := check(&matrix, places, r.in.Depot.Unit)

	// The reader of stops and the health check both look for swapped coordinates, and one note is enough.
	r.notes = slices.DeleteFunc(r.notes, func(note fleet.Note) bool {
		return slices.ContainsFunc(findings, func(finding fleet.Note) bool { return finding.Kind == note.Kind })
	})
	r.notes = append(r.notes, findings...)
	return matrix, nil
}

func (r *dayReader) roadOptions(sheetName string) matrixfile.Options {
	return matrixfile.Options{
		Places:     r.places,
		Unit:       r.Day.MatrixUnit,
		TimeUnit:   matrixfile.TimeUnit(r.Day.TimesUnit),
		Sheet:      sheetName,
		Transposed: r.Day.Transposed,
		Decimal:    r.list.Decimal,
		Encoding:   r.Day.Encoding,
	}
}

var roadFlags = map[string]string{
	matrixfile.FieldUnit:       "--matrix-unit m, km or mi",
	matrixfile.FieldTimeUnit:   "--times-unit s, min or h",
	matrixfile.FieldDecimal:    "--decimal point or --decimal comma",
	matrixfile.FieldSheet:      "--matrix-sheet",
	matrixfile.FieldTimesSheet: "--times-sheet",
}

func (r *dayReader) readMatrix(m *fleet.Matrix) error {
	err := readFile(r.Day.Matrix, func(file *os.File) error {
		matrix, notes, err := matrixfile.Read(r.Day.Matrix, file, r.roadOptions(r.Day.MatrixSheet))
		*m, r.notes = matrix, append(r.notes, notes...)
		return err
	})
	if depot := r.in.Depot; err == nil && depot.Position == nil && r.streets == nil && !slices.Contains(m.Refs, depot.Ref) {
		return invalid("%s has no label %q for the depot, and %s has no coordinates for it. The labels are %s. (Use --depot or --depot-at.)",
			r.Day.Matrix, depot.Ref, r.Day.Stops, words.Some(m.Refs))
	}
	return withFlags(err, roadFlags)
}

func (r *dayReader) readTimes(m *fleet.Matrix) error {
	if r.Day.Times == "" {
		return nil
	}
	err := readFile(r.Day.Times, func(file *os.File) error {
		notes, err := matrixfile.ReadTimes(m, r.Day.Times, file, r.roadOptions(r.Day.TimesSheet))
		r.notes = append(r.notes, notes...)
		return err
	})
	return withFlags(err, roadFlags)
}
