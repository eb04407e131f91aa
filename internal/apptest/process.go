package apptest

import (
	"bytes"
	"os"
	"os/exec"
	"regexp"
	"slices"
	"strings"
	"sync"
	"syscall"
	"testing"
)

// A Process is a real Fleetplan process that a test has started.
type Process struct {
	t      testing.TB
	cmd    *exec.Cmd
	output output
	exited chan struct{}
}

// Launch starts a command, and stops it when the test ends. It gets cmd.Env on top of this process's environment,
// less whatever would point it at a developer's own data or at a tile server.
func Launch(t testing.TB, cmd *exec.Cmd) *Process {
	t.Helper()
	inherited := slices.DeleteFunc(os.Environ(), func(variable string) bool {
		return strings.HasPrefix(variable, "DATABASE_URL=") ||
			strings.HasPrefix(variable, "FLEETPLAN_") && !strings.HasPrefix(variable, "FLEETPLAN_POSTGRES_BIN=")
	})
	safe := []string{"FLEETPLAN_ADDR=127.0.0.1:0", "FLEETPLAN_TILE_URL=", "FLEETPLAN_DATA_DIR=" + t.TempDir()}
	cmd.Env = slices.Concat(inherited, safe, cmd.Env)

	p := &Process{t: t, cmd: cmd, exited: make(chan struct{})}
	cmd.Stderr = &p.output
	if cmd.Stdout == nil {
		cmd.Stdout = &p.output
	}
	if err := cmd.Start(); err != nil {
		t.Fatal(err)
	}
	go func() {
		defer close(p.exited)
		_ = cmd.Wait() // Wait reads the exit code.
	}()
	t.Cleanup(func() {
		p.Signal(syscall.SIGTERM)
		p.Wait()
		if t.Failed() {
			t.Logf("%q wrote:\n%s", cmd.Args[1:], p.Output())
		}
	})
	return p
}

// Output returns what the process has written so far.
func (p *Process) Output() string { return p.output.String() }

// Await waits for the process to write something that a pattern matches, and returns the match and its groups.
func (p *Process) Await(pattern string) (match []string) {
	p.t.Helper()
	expression := regexp.MustCompile(pattern)
	Eventually(p.t, "the output "+pattern, func() bool {
		ended := p.hasExited()
		if match = expression.FindStringSubmatch(p.Output()); match == nil && ended {
			p.t.Fatalf("the process ended without writing %s", pattern)
		}
		return match != nil
	})
	return match
}

// Client waits for a server to tell its address, and returns a visitor of it.
func (p *Process) Client() *Client {
	p.t.Helper()
	return NewClient(p.t, p.Await(`is running.* at (http://[^/\s]+)\S*\n`)[1])
}

// Signal sends a signal, unless the process has ended.
func (p *Process) Signal(signal os.Signal) { _ = p.cmd.Process.Signal(signal) }

// Wait waits for the process to end and returns its exit code.
func (p *Process) Wait() int {
	p.t.Helper()
	defer p.Signal(os.Kill)
	Eventually(p.t, "the process to end", p.hasExited)
	return p.cmd.ProcessState.ExitCode()
}

// Expect waits for the process to end, and ends the test unless it had this exit code and wrote each of the texts.
func (p *Process) Expect(code int, texts ...string) {
	p.t.Helper()
	if got := p.Wait(); got != code {
		p.t.Fatalf("the exit code is %d, want %d", got, code)
	}
	for _, text := range texts {
		if !strings.Contains(p.Output(), text) {
			p.t.Fatalf("the output lacks %q", text)
		}
	}
}

func (p *Process) hasExited() bool {
	select {
	case <-p.exited:
		return true
	default:
		return false
	}
}

// output is a buffer that can be read while a process writes to it.
type output struct {
	mu     sync.Mutex
	buffer bytes.Buffer
}

func (o *output) Write(p []byte) (int, error) {
	o.mu.Lock()
	defer o.mu.Unlock()
	return o.buffer.Write(p)
}

func (o *output) String() string {
	o.mu.Lock()
	defer o.mu.Unlock()
	return o.buffer.String()
}
