package systemtest

import (
	"os/exec"
	"slices"
	"strings"
	"testing"
)

const module = "github.com/fleetplan/fleetplan"

// services are the packages with use cases, and the one that wires them.
var services = []string{"internal/app", "internal/access", "internal/once", "internal/records", "internal/distances", "internal/dispatch", "internal/study", "internal/streetmaps", "internal/addresses", "internal/webhooks", "internal/tracking"}

// importers names, for each layer above the plain libraries, the only packages that may import it.
// Packages that exist for tests may import anything, and nothing else may import them.
var importers = map[string][]string{
	"web":                 {"cmd"},
	"views":               {"cmd", "web", "internal/offline"},
	"internal/app":        {"cmd", "web"},
	"internal/study":      {"internal/app"},
	"internal/dispatch":   {"cmd", "web", "internal/app", "internal/study"},
	"internal/distances":  {"cmd", "web", "internal/app", "internal/study", "internal/dispatch"},
	"internal/tracking":   {"cmd", "web", "internal/app", "internal/dispatch"},
	"internal/records":    {"cmd", "web", "internal/app", "internal/dispatch"},
	"internal/streetmaps": append([]string{"cmd", "web"}, services...),
	"internal/addresses":  {"cmd", "web", "internal/app", "internal/records"},
	"internal/access":     {"cmd", "web", "internal/app"},
	"internal/webhooks":   {"cmd", "internal/app"},
	"internal/once":       {"web", "internal/app"},
	"internal/jobs":       services,
	"db":                  append([]string{"cmd", "internal/jobs"}, services...),
	"migrations":          {"db"},
}

func TestImportsPointOneWay(t *testing.T) {
	for pkg, imports := range importsByPackage(t) {
		if forTests(pkg) {
			continue
		}
		for _, imported := range imports {
			if reason := objection(pkg, imported); reason != "" {
				t.Errorf("%s imports %s, but %s", pkg, imported, reason)
			}
		}
	}
}

func objection(pkg, imported string) string {
	host, _, _ := strings.Cut(imported, "/")
	switch {
	case !strings.Contains(host, "."), within(imported, "planner"):
		return ""
	case within(pkg, "planner"):
		return "the planner uses only the standard library"
	case within(pkg, "internal/fleet") && strings.HasPrefix(imported, module):
		return "the domain's types depend on nothing but the planner"
	case forTests(imported):
		return "that is for tests"
	}
	for layer, allowed := range importers {
		permitted := slices.ContainsFunc(append(allowed, layer), func(root string) bool { return within(pkg, root) })
		if within(imported, layer) && !permitted {
			return "only " + strings.Join(allowed, " and ") + " may"
		}
	}
	return ""
}

func importsByPackage(t *testing.T) map[string][]string {
	t.Helper()
	list := exec.Command("go", "list", "-f", `{{.ImportPath}} {{join .Imports " "}}`, "../../...")
	output, err := list.Output()
	if err != nil || len(output) == 0 {
		t.Fatalf("go list found nothing: %v", err)
	}
	imports := map[string][]string{}
	for line := range strings.Lines(string(output)) {
		fields := strings.Fields(line)
		imports[fields[0]] = fields[1:]
	}
	return imports
}

func within(pkg, root string) bool { return strings.HasPrefix(pkg+"/", module+"/"+root+"/") }

func forTests(pkg string) bool {
	return strings.HasPrefix(pkg, module) && strings.HasSuffix(pkg, "test")
}
