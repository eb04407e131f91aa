package local

import (
	"context"
	"fmt"
	"net"
	"net/url"
	"os"
	"path/filepath"
	"strings"
)

const (
	socketName = ".s.PGSQL.5432"

	// maxSocketPath is the limit of macOS. Linux allows four bytes more.
	maxSocketPath = 103
)

// A socket is a client's way to the Unix socket in a cluster's folder.
type socket struct {
	dir string

	// temporary is the folder of a link to the cluster, made when the real path cannot be dialled.
	temporary string
}

func socketIn(dir string) (socket, error) {
	// A comma would be read as a list of hosts.
	if len(filepath.Join(dir, socketName)) <= maxSocketPath && !strings.Contains(dir, ",") {
		return socket{dir: dir}, nil
	}
	temporary, err := os.MkdirTemp("", "fleetplan")
	if err != nil {
		return socket{}, fmt.Errorf("make a short path to the database's socket: %w", err)
	}
	s := socket{dir: filepath.Join(temporary, "db"), temporary: temporary}
	if err := os.Symlink(dir, s.dir); err != nil {
		_ = s.close()
		return socket{}, fmt.Errorf("make a short path to the database's socket: %w. Choose a shorter --data-dir", err)
	}
	return s, nil
}

func (s socket) url() string {
	// Postgres's address syntax does not read a plus as a space.
	host := strings.ReplaceAll(url.QueryEscape(s.dir), "+", "%20")
	return "postgres:///postgres?user=" + superuser + "&port=5432&sslmode=disable&host=" + host
}

func (s socket) listening(ctx context.Context) bool {
	conn, err := new(net.Dialer).DialContext(ctx, "unix", filepath.Join(s.dir, socketName))
	return err == nil && conn.Close() == nil
}

func (s socket) close() error { return os.RemoveAll(s.temporary) }
