package dbtest

import (
	"io"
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

// lifeline is the janitor's input. It is held here so that only the end of the process closes it.
var lifeline io.Closer

// removeAfterExit cleans up however the process ends. A TestMain would miss a panic, a timeout and a kill.
func removeAfterExit(dir string) error {
	cmd := exec.Command("sh", "-c", janitor, "janitor", dir)
	var err error
	if lifeline, err = cmd.StdinPipe(); err != nil {
		return err
	}
	return cmd.Start()
}
