package api

import (
	"crypto/sha256"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"mime"
	"net/http"
	"os"
	"slices"

	"github.com/labstack/echo/v4"

	"github.com/fleetplan/fleetplan/internal/fleet"
)

// The parts of a multipart body. Any other body is the main file.
const (
	mainPart  = "file"
	timesPart = "times"
)

// A receivedFile has arrived whole, and waits on disk. So a slow sender holds no transaction open,
// and a retry is known by its content before any of it is used.
type receivedFile struct {
	Digest []byte // all that a request's fingerprint takes from it

	name    string
	content *os.File
}

type receivedFiles map[string]receivedFile

// receive reads a request's files, of which the main one is required. The caller removes them, also after an error.
func receive(request *http.Request, parts ...string) (receivedFiles, error) {
	files := receivedFiles{}
	if mediaType(request) != echo.MIMEMultipartForm {
		return files, files.add(mainPart, "body", request.Body)
	}
	form, err := request.MultipartReader()
	if err != nil {
		return files, unreadable(err)
	}
	for {
		part, err := form.NextPart()
		if err == io.EOF { // A wrapped EOF is a body that broke off.
			break
		}
		if err != nil {
			return files, unreadable(err)
		}
		name := part.FormName()
		if _, twice := files[name]; twice || !slices.Contains(parts, name) {
			return files, fleet.Invalid{{Field: name, Message: fmt.Sprintf("The body takes the parts %q, each once. Options go in the query.", parts)}}
		}
		if err := files.add(name, fleet.Storable(part.FileName()), part); err != nil {
			return files, err
		}
	}
	if _, ok := files[mainPart]; !ok {
		return files, fleet.Invalid{{Field: mainPart, Message: "The body lacks this part."}}
	}
	return files, nil
}

func (f receivedFiles) add(part, name string, body io.Reader) error {
	content, err := os.CreateTemp("", "fleetplan-upload-")
	if err != nil {
		return err
	}
	// Where an open file can be removed, doing so now leaves no addresses behind after a crash.
	_ = os.Remove(content.Name())
	digest := sha256.New()
	_, err = io.Copy(io.MultiWriter(content, digest), body)
	f[part] = receivedFile{Digest: digest.Sum(nil), name: name, content: content}
	if err != nil {
		return unreadable(err)
	}
	_, err = content.Seek(0, io.SeekStart)
	return err
}

func (f receivedFiles) remove() {
	for _, file := range f {
		_ = file.content.Close()
		_ = os.Remove(file.content.Name())
	}
}

// unreadable blames the sender for a failed read, unless the limit or the disk is the cause.
func unreadable(err error) error {
	_, tooLarge := errors.AsType[*http.MaxBytesError](err)
	if _, disk := errors.AsType[*fs.PathError](err); tooLarge || disk {
		return err
	}
	return echo.NewHTTPError(http.StatusBadRequest, "The body did not arrive whole, so nothing was saved. Send it again.")
}

func mediaType(request *http.Request) string {
	name, _, _ := mime.ParseMediaType(request.Header.Get(echo.HeaderContentType))
	return name
}
