package local

import (
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"syscall"
)

// An account is the system user that Postgres runs as, which on Windows is always the present one.
type account struct{}

func chooseAccount() (account, error) { return account{}, nil }

func (account) own(string) error { return nil }

// prepare sets cmd to run on a cluster's folder. Call release when it has ended.
func (account) prepare(cmd *exec.Cmd, folder string) (release func(), err error) {
	// In a group of its own it does not hear Ctrl-C, so it stays up while the application finishes its requests.
	cmd.SysProcAttr = &syscall.SysProcAttr{CreationFlags: syscall.CREATE_NEW_PROCESS_GROUP}
	cmd.Env = append(os.Environ(), "PGDATA="+folder)
	return func() {}, nil
}

// interrupt goes through pg_ctl, because Postgres emulates signals on Windows.
func interrupt(process *os.Process, programs string) error {
	return exec.Command(filepath.Join(programs, "pg_ctl"), "kill", "INT", strconv.Itoa(process.Pid)).Run()
}
