package local

import (
	"os"
	"path/filepath"
	"runtime"
)

// DefaultDir returns the data folder that the system's conventions suggest for this user.
func DefaultDir() string {
	const name = "fleetplan"
	if dir := os.Getenv("XDG_DATA_HOME"); filepath.IsAbs(dir) {
		return filepath.Join(dir, name)
	}
	home, err := os.UserHomeDir()
	switch {
	case os.Geteuid() == 0:
		return filepath.Join("/var/lib", name)
	case err != nil:
		return name + "-data"
	case runtime.GOOS == "windows":
		return filepath.Join(home, "AppData", "Local", name)
	case runtime.GOOS == "darwin":
		return filepath.Join(home, "Library", "Application Support", name)
	default:
		return filepath.Join(home, ".local", "share", name)
	}
}
