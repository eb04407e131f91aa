package matrixfile

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"

	"github.com/fleetplan/fleetplan/internal/sheet"
)

// maxValueBytes bounds what is decoded at once: a row of Google's, spaced out, for the most places.
const maxValueBytes = 4 << 20

var (
	errShape    = errors.New("unknown shape")
	errTooLarge = errors.New("file too large")
	errTooLong  = errors.New("value too long")
)

// A budget limits a whole file, and each value in it, which a json.Decoder would buffer whatever its size.
type budget struct {
	source       io.Reader
	total, value int64
}

func (b *budget) Read(p []byte) (int, error) {
	n, err := b.source.Read(p)
	b.total, b.value = b.total+int64(n), b.value+int64(n)
	switch {
	case b.total > sheet.MaxFileBytes:
		return 0, errTooLarge
	case b.value > 2*maxValueBytes: // the decoder reads ahead by as much as it holds
		return 0, errTooLong
	}
	return n, err
}

func (p *reply) token() (json.Token, error) {
	p.source.value = 0
	return p.decoder.Token()
}

func (p *reply) decode(value any) error {
	p.source.value = 0
	return p.decoder.Decode(value)
}

// readArray calls read for each element of the array that comes next. It takes null for an empty one.
func (p *reply) readArray(read func() error) error {
	switch opening, err := p.token(); {
	case err != nil || opening == nil:
		return err
	case opening != json.Delim('['):
		return errShape
	}
	return p.readRest(read)
}

// readRest calls read until the open array or object ends.
func (p *reply) readRest(read func() error) error {
	const mostDepth = 4
	if p.depth++; p.depth > mostDepth {
		return errShape
	}
	defer func() { p.depth-- }()
	for p.decoder.More() {
		if err := read(); err != nil {
			return err
		}
	}
	_, err := p.token()
	return err
}

// explain words the errors that are the file's fault.
func (p *reply) explain(err error) error {
	if syntax, ok := errors.AsType[*json.SyntaxError](err); ok {
		return p.fault(0, "the JSON is broken near byte %d: %v. Save the service's reply again, unchanged.", p.decoder.InputOffset(), syntax)
	}
	if mismatch, ok := errors.AsType[*json.UnmarshalTypeError](err); ok {
		return p.fault(0, "before byte %d the JSON has the %.40s, which does not belong there. "+
			"A cell is a number, or null if there is no road.", p.decoder.InputOffset(), mismatch.Value)
	}
	switch {
	case errors.Is(err, io.EOF), errors.Is(err, io.ErrUnexpectedEOF):
		return p.fault(0, "the JSON breaks off before its end. Save the service's reply again, whole.")
	case errors.Is(err, errTooLarge):
		return p.fault(0, "the file is larger than the limit of %d MB.", sheet.MaxFileBytes>>20)
	case errors.Is(err, errTooLong):
		return p.fault(0, "one row or value of the JSON is longer than the limit of %d MB.", maxValueBytes>>20)
	case errors.Is(err, errShape):
		return p.fault(0, "this JSON holds no matrix that is known here%s. Use a matrix reply of OSRM, Valhalla, "+
			"openrouteservice, GraphHopper or Google.", quotedAside(p.message))
	}
	return err
}

func quotedAside(message string) string {
	if message == "" {
		return ""
	}
	return fmt.Sprintf(", but the message %.200q", message)
}
