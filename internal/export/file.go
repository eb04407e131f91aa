package export

import (
	"fmt"
	"io"

	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/sheet"
)

// A Format is a kind of file that routes can be written as.
type Format string

// The formats.
const (
	CSV         Format = "csv"
	EuropeanCSV Format = "csv-european"
	XLSX        Format = "xlsx"
	GPX         Format = "gpx"
	GeoJSON     Format = "geojson"
)

// CSVType is the content type of either kind of CSV.
const CSVType = "text/csv; charset=utf-8"

// XLSXType is the media type of a workbook.
const XLSXType = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"

// A File is ready to be sent. Its name holds users' text, which whoever saves or sends it must make safe.
type File struct {
	Name, ContentType string
	Write             func(io.Writer) error
}

// File returns the routes as a file with this name and the format's extension. If the format cannot hold them,
// it says so now, before anything is sent.
func (r Routes) File(name string, format Format) (File, error) {
	if (format == GPX || format == GeoJSON) && !r.hasPositions() {
		return File{}, errNoPositions()
	}
	switch format {
	case CSV:
		return File{name + ".csv", CSVType, func(w io.Writer) error { return r.CSV(w, sheet.Plain) }}, nil
	case EuropeanCSV:
		return File{name + ".csv", CSVType, func(w io.Writer) error { return r.CSV(w, sheet.European) }}, nil
	case XLSX:
		return File{name + ".xlsx", XLSXType, r.XLSX}, nil
	case GPX:
		return File{name + ".gpx", "application/gpx+xml", r.GPX}, nil
	case GeoJSON:
		return File{name + ".geojson", "application/geo+json", r.GeoJSON}, nil
	}
	return File{}, fleet.Invalid{{Field: "format", Message: fmt.Sprintf("%q is not a format. Choose csv, csv-european, xlsx, gpx or geojson.", format)}}
}
