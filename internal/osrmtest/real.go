package osrmtest

import (
	"bufio"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"sync"
	"testing"
	"time"
)

// PlainProfile drives every way at 36 km/h and knows only one-way streets. Where OSRM's own profiles lie depends on its package.
const PlainProfile = `
api_version = 4

local function drive(_, way, result)
  result.forward_mode, result.forward_speed = mode.driving, 36
  if way:get_value_by_key("oneway") ~= "yes" then
    result.backward_mode, result.backward_speed = mode.driving, 36
  end
end

return {
  setup = function() return { properties = { weight_name = "duration", continue_straight_at_waypoint = false } } end,
  process_way = drive,
}
`

// NeedReal skips a test unless OSRM's programs are on the PATH.
func NeedReal(t testing.TB) {
	t.Helper()
	for _, program := range []string{"osrm-extract", "osrm-contract", "osrm-routed"} {
		if _, err := exec.LookPath(program); err != nil {
			t.Skip(program + " is not on the PATH")
		}
	}
}

// PrepareReal has OSRM prepare an .osm.pbf file in a folder, with the profile at a path. It returns the CPU time that took.
func PrepareReal(t testing.TB, folder string, extract []byte, profile string) (cpu time.Duration) {
	t.Helper()
	if err := os.WriteFile(filepath.Join(folder, "map.osm.pbf"), extract, 0o600); err != nil {
		t.Fatal(err)
	}
	for _, line := range [][]string{{"osrm-extract", "--profile", profile, "map.osm.pbf"}, {"osrm-contract", "map.osrm"}} {
		cmd := exec.CommandContext(t.Context(), line[0], line[1:]...)
		cmd.Dir = folder
		if output, err := cmd.CombinedOutput(); err != nil {
			t.Fatalf("%s: %v\n%s", line[0], err, output)
		}
		cpu += cmd.ProcessState.UserTime() + cmd.ProcessState.SystemTime()
	}
	return cpu
}

var listening = regexp.MustCompile(`Listening on: (127\.0\.0\.1:\d+)`)

// StartReal runs osrm-routed on a prepared folder until the test ends or stop is called, which returns its CPU time.
// It listens on loopback, at a port that the system picks and that it reports itself.
func StartReal(t testing.TB, folder string, flags ...string) (url string, stop func() time.Duration) {
	t.Helper()
	cmd := exec.CommandContext(t.Context(), "osrm-routed", append(flags, "--ip", "127.0.0.1", "--port", "0", "map.osrm")...)
	cmd.Dir = folder
	log, err := cmd.StdoutPipe()
	if err == nil {
		cmd.Stderr = cmd.Stdout
		err = cmd.Start()
	}
	if err != nil {
		t.Fatal(err)
	}
	stop = sync.OnceValue(func() time.Duration {
		_ = cmd.Process.Kill()
		_ = cmd.Wait() // it was killed
		return cmd.ProcessState.UserTime() + cmd.ProcessState.SystemTime()
	})
	t.Cleanup(func() { stop() })
	var said strings.Builder
	for lines := bufio.NewScanner(log); lines.Scan(); said.WriteString(lines.Text() + "\n") {
		if match := listening.FindStringSubmatch(lines.Text()); match != nil {
			go func() { _, _ = io.Copy(io.Discard, log) }() // or its log of requests would block it
			return "http://" + match[1], stop
		}
	}
	t.Fatalf("osrm-routed ended without listening:\n%s", said.String())
	return "", nil
}
