package main

import (
	"errors"
	"fmt"
	"io"
	"os"
)

// createWhole writes a new file that only its owner can read, and that has its name only once it is complete.
// Where the system allows, it has no name until then, so that a killed process leaves nothing behind.
func createWhole(path string, write func(io.Writer) error) error {
	if _, err := os.Lstat(path); err == nil {
		return usageError{fmt.Errorf("%s exists already. Choose another name", path)}
	}
	draft, name, err := createUnnamed(path)
	if err != nil {
		// What a kill leaves of this one is in plain sight, and says what it is.
		unfinished := path + ".unfinished"
		_ = os.Remove(unfinished) // If it stays, the next line says why.
		if draft, err = os.OpenFile(unfinished, os.O_CREATE|os.O_EXCL|os.O_WRONLY, 0o600); err != nil {
			return usageError{fmt.Errorf("%s cannot be written: %w", path, errors.Unwrap(err))}
		}
		defer os.Remove(unfinished)
		name = func() error {
			if err := draft.Close(); err != nil {
				return err
			}
			return os.Rename(unfinished, path)
		}
	}
	defer draft.Close()
	if err := errors.Join(write(draft), draft.Sync()); err != nil {
		return err
	}
	return name()
}
