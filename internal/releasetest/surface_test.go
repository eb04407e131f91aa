package releasetest

import (
	"bytes"
	"encoding/json"
	"fmt"
	"maps"
	"os"
	"path"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/fleetplan/fleetplan/internal/apptest"
)

const surfaceFile = "surface.txt"

// A surface is every name that a program may rely on, by the place that has it.
type surface map[string][]string

func (s surface) add(place string, names ...string) { s[place] = append(s[place], names...) }

func (s surface) text() []byte {
	var text bytes.Buffer
	for _, place := range slices.Sorted(maps.Keys(s)) {
		slices.Sort(s[place])
		fmt.Fprintf(&text, "%s\t%s\n", place, strings.Join(slices.Compact(s[place]), " "))
	}
	return text.Bytes()
}

// The columns of the application's exports are held, with their values, by TestAReleasesDataOpensWhole.
func TestNoReleasedFlagRouteMemberOrColumnDisappears(t *testing.T) {
	t.Parallel()
	now := surfaceOf(t, current(t))
	eachRelease(t, func(t *testing.T, dir string) {
		for line := range strings.Lines(string(read(t, dir, surfaceFile))) {
			place, names, _ := strings.Cut(line, "\t")
			for name := range strings.FieldsSeq(names) {
				if !slices.Contains(now[place], name) {
					t.Errorf("%s has lost %s", place, name)
				}
			}
		}
	})
}

func surfaceOf(t *testing.T, p program) surface {
	t.Helper()
	s := surface{}
	s.addFlags(t, p)
	s.addOutputs(t, p)
	for _, route := range routes(t) {
		method, path, _ := strings.Cut(route, " ")
		s.add("route "+path, method)
	}
	var document object
	emptySite(t, p).run("serve", "--no-workers").Client().Get("/api/v1/openapi.json").JSON(&document)
	s.addOperations(document)
	return s
}

// routes come from the checkout, as a program does not list its pages. The names of parameters are no part of a route.
func routes(t *testing.T) (routes []string) {
	t.Helper()
	for _, route := range apptest.Start(t, func(c *apptest.Config) { c.NoWorkers = true }).Routes() {
		routes = append(routes, regexp.MustCompile(`:\w+`).ReplaceAllString(route, ":"))
	}
	return routes
}

func (s surface) addFlags(t *testing.T, p program, command ...string) {
	t.Helper()
	help := string(p.output(t, slices.Concat(command, []string{"--help"})...))
	for _, match := range regexp.MustCompile(`(?m)^ +(?:(-\w), )?(--[\w-]+)`).FindAllStringSubmatch(help, -1) {
		s.add(strings.Join(slices.Concat([]string{"flags of fleetplan"}, command), " "), strings.Fields(match[1]+" "+match[2])...)
	}
	_, list, _ := strings.Cut(help, "Available Commands:\n")
	list, _, _ = strings.Cut(list, "\n\n")
	for line := range strings.Lines(list) {
		s.addFlags(t, p, slices.Concat(command, strings.Fields(line)[:1])...)
	}
}

// addOutputs runs solve and sweep so that every member has a value. A format or a flag's value that is gone fails the run.
func (s surface) addOutputs(t *testing.T, p program) {
	t.Helper()
	dir := t.TempDir()
	for name, content := range map[string]string{
		"stops.csv": customers + "OAK,Depot,,50.87,4.35,,,,,\n", "fleet.csv": vehicles,
		"case.vrp": "DIMENSION : 3\nEDGE_WEIGHT_TYPE : EUC_2D\nNODE_COORD_SECTION\n1 0 0\n2 0 30\n3 40 30\n",
	} {
		must(t, os.WriteFile(filepath.Join(dir, name), []byte(content), 0o600))
	}
	const day = "--stops DIR/stops.csv --depot OAK --column Pallets=load --fleet DIR/fleet.csv --speed 30 --date 2025-03-03"
	for _, run := range []struct{ place, args, formats string }{
		{"solve", "solve " + day + " --dmax 9 --objective cost", "json csv csv-european csv-eu text sol svg xlsx gpx geojson"},
		{"solve", "solve " + day + " --dmax 9 --drop-stops --algorithm hvt-plus --objective distance", "json"},
		{"solve in miles", "solve " + day + " --unit mi --objective vehicles", "csv"},
		{"solve of a benchmark", "solve DIR/case.vrp --objective waiting --rounding none --algorithm hvt", "json csv"},
		{"sweep", "sweep " + day + " --dmax 9,40 --objective balance", "json csv text sol svg"},
		{"sweep of a benchmark", "sweep DIR/case.vrp --dmax 100:120:20 --rounding dimacs", "json csv"},
	} {
		for format := range strings.FieldsSeq(run.formats) {
			args := strings.Fields(run.args + " --iterations 200 --threads 1 --format " + format)
			for i := range args {
				args[i] = strings.Replace(args[i], "DIR", dir, 1)
			}
			switch output, place := p.output(t, args...), format+" of "+run.place; format {
			case "json", "geojson":
				var document any
				must(t, json.Unmarshal(output, &document))
				s.addMembers(place+" ", document)
			case "csv", "csv-european":
				s.add(place, csvRows(t, output)[0]...)
			}
		}
	}
}

func (s surface) addMembers(place string, value any) {
	switch value := value.(type) {
	case object:
		for name, member := range value {
			s.add(strings.TrimSpace(place), name)
			s.addMembers(place+"."+name, member)
		}
	case []any:
		for _, item := range value {
			s.addMembers(place+"[]", item)
		}
	}
}

// addOperations goes by operations, since the names of the document's schemas are free to change.
func (s surface) addOperations(document object) {
	schemas := member(document, "components", "schemas")
	for route := range member(document, "paths") {
		for method := range member(document, "paths", route) {
			place, operation := strings.ToUpper(method)+" "+route, member(document, "paths", route, method)
			parameters, _ := operation["parameters"].([]any)
			for _, parameter := range parameters {
				name := parameter.(object)["name"].(string)
				s.add(place+" parameters", name)
				s.addSchema(place+" parameter "+name, member(parameter.(object), "schema"), schemas)
			}
			s.addSchema(place+" body ", member(operation, "requestBody", "content", "application/json", "schema"), schemas)
			for status := range member(operation, "responses") {
				for kind := range member(operation, "responses", status, "content") {
					answer := place + " " + status + " "
					if strings.Contains(kind, "problem") {
						answer = "problem "
					}
					s.addSchema(answer, member(operation, "responses", status, "content", kind, "schema"), schemas)
				}
			}
		}
	}
}

func (s surface) addSchema(place string, schema, schemas object) {
	if schema == nil {
		return
	}
	if reference, ok := schema["$ref"].(string); ok {
		schema = member(schemas, path.Base(reference))
	}
	for name := range member(schema, "properties") {
		s.add(strings.TrimSpace(place), name)
		s.addSchema(place+"."+name, member(schema, "properties", name), schemas)
	}
	s.addSchema(place+"[]", member(schema, "items"), schemas)
	values, _ := schema["enum"].([]any)
	for _, value := range values {
		s.add(place, compact(value))
	}
}

// member returns the object under a chain of names, or nil.
func member(o object, names ...string) object {
	for _, name := range names {
		o, _ = o[name].(object)
	}
	return o
}
