package distances

import (
	"cmp"
	"context"
	"io"
	"unicode/utf8"

	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/roads/matrixfile"
)

// A MatrixFile is a file as it arrives. Its name is only for messages.
type MatrixFile struct {
	Name string
	Body io.Reader
}

// A MatrixUpload is a depot's new matrix.
type MatrixUpload struct {
	DepotID int64
	Name    string // by default the file's

	// Options say how to read the files. Their Places are the depot's, whatever is given here.
	Options matrixfile.Options

	Distances MatrixFile

	// Times, if set, returns a second file with driving times, or nil. It is called once Distances has been read,
	// so that both can come from one stream.
	Times func() (*MatrixFile, error)

	// TimesSheet is to that file what Options.Sheet is to the first.
	TimesSheet string
}

// UploadMatrix reads a matrix as a stream and keeps it as the depot's next version, whole or not at all.
// If it equals the version in use, that is returned instead.
func (s *Service) UploadMatrix(ctx context.Context, upload MatrixUpload) (fleet.MatrixVersion, error) {
	const longestName = 200
	v := fleet.MatrixVersion{DepotID: upload.DepotID, Name: cmp.Or(upload.Name, upload.Distances.Name), Source: fleet.FromFile}
	if utf8.RuneCountInString(v.Name) > longestName {
		var faults fleet.Invalid
		faults.Add("name", "The name is longer than %d characters. Give a shorter one.", longestName)
		return fleet.MatrixVersion{}, faults
	}
	var err error
	if upload.Options.Places, err = depotPlaces(ctx, s.db, upload.DepotID); err != nil {
		return fleet.MatrixVersion{}, err
	}
	bases, err := s.db.AllBases(ctx, upload.DepotID)
	if err != nil {
		return fleet.MatrixVersion{}, err
	}
	upload.Options.OnlyLabelled = min(len(fleet.BasesInUse(bases)), len(upload.Options.Places)-1)
	release, err := s.holdWholeMatrix(ctx)
	if err != nil {
		return fleet.MatrixVersion{}, err
	}
	defer release()

	var m fleet.Matrix
	if m, v.Notes, err = upload.read(); err != nil {
		return fleet.MatrixVersion{}, err
	}
	id, repeated, err := saving{version: v, matrix: &m}.store(ctx, s.db)
	if err != nil {
		return fleet.MatrixVersion{}, err
	}
	v, err = s.Report(ctx, id)
	v.Repeated = repeated
	return v, err
}

func (u MatrixUpload) read() (fleet.Matrix, []fleet.Note, error) {
	m, notes, err := matrixfile.Read(u.Distances.Name, u.Distances.Body, u.Options)
	if err != nil || u.Times == nil {
		return m, notes, err
	}
	times, err := u.Times()
	if err != nil || times == nil {
		return m, notes, err
	}
	options := u.Options
	options.Sheet = u.TimesSheet
	more, err := matrixfile.ReadTimes(&m, times.Name, times.Body, options)
	return m, append(notes, more...), err
}
