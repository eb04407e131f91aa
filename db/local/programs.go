package local

import (
	"cmp"
	"context"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"runtime"
	"strconv"
)

// oldestMajor is the oldest Postgres that a new data folder is made with.
const oldestMajor = 14

// usualPlaces are where packages put Postgres's programs, mostly off the PATH.
var usualPlaces = []string{
	"/usr/lib/postgresql/*/bin", "/usr/pgsql-*/bin", "/usr/libexec/postgresql*", "/usr/local/pgsql/bin",
	"/opt/homebrew/opt/postgresql*/bin", "/usr/local/opt/postgresql*/bin",
	"/Applications/Postgres.app/Contents/Versions/*/bin", `C:\Program Files\PostgreSQL\*\bin`,
}

// findPrograms returns the folder of a Postgres of the given major version, or of the newest if none is given.
func findPrograms(ctx context.Context, config Config, major string) (string, error) {
	if dir := os.Getenv("FLEETPLAN_POSTGRES_BIN"); dir != "" {
		return dir, checkNamed(ctx, dir, major)
	}
	installed := candidates(config.Dir)
	if dir := pick(ctx, installed, major); dir != "" {
		return dir, nil
	}
	missing := "Postgres is not installed"
	if major != "" {
		missing = fmt.Sprintf("the data folder %s needs Postgres %s, which is not installed", config.Dir, major)
		if other := pick(ctx, installed, ""); other != "" {
			config.Logger.Warn(upgradeAdvice(config.Dir, major, majorVersion(ctx, other)))
		}
	}
	if !config.Disposable {
		config.Logger.Info("downloading Postgres, once")
		dir, err := configuredMirror().download(ctx, downloadsDir(config.Dir), cmp.Or(major, defaultMajor))
		if err == nil {
			return dir, nil
		}
		missing += fmt.Sprintf(", and downloading it failed (%v)", err)
	}
	return "", notInstalled(missing, major)
}

// checkNamed refuses a folder that does not fit. A download could not help, since the folder would be chosen again.
func checkNamed(ctx context.Context, dir, major string) error {
	if pick(ctx, []string{dir}, major) != "" {
		return nil
	}
	holds := "no working Postgres"
	if found := majorVersion(ctx, dir); found != 0 {
		holds = fmt.Sprintf("Postgres %d", found)
	}
	return notInstalled(fmt.Sprintf("FLEETPLAN_POSTGRES_BIN names %s, which holds %s. Correct or unset it: the data folder needs Postgres %s",
		dir, holds, cmp.Or(major, fmt.Sprintf("%d or later", oldestMajor))), major)
}

func notInstalled(cause, major string) error {
	return fmt.Errorf("%s.\nInstall it with: %s\nOr set DATABASE_URL to a Postgres that runs elsewhere", cause, installCommand(major))
}

func upgradeAdvice(dataDir, major string, installed int) string {
	return fmt.Sprintf("the data folder %s needs Postgres %s, and this system has %d. Your data is unharmed. "+
		"Install Postgres %[2]s beside it (%[4]s), or let Fleetplan download it. "+
		"To move the data to Postgres %[3]d after that, run 'fleetplan backup FILE' and then 'fleetplan restore FILE --data-dir NEW'",
		dataDir, major, installed, installCommand(major))
}

func candidates(dataDir string) []string {
	var dirs []string
	if path, err := exec.LookPath("postgres"); err == nil {
		if path, err = filepath.EvalSymlinks(path); err == nil {
			dirs = append(dirs, filepath.Dir(path))
		}
	}
	for _, pattern := range append(usualPlaces, filepath.Join(downloadsDir(dataDir), "*", "bin")) {
		matches, _ := filepath.Glob(pattern)
		dirs = append(dirs, matches...)
	}
	return dirs
}

func pick(ctx context.Context, dirs []string, major string) string {
	best, bestMajor := "", oldestMajor-1
	for _, dir := range dirs {
		found := majorVersion(ctx, dir)
		if strconv.Itoa(found) == major {
			return dir
		}
		if major == "" && found > bestMajor {
			best, bestMajor = dir, found
		}
	}
	return best
}

var versionLine = regexp.MustCompile(`\(PostgreSQL\) (\d+)`)

// majorVersion returns 0 for a folder without a working server, such as one with only the client programs.
func majorVersion(ctx context.Context, dir string) int {
	for _, program := range []string{"initdb", "pg_ctl"} {
		if _, err := exec.LookPath(filepath.Join(dir, program)); err != nil {
			return 0
		}
	}
	output, _ := exec.CommandContext(ctx, filepath.Join(dir, "postgres"), "--version").Output()
	match := versionLine.FindSubmatch(output)
	if match == nil {
		return 0
	}
	major, _ := strconv.Atoi(string(match[1]))
	return major
}

func installCommand(major string) string {
	has := func(program string) bool {
		_, err := exec.LookPath(program)
		return err == nil
	}
	switch {
	case runtime.GOOS == "darwin":
		return "brew install postgresql@" + cmp.Or(major, defaultMajor)
	case runtime.GOOS == "windows":
		return "winget install PostgreSQL.PostgreSQL." + cmp.Or(major, defaultMajor)
	case has("dnf"):
		return "sudo dnf install postgresql" + major + "-server"
	case has("apk"):
		return "sudo apk add postgresql" + major
	case has("pacman"):
		return "sudo pacman -S postgresql"
	case major != "":
		return "sudo apt-get install postgresql-" + major
	default:
		return "sudo apt-get install postgresql"
	}
}
