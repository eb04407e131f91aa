//go:build !linux

package main

import (
	"errors"
	"os"
)

func createUnnamed(string) (file *os.File, name func() error, err error) {
	return nil, nil, errors.ErrUnsupported
}
