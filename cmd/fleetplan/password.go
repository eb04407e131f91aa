package main

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"os"
	"strings"

	"github.com/spf13/cobra"
	"golang.org/x/term"

	"github.com/fleetplan/fleetplan/internal/fleet"
)

// readPassword asks twice on a terminal, and otherwise reads a line. There is no flag for a
// password, since other users and the shell's history would see it.
func readPassword(cmd *cobra.Command) (string, error) {
	if in, ok := cmd.InOrStdin().(*os.File); ok && term.IsTerminal(int(in.Fd())) {
		return askPassword(in, cmd.ErrOrStderr())
	}
	const enough = 4 << 10
	line, err := bufio.NewReader(io.LimitReader(cmd.InOrStdin(), enough)).ReadString('\n')
	if err != nil && !errors.Is(err, io.EOF) {
		return "", err
	}
	// Windows editors begin a file with a byte order mark, which nobody could type at sign-in.
	password := strings.TrimRight(strings.TrimPrefix(line, "\uFEFF"), "\r\n")
	if password == "" {
		return "", fleet.Invalid{{Message: "standard input holds no password. Give it as the first line, or run this on a terminal to be asked"}}
	}
	return password, nil
}

// askPassword uses raw mode, in which Ctrl-C is read as a key. As a signal it would leave the terminal without echo.
func askPassword(in *os.File, out io.Writer) (password string, err error) {
	state, err := term.MakeRaw(int(in.Fd()))
	if err != nil {
		return "", err
	}
	defer func() { err = errors.Join(err, term.Restore(int(in.Fd()), state)) }()

	terminal := term.NewTerminal(struct {
		io.Reader
		io.Writer
	}{in, out}, "")
	var typed [2]string
	for i, prompt := range []string{fmt.Sprintf("Password (at least %d characters): ", fleet.MinPasswordLength), "Password again: "} {
		if typed[i], err = terminal.ReadPassword(prompt); errors.Is(err, io.EOF) {
			return "", errors.New("cancelled, so nothing was changed")
		} else if err != nil {
			return "", err
		}
	}
	if typed[0] != typed[1] {
		return "", fleet.Invalid{{Message: "the two passwords differ, so nothing was changed. Try again"}}
	}
	return typed[0], nil
}
