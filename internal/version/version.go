// Package version tells which build of Fleetplan is running.
package version

import "runtime/debug"

// release is set by the linker when release archives are built.
var release string

// String returns the release, or else the version that Go derived from the module or its repository.
func String() string {
	if release != "" {
		return release
	}
	if info, ok := debug.ReadBuildInfo(); ok && info.Main.Version != "" && info.Main.Version != "(devel)" {
		return info.Main.Version
	}
	return "development"
}

// Program returns the name and version that a plan records of what made it.
func Program() string { return "fleetplan " + String() }
