package offline

import (
	"errors"
	"fmt"
	"io/fs"
	"os"

	"github.com/fleetplan/fleetplan/internal/fleet"
)

func invalid(format string, args ...any) error {
	return fleet.Invalid{{Message: fmt.Sprintf(format, args...)}}
}

// withFlags adds to each fault the flag that settles it, by the fault's field.
func withFlags(err error, flags map[string]string) error {
	faults, ok := errors.AsType[fleet.Invalid](err)
	if !ok {
		return err
	}
	for i, fault := range faults {
		if flag, ok := flags[fault.Field]; ok {
			faults[i].Message += " (Use " + flag + ".)"
		}
	}
	return faults
}

// readFile calls read with an open file. A file that cannot be opened is bad input.
func readFile(path string, read func(*os.File) error) error {
	file, err := os.Open(path) //nolint:gosec // The user names the files to read.
	if failure, ok := errors.AsType[*fs.PathError](err); ok {
		return fleet.Invalid{{File: path, Message: failure.Err.Error()}}
	}
	if err != nil {
		return err
	}
	defer file.Close()
	if info, err := file.Stat(); err == nil && info.IsDir() {
		return fleet.Invalid{{File: path, Message: "this is a folder; name a file"}}
	}
	return read(file)
}
