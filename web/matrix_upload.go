package web

import (
	"errors"
	"io"
	"mime/multipart"
	"net/http"

	"github.com/labstack/echo/v4"

	"github.com/fleetplan/fleetplan/internal/distances"
	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/roads"
	"github.com/fleetplan/fleetplan/internal/roads/matrixfile"
	"github.com/fleetplan/fleetplan/internal/sheet"
	"github.com/fleetplan/fleetplan/views"
	"github.com/fleetplan/fleetplan/views/ui"
)

func (s *server) uploadMatrix(c echo.Context) error {
	depotID, err := pathID(c, "id")
	if err != nil {
		return err
	}
	body := &matrixBody{form: &form{ui.NewForm()}}
	var v fleet.MatrixVersion
	upload, err := body.open(c.Request(), depotID)
	if err == nil {
		v, err = s.Distances.UploadMatrix(c.Request().Context(), upload)
	}
	if errors.Is(err, io.ErrUnexpectedEOF) {
		err = errBrokenUpload
	}
	if body.rejected(err) {
		// A browser that is still sending shows a broken connection in place of the answer.
		_, _ = io.Copy(io.Discard, c.Request().Body)
		return s.renderMatrices(c, http.StatusUnprocessableEntity, views.MatricesPage{Upload: body.Form})
	}
	if err != nil {
		return err
	}
	return leadOn(c, v)
}

var errBrokenUpload = fleet.Invalid{{Message: "The form did not arrive whole. Send it again."}}

// A matrixBody reads the upload form as a stream, so that its files are never held in memory.
// The fields say how to read the files, and so must come first, as they do on the page.
type matrixBody struct {
	*form
	parts *multipart.Reader
}

func (b *matrixBody) open(request *http.Request, depotID int64) (distances.MatrixUpload, error) {
	var err error
	if b.parts, err = request.MultipartReader(); err != nil {
		return distances.MatrixUpload{}, errBrokenUpload
	}
	field, file, err := b.nextFile()
	if err != nil {
		return distances.MatrixUpload{}, err
	}
	if field != roads.FieldMatrix {
		return distances.MatrixUpload{}, fleet.Invalid{{Field: roads.FieldMatrix, Message: "Choose the file with the distances."}}
	}
	return distances.MatrixUpload{
		DepotID: depotID,
		Name:    b.text("name"),
		Options: matrixfile.Options{
			Unit:       fleet.Unit(b.text(matrixfile.FieldUnit)),
			TimeUnit:   matrixfile.TimeUnit(b.text(matrixfile.FieldTimeUnit)),
			Decimal:    sheet.MarkNamed(b.text(matrixfile.FieldDecimal)),
			Sheet:      b.text("sheet"),
			Transposed: b.checked("transposed"),
		},
		Distances:  *file,
		Times:      b.times,
		TimesSheet: b.text("times_sheet"),
	}, nil
}

func (b *matrixBody) times() (*distances.MatrixFile, error) {
	fields := len(b.Values)
	_, file, err := b.nextFile()
	if err == nil && len(b.Values) > fields {
		return nil, fleet.Invalid{{Message: "A field came after the file, too late to be heeded. Send the fields first."}}
	}
	return file, err
}

// nextFile reads fields up to the next file that was chosen. At the end of the form it returns none.
func (b *matrixBody) nextFile() (field string, file *distances.MatrixFile, err error) {
	const mostParts, longestField = 50, 4 << 10
	for range mostParts {
		part, err := b.parts.NextPart()
		switch {
		case err == io.EOF: //nolint:errorlint // A wrapped EOF is a form that broke off.
			return "", nil, nil
		case err != nil:
			return "", nil, brokenUnlessTooLarge(err)
		case part.FileName() != "":
			return part.FormName(), &distances.MatrixFile{Name: fleet.Storable(part.FileName()), Body: part}, nil
		}
		text, err := io.ReadAll(io.LimitReader(part, longestField))
		if err != nil {
			return "", nil, brokenUnlessTooLarge(err)
		}
		// A file input left empty arrives as an empty field.
		if len(text) > 0 || part.FormName() == matrixfile.FieldUnit {
			b.Values.Set(part.FormName(), fleet.Storable(string(text)))
		}
	}
	return "", nil, errBrokenUpload
}

func brokenUnlessTooLarge(err error) error {
	if _, tooLarge := errors.AsType[*http.MaxBytesError](err); tooLarge {
		return err
	}
	return errBrokenUpload
}
