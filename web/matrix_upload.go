package web

import (
	"errors"
	"io"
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
	body := &streamedForm{form: &form{ui.NewForm()}}
	var v fleet.MatrixVersion
	upload, err := body.matrix(c.Request(), depotID)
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

func (f *streamedForm) matrix(request *http.Request, depotID int64) (distances.MatrixUpload, error) {
	file, err := f.firstFile(request, roads.FieldMatrix, "Choose the file with the distances.")
	if err != nil {
		return distances.MatrixUpload{}, err
	}
	return distances.MatrixUpload{
		DepotID: depotID,
		Name:    f.text("name"),
		Options: matrixfile.Options{
			Unit:       fleet.Unit(f.text(matrixfile.FieldUnit)),
			TimeUnit:   matrixfile.TimeUnit(f.text(matrixfile.FieldTimeUnit)),
			Decimal:    sheet.MarkNamed(f.text(matrixfile.FieldDecimal)),
			Sheet:      f.text("sheet"),
			Transposed: f.checked("transposed"),
		},
		Distances:  *file,
		Times:      f.times,
		TimesSheet: f.text("times_sheet"),
	}, nil
}

func (f *streamedForm) times() (*distances.MatrixFile, error) {
	fields := len(f.Values)
	_, file, err := f.nextFile()
	if err == nil && len(f.Values) > fields {
		return nil, fleet.Invalid{{Message: "A field came after the file, too late to be heeded. Send the fields first."}}
	}
	return file, err
}
