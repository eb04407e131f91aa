package dbtest

import (
	"context"
	"os/exec"
)

// janitor waits for the end of its input, stops the Postgres in a data folder, and removes the folder.
const janitor = `
trap '' INT TERM HUP
read -r _
pid=$(head -n 1 "$1/postgres/postmaster.pid") && kill -QUIT "$pid"
for _ in $(seq 100); do [ -e "$1/postgres/postmaster.pid" ] && sleep 0.1; done
rm -rf "$1"
`

// removeAfterExit cleans up however the process ends. A TestMain would miss a panic, a timeout and a kill.
func removeAfterExit(dir string) error {
	cmd := exec.CommandContext(context.Background(), "sh", "-c", janitor, "janitor", dir)
	if _, err := cmd.StdinPipe(); err != nil {
		return err
	}
	if err := cmd.Start(); err != nil {
		return err
	}
	// Waiting keeps the janitor's input from the garbage collector, so that only the end of the process closes it.
	go func() { _ = cmd.Wait() }()
	return nil
}
