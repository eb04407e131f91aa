package sheet

import (
	"fmt"
	"io"

	"github.com/fleetplan/fleetplan/internal/fleet"
)

// The limits of any file. They let a matrix of 5,000 stops pass, as a square or as one row per pair.
const (
	MaxFileBytes = 1 << 30
	MaxColumns   = 16_384

	maxRows          = 26_000_000
	maxUnzippedBytes = 2 << 30 // one sheet of a workbook
	maxCells         = 200_000_000
	maxRowBytes      = 1 << 20
	maxPartBytes     = 64 << 20 // a workbook's shared strings, which are held in memory
	maxIndexBytes    = 16 << 20 // its list of sheets, and its styles
	unzipRatio       = 10       // where a file has a lower limit, a sheet may unzip to this many times as much
	maxSheets        = 100
)

// The limits of a list of stops or vehicles, which is held in memory.
const (
	MaxListBytes   = 20 << 20
	MaxListRows    = 20_000
	MaxListColumns = 256
)

// refuse returns the error for a file that cannot be read on. Row 0 means the file as a whole.
func refuse(file string, row int, format string, args ...any) error {
	return fleet.Invalid{{File: file, Row: row, Message: fmt.Sprintf(format, args...)}}
}

func tooLarge(file string, limit int64) error {
	return refuse(file, 0, "the file is larger than the limit of %d MB. Remove the rows and columns that are not needed.", limit>>20)
}

// A cappedReader fails where io.LimitReader would pretend that the file had ended.
type cappedReader struct {
	source io.Reader
	left   int64
	err    error
}

func (c *cappedReader) Read(p []byte) (int, error) {
	n, err := c.source.Read(p)
	if c.left -= int64(n); c.left < 0 {
		return 0, c.err
	}
	return n, err
}
