package main

import (
	"fmt"
	"os"
	"path/filepath"

	"golang.org/x/sys/unix"
)

// createUnnamed opens a file that no folder lists until name gives it the path.
func createUnnamed(path string) (file *os.File, name func() error, err error) {
	const descriptors = "/proc/self/fd"
	if _, err := os.Stat(descriptors); err != nil {
		return nil, nil, err
	}
	file, err = os.OpenFile(filepath.Dir(path), os.O_WRONLY|unix.O_TMPFILE, 0o600)
	return file, func() error {
		err := unix.Linkat(unix.AT_FDCWD, fmt.Sprintf("%s/%d", descriptors, file.Fd()), unix.AT_FDCWD, path, unix.AT_SYMLINK_FOLLOW)
		if err != nil {
			return fmt.Errorf("%s cannot be written: %w", path, err)
		}
		return nil
	}, err
}
