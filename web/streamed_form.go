package web

import (
	"errors"
	"io"
	"mime/multipart"
	"net/http"

	"github.com/fleetplan/fleetplan/internal/distances"
	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/roads/matrixfile"
)

var errBrokenUpload = fleet.Invalid{{Message: "The form did not arrive whole. Send it again."}}

// A streamedForm reads a form with files as a stream, so that its files are never held in memory.
// The fields say how to read the files, and so must come first, as they do on the page.
type streamedForm struct {
	*form
	parts *multipart.Reader
}

// firstFile reads the fields, and the file that must follow them. Missing is the fault of a form without that file.
func (f *streamedForm) firstFile(request *http.Request, field, missing string) (file *distances.MatrixFile, err error) {
	if f.parts, err = request.MultipartReader(); err != nil {
		return nil, errBrokenUpload
	}
	found, file, err := f.nextFile()
	if err == nil && found != field {
		return nil, fleet.Invalid{{Field: field, Message: missing}}
	}
	return file, err
}

// nextFile reads fields up to the next file that was chosen. At the end of the form it returns none.
func (f *streamedForm) nextFile() (field string, file *distances.MatrixFile, err error) {
	const mostParts, longestField = 50, 4 << 10
	for range mostParts {
		part, err := f.parts.NextPart()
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
			f.Values.Set(part.FormName(), fleet.Storable(string(text)))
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
