package releasetest

import (
	"archive/zip"
	"bytes"
	"encoding/json"
	"flag"
	"io/fs"
	"net/http"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"
)

var (
	releaseName    = flag.String("release", "", "record a release in testdata under this `name`")
	releaseProgram = flag.String("program", "", "the `path` of that release's binary, built from this checkout")
)

const correctionsHeader = `# Answers of this release that have changed on purpose: a wrong result that was corrected, or a fact that moved to another page.
# Give the reason in a comment, then a regular expression that matches the whole lines that the test reports.
`

// TestRecordARelease is run once for each release: see "What stays compatible" in docs/architecture.md.
func TestRecordARelease(t *testing.T) {
	if *releaseName == "" {
		t.Skip("no -release is named")
	}
	dir, released := filepath.Join("testdata", *releaseName), program(*releaseProgram)
	must(t, os.Mkdir(dir, 0o755))
	write := func(name string, content []byte) { must(t, os.WriteFile(filepath.Join(dir, name), content, 0o644)) }

	s := story{site: emptySite(t, released)}
	s.conn = s.connect()
	s.tell()
	write(answersFile, s.answers())
	s.Made = time.Now().UTC()
	s.run("backup", filepath.Join(dir, backupFile)).Expect(0)
	wantEveryTableFilled(t, filepath.Join(dir, backupFile))

	handles, err := json.MarshalIndent(s.handles, "", "  ")
	must(t, err)
	write(handlesFile, append(handles, '\n'))
	write(correctionsFile, []byte(correctionsHeader))
	write(surfaceFile, surfaceOf(t, released).text())
	for _, pkg := range exportedPackages(t) {
		write(declarationsFile(pkg), declarations(t, pkg))
	}
}

func wantEveryTableFilled(t *testing.T, backup string) {
	t.Helper()
	archive, err := zip.OpenReader(backup)
	must(t, err)
	defer archive.Close()
	must(t, fs.WalkDir(archive, "tables", func(name string, entry fs.DirEntry, _ error) error {
		info, err := entry.Info()
		// The first user ends every set-up link.
		if err == nil && !entry.IsDir() && info.Size() == 0 && entry.Name() != "setup_links.tsv" {
			t.Errorf("%s is empty: add to the story", name)
		}
		return err
	}))
}

// paths gives, for each query of ids, the paths to record. The demo's depot is large, and only its plan's page is kept.
var paths = [][2]string{
	{`select ''`, `/ /depots /depots?archived=1 /depots/new /plans /plans?swept=on /compare /compare?plan=1&plan=2 /account /tokens /users /users/new
		/api/v1/depots /api/v1/plans?limit=200 /api/v1/sweeps /api/v1/studies /days/1/orders/1 /drafts/2/move?stop=W1 /plans/1/routes.csv?dialect=european
		/templates/orders.csv /templates/orders.xlsx /templates/customers.csv /templates/customers.xlsx /templates/vehicles.csv /templates/vehicles.xlsx`},
	{`values ('from=2025-03-01&to=2025-03-31'), ('from=2126-01-01&to=2126-01-31')`, `/reports?# /reports/plans.csv?# /reports/routes.csv?#`},
	{`select id from users`, `/users/#`},
	{`select id from depots where not archived`, `/depots/# /depots/#/customers /depots/#/customers?archived=1 /depots/#/customers/new /depots/#/vehicles
		/depots/#/vehicles/new /depots/#/days /depots/#/days/new /depots/#/matrices /depots/#/prune /import?depot=#&kind=orders
		/depots/#/customers.csv /depots/#/customers.xlsx /depots/#/vehicles.csv /depots/#/vehicles.xlsx /api/v1/depots/# /api/v1/depots/#/customers`},
	{`select id from customers where depot_id < 3`, `/customers/# /customers/#/edit /customers/#/erase`},
	{`select id from vehicles where depot_id < 3`, `/vehicles/#`},
	{`select id from vehicle_types where depot_id < 3`, `/vehicle-types/#`},
	{`select id from days where depot_id < 3`, `/days/# /days/#/delete /days/#/orders/new /days/#/plans/new /days/#/sweeps/new /days/#/orders.csv /days/#/orders.xlsx`},
	{`select id from matrices where depot_id < 3`, `/matrices/# /matrices/#/distances.csv /matrices/#/times.csv`},
	{`select id from matrix_fetches`, `/fetches/# /fetches/#/progress`},
	{`select id from uploads`, `/imports/#`},
	{`select id from plans where day_id is not null`, `/plans/#`},
	{`select id from plans where depot_id < 3 and day_id is not null`, `/api/v1/plans/# /plans/#/progress /plans/#/routes.csv /plans/#/sheets`},
	{`select plan_id from remedy_searches`, `/plans/#/remedies /plans/#/publish`},
	{`select id from plans where published`, `/plans/#/again /plans/#/sweeps/new /plans/#/links /plans/#/changes
		/plans/#/routes.xlsx /plans/#/routes.gpx /plans/#/routes.geojson /api/v1/plans/#/routes?format=csv-european`},
	{`select id from sweeps`, `/sweeps/# /sweeps/#/live /sweeps/#/table.csv /sweeps/#/chart.svg /api/v1/sweeps/#`},
	{`select depot_id from studies`, `/depots/#/studies /depots/#/studies/new`},
	{`select id from studies`, `/studies/# /studies/#/live /studies/#/table /api/v1/studies/# /api/v1/studies/#/table /api/v1/studies/#/plan?dmax=40&date=` + pastDay},
	{`select id from drafts`, `/drafts/#`},
	{`select id from proposals`, `/proposals/# /proposals/#/progress`},
}

