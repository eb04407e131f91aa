package web

import (
	"errors"
	"io"
	"net/http"
	"strings"

	"github.com/labstack/echo/v4"

	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/imports"
	"github.com/fleetplan/fleetplan/internal/sheet"
	"github.com/fleetplan/fleetplan/views"
	"github.com/fleetplan/fleetplan/views/ui"
	"github.com/fleetplan/fleetplan/views/urls"
)

// pastedRows stands where a file's name would, in messages.
const pastedRows = "Pasted rows"

func (s *server) newImport(c echo.Context) error {
	f := readForm(c)
	if after := f.id("after"); after != 0 {
		// Pasted rows exist nowhere else, so they come back to be mended. An upload that has expired brings none.
		if upload, _, err := s.Imports.Preview(c.Request().Context(), after); err == nil && upload.FileName == pastedRows {
			f.Values.Set("rows", string(upload.Content))
		}
	}
	return s.renderImportUpload(c, http.StatusOK, f)
}

func (s *server) createImport(c echo.Context) error {
	_, err := c.MultipartForm()
	if _, tooLarge := errors.AsType[*http.MaxBytesError](err); tooLarge {
		return err
	}
	f := readForm(c)
	request := imports.Request{Kind: imports.Kind(f.text("kind")), DepotID: f.id("depot")}
	request.Date, request.NewDepot.TimeZone = f.date("date"), f.text("time_zone")
	if request.FileName, request.Content, err = uploadedList(c, f); err != nil {
		return err
	}
	var id int64
	if err = f.err(); err == nil {
		id, err = s.Imports.Upload(c.Request().Context(), request)
	}
	if f.rejected(err) {
		return s.renderImportUpload(c, http.StatusUnprocessableEntity, f)
	}
	if err != nil {
		return err
	}
	return redirect(c, urls.ImportPreview(id), "")
}

// uploadedList returns the chosen file or the pasted rows. Having both or neither is a fault of the form.
func uploadedList(c echo.Context, f *form) (name string, content []byte, err error) {
	header, missing := c.FormFile("file")
	switch pasted := f.text("rows") != ""; {
	case missing != nil && pasted:
		return pastedRows, []byte(f.Get("rows")), nil
	case missing != nil:
		f.Faults.Add("file", "Choose a file, or paste rows below.")
		return "", nil, nil
	case pasted:
		f.Faults.Add("rows", "There is a file and there are pasted rows. Preview again to use the rows, or clear them and choose the file again.")
		return "", nil, nil
	}
	file, err := header.Open()
	if err != nil {
		return "", nil, err
	}
	defer file.Close()
	content, err = io.ReadAll(io.LimitReader(file, sheet.MaxListBytes+1))
	return strings.TrimSpace(fleet.Storable(header.Filename)), content, err
}

func (s *server) renderImportUpload(c echo.Context, status int, f *form) error {
	kind, err := imports.ParseKind(f.text("kind"))
	if err != nil {
		return err
	}
	depots, err := s.Records.Depots(c.Request().Context())
	if err != nil {
		return err
	}
	if _, given := f.Values["depot"]; !given {
		f.Values.Set("depot", "")
	}
	// Reading the two again must not repeat their faults.
	again := form{ui.Form{Values: f.Values}}
	return render(c, status, views.ImportUpload(kind, again.id("depot"), again.date("date"), depots, f.Form))
}
