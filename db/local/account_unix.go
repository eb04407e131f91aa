//go:build unix

package local

import (
	"errors"
	"os"
	"os/exec"
	"os/user"
	"strconv"
	"syscall"
)

// An account is the system user that Postgres runs as. The zero value is the present user.
type account struct {
	credential *syscall.Credential
}

// chooseAccount picks another user for root, whom Postgres refuses.
func chooseAccount() (account, error) {
	if os.Geteuid() != 0 {
		return account{}, nil
	}
	for _, name := range []string{"postgres", "nobody"} {
		found, err := user.Lookup(name)
		if err != nil {
			continue
		}
		uid, uidErr := strconv.ParseUint(found.Uid, 10, 32)
		gid, gidErr := strconv.ParseUint(found.Gid, 10, 32)
		if uidErr == nil && gidErr == nil {
			return account{&syscall.Credential{Uid: uint32(uid), Gid: uint32(gid)}}, nil
		}
	}
	return account{}, errors.New(`the private Postgres cannot run as root, and there is no user "postgres". ` +
		"Run Fleetplan as another user, or set DATABASE_URL")
}

func (a account) own(path string) error {
	if a.credential == nil {
		return nil
	}
	return os.Chown(path, int(a.credential.Uid), int(a.credential.Gid))
}

// prepare sets cmd to run as the account on a cluster's folder. Call release when it has ended.
func (a account) prepare(cmd *exec.Cmd, folder string) (release func(), err error) {
	// In a group of its own it does not hear Ctrl-C, so it stays up while the application finishes its requests.
	cmd.SysProcAttr = &syscall.SysProcAttr{Credential: a.credential, Setpgid: true}
	cmd.Dir = "/"
	return a.attach(cmd, folder)
}

func interrupt(process *os.Process, _ string) error { return process.Signal(os.Interrupt) }
