package local

import (
	"cmp"
	"fmt"
	"io"
	"os"
	"path/filepath"

	embedded "github.com/fergusstrange/embedded-postgres"
)

const defaultMajor = "17"

var releases = map[string]embedded.PostgresVersion{
	"14": embedded.V14, "15": embedded.V15, "16": embedded.V16, "17": embedded.V17, "18": embedded.V18,
}

// downloadsDir is where downloaded programs are kept. Root's go where the account that runs them can reach them.
func downloadsDir(dataDir string) string {
	if os.Geteuid() == 0 {
		return "/var/cache/fleetplan"
	}
	return filepath.Join(dataDir, "programs")
}

// download fetches a build of Postgres into dir and returns the folder of its programs.
// An empty mirror means the library's own source.
func download(dir, major, mirror string) (string, error) {
	major = cmp.Or(major, defaultMajor)
	release, ok := releases[major]
	if !ok {
		return "", fmt.Errorf("no build of Postgres %s is known", major)
	}
	if err := os.MkdirAll(dir, 0o755); err != nil {
		return "", err
	}
	scratch, err := os.MkdirTemp(dir, ".download")
	if err != nil {
		return "", err
	}
	defer os.RemoveAll(scratch)

	// The library downloads only as a step of starting a server, and wipes a data folder that it does not like.
	// So it gets a scratch folder, and an encoding that makes it give up once the programs are unpacked.
	unpacked := filepath.Join(scratch, "unpacked")
	config := embedded.DefaultConfig().Version(release).Port(0).Encoding("none").Logger(io.Discard).
		CachePath(scratch).RuntimePath(filepath.Join(scratch, "run")).BinariesPath(unpacked)
	if mirror != "" {
		config = config.BinaryRepositoryURL(mirror)
	}
	cause := embedded.NewDatabase(config).Start()
	if _, err := os.Stat(filepath.Join(unpacked, "bin")); err != nil {
		return "", cmp.Or(cause, err)
	}
	target := filepath.Join(dir, major)
	return filepath.Join(target, "bin"), os.Rename(unpacked, target)
}
