package local

import (
	"os"
	"os/exec"
	"syscall"
)

// attach ties cmd to its folder and to the life of this process.
func (a account) attach(cmd *exec.Cmd, folder string) (release func(), err error) {
	cmd.SysProcAttr.Pdeathsig = syscall.SIGINT
	if a.credential == nil {
		cmd.Env = append(os.Environ(), "PGDATA="+folder)
		return func() {}, nil
	}
	// The account may be barred from the folder's parents, as from root's home. An open descriptor
	// takes it straight to its own folder, and no permission has to be widened.
	open, err := os.Open(folder)
	if err != nil {
		return nil, err
	}
	cmd.ExtraFiles = []*os.File{open}
	cmd.Env = append(os.Environ(), "PGDATA=/proc/self/fd/3")
	return func() { _ = open.Close() }, nil
}
