//go:build unix && !linux

package local

import (
	"os"
	"os/exec"
	"path/filepath"
)

// attach ties cmd to its folder.
func (a account) attach(cmd *exec.Cmd, folder string) (release func(), err error) {
	cmd.Env = append(os.Environ(), "PGDATA="+folder)
	if a.credential != nil {
		// The account must be able to pass through the data folder to its own.
		err = os.Chmod(filepath.Dir(folder), 0o711)
	}
	return func() {}, err
}