// showNothingStored matches the routes that need no recorded answer.
var showNothingStored = regexp.MustCompile(`^/(healthz|metrics|static/.*|sign-in|setup|api/v1/openapi.json|plans/:/roads.json)$`)

func (s *story) answers() []byte {
	wanted := []string{s.Link}
	for _, group := range paths {
		for _, id := range column(s.t, s.conn, `select id::text from (`+group[0]+`) ids (id) order by ids.id`) {
			wanted = append(wanted, strings.Fields(strings.ReplaceAll(group[1], "#", id))...)
		}
	}
	var file bytes.Buffer
	var recorded []string
	lines, facts := json.NewEncoder(&file), s.facts()
	lines.SetEscapeHTML(false)
	for _, path := range wanted {
		page := s.person.Get(path)
		if page.Status != http.StatusOK {
			continue // such as the routes of a plan that waits
		}
		a := answer{Path: path, Content: contentOf(s.t, page)}
		if a.Content == nil {
			text := wordsOf(page)
			a.Facts = slices.DeleteFunc(slices.Clone(facts), func(fact string) bool { return !states(text, fact) })
		}
		must(s.t, lines.Encode(a))
		recorded = append(recorded, path)
	}
	for _, route := range routes(s.t) {
		route, isGet := strings.CutPrefix(route, "GET ")
		pattern := regexp.MustCompile("^" + strings.ReplaceAll(regexp.QuoteMeta(route), ":", "[^/]+") + `($|\?)`)
		if isGet && !showNothingStored.MatchString(route) && !slices.ContainsFunc(recorded, pattern.MatchString) {
			s.t.Errorf("no answer of %s is recorded: add to paths", route)
		}
	}
	return file.Bytes()
}

// facts returns the stored names, sentences, distances and times, as pages write them. The words around them are free to change.
func (s *story) facts() []string {
	queries := column(s.t, s.conn, `
		select format('select %I from %I', column_name, table_name) from information_schema.columns
		where table_schema = current_schema() and table_name !~ '^(goose|river)_'
		  and column_name in ('name', 'ref', 'address', 'note', 'message', 'detail', 'reason', 'file_name', 'created_by', 'published_by')`)
	queries = append(queries, `
		select trim_scale(round(metres / case unit when 'km' then 1000 else 1609.344 end, 1)) || ' ' || unit
		from (select id, distance from plans union select plan_id, distance from routes) driven (plan_id, metres)
		join plan_depots using (plan_id) where metres > 0`, `
		select to_char(begins_at at time zone time_zone, 'HH24:MI') from route_stops join plan_depots using (plan_id)`, `
		select to_char(make_interval(secs => clock), 'HH24:MI') from orders, unnest(array[window_from, window_to]) clock where clock > 0`)
	return column(s.t, s.conn, `select distinct fact from (`+strings.Join(queries, " union ")+`) facts (fact) where fact <> '' order by fact`)
}
