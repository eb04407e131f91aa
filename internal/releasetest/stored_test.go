package releasetest

import (
	"bytes"
	"encoding/csv"
	"encoding/json"
	"fmt"
	"io"
	"maps"
	"net/http"
	"path"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/fleetplan/fleetplan/internal/apptest"
)

// The files of a release's record of its data.
const (
	backupFile      = "backup.zip"
	handlesFile     = "handles.json"
	answersFile     = "answers.jsonl"
	correctionsFile = "corrections.txt"
)

// handles are what the users of the recorded site were left holding. The secrets open nothing but that backup.
type handles struct {
	Made time.Time

	Name, Password, Cookie string // of a user, who is signed in
	Token, RevokedToken    string
	Link, RevokedLink      string

	Queued map[string]string // for each waiting job, a path and a pattern that it has once the job is done

	Draft, Proposal, Remedy string // where to post to finish each
	Upload                  string
	Retry                   struct{ Path, Key, Body, Answer string }
}

// An answer is what the release gave for a path: an API answer or an export whole, and of a page the stored facts on it.
type answer struct {
	Path    string   `json:"path"`
	Content any      `json:"content,omitempty"`
	Facts   []string `json:"facts,omitempty"`
}

// A restored site has a release's data, migrated by the current program.
type restored struct {
	site
	handles
	answers []answer

	person, robot, driver *apptest.Client
}

func TestAReleasesDataOpensWhole(t *testing.T) {
	t.Parallel()
	eachRelease(t, func(t *testing.T, dir string) {
		r := restore(t, dir)
		r.wantTheSameAnswers(read(t, dir, correctionsFile))
		r.wantOldSecretsToHold()
		r.run("worker")
		r.wantQueuedJobsToRun()
		r.wantOpenWorkToFinish()
		r.wantOldListsToImport()
	})
}

func restore(t *testing.T, dir string) restored {
	t.Helper()
	r := restored{site: emptySite(t, current(t))}
	must(t, json.Unmarshal(read(t, dir, handlesFile), &r.handles))
	for line := range strings.Lines(string(read(t, dir, answersFile))) {
		var a answer
		must(t, json.Unmarshal([]byte(line), &a))
		r.answers = append(r.answers, a)
	}
	r.run("restore", filepath.Join(dir, backupFile)).Expect(0)

	// Restoring does not migrate, so this is the release's schema. What expires gets the age that it had in the backup.
	conn := r.connect()
	for _, update := range []string{
		`update sign_ins set expires_at = expires_at + (now() - $1::timestamptz)`,
		`update uploads set created_at = created_at + (now() - $1::timestamptz)`,
		`update idempotency_keys set created_at = created_at + (now() - $1::timestamptz)`,
	} {
		_, err := conn.Exec(t.Context(), update, r.Made)
		must(t, err)
	}

	r.driver = r.run("serve", "--no-workers").Client()
	r.person, r.robot = r.with("Cookie", r.Cookie), r.with("Authorization", "Bearer "+r.Token)
	return r
}

func (r restored) with(header, value string) *apptest.Client {
	visitor := apptest.NewClient(r.t, r.driver.URL)
	visitor.Header.Set(header, value)
	return visitor
}

func (r restored) get(path string) *apptest.Page {
	switch {
	case strings.HasPrefix(path, "/api/"):
		return r.robot.Get(path)
	case strings.HasPrefix(path, "/drive/"):
		return r.driver.Get(path)
	}
	return r.person.Get(path)
}

func (a answer) lostIn(t *testing.T, page *apptest.Page) (lost []string) {
	t.Helper()
	if page.Status != http.StatusOK || strings.HasPrefix(page.Path, "/sign-in") {
		return []string{fmt.Sprintf("%s leads to %s with status %d", a.Path, page.Path, page.Status)}
	}
	if a.Content != nil {
		return losses(a.Path+" ", a.Content, contentOf(t, page))
	}
	text := wordsOf(page)
	for _, fact := range a.Facts {
		if !states(text, fact) {
			lost = append(lost, fmt.Sprintf("%s no longer states %s", a.Path, fact))
		}
	}
	return lost
}

// wantTheSameAnswers allows the differences that a line of the corrections matches whole, and no line that matches none.
func (r restored) wantTheSameAnswers(corrections []byte) {
	var lost []string
	for _, a := range r.answers {
		lost = append(lost, a.lostIn(r.t, r.get(a.Path))...)
	}
	for line := range strings.Lines(string(corrections)) {
		if line = strings.TrimSpace(line); line == "" || strings.HasPrefix(line, "#") {
			continue
		}
		before := len(lost)
		if lost = slices.DeleteFunc(lost, regexp.MustCompile("^(?:"+line+")$").MatchString); len(lost) == before {
			r.t.Errorf("%s has a line that excuses nothing: %s", correctionsFile, line)
		}
	}
	if len(lost) > 0 {
		r.t.Errorf("Mend these, or give the reason in %s if the release was wrong or a fact has moved to another page:\n%s",
			correctionsFile, strings.Join(lost, "\n"))
	}
}

// wantOldSecretsToHold adds to the answers, which were got with the old cookie, token and link.
func (r restored) wantOldSecretsToHold() {
	r.with("Authorization", "Bearer "+r.RevokedToken).Get("/api/v1/depots").Expect(http.StatusUnauthorized)
	r.driver.Get(r.RevokedLink).Expect(http.StatusNotFound)
	r.driver.Get("/api/v1/depots").Expect(http.StatusUnauthorized)
	apptest.NewClient(r.t, r.driver.URL).Post("/sign-in", "name", r.Name, "password", r.Password, "next", "/account").Expect(http.StatusOK, r.Name)

	retrying := r.with("Idempotency-Key", r.Retry.Key)
	retrying.Header.Set("Authorization", "Bearer "+r.Token)
	var was, is any
	must(r.t, json.Unmarshal([]byte(r.Retry.Answer), &was))
	send(retrying, r.Retry.Path, r.Retry.Body).JSON(&is)
	if lost := losses("", was, is); len(lost) > 0 {
		r.t.Errorf("a retry with the old key gets another answer: %q", lost)
	}
}

func (r restored) wantQueuedJobsToRun() {
	conn := r.connect()
	awaitJobs(r.t, conn)
	if ended := column(r.t, conn, `select kind || ' ' || state from river_job where state in ('cancelled', 'discarded') and finalized_at > $1`, r.Made); len(ended) > 0 {
		r.t.Errorf("jobs have failed: %q", ended)
	}
	for path, want := range r.Queued {
		if page := r.get(path).Expect(http.StatusOK); !regexp.MustCompile(want).Match(page.Body) {
			r.t.Errorf("after its job, %s does not show %s:\n%.2000s", path, want, page.Text("body"))
		}
	}
}

func (r restored) wantOpenWorkToFinish() {
	for _, action := range []string{r.Draft, r.Proposal} {
		r.wantANewPlan(r.person.Get(path.Dir(action)).Expect(http.StatusOK).SubmitTo(action))
	}
	r.wantANewPlan(r.person.Post(r.Remedy))
	if done := r.person.Get(r.Upload).Submit("Confirm").Expect(http.StatusOK); !strings.HasPrefix(done.Path, "/days/") {
		r.t.Errorf("confirming %s leads to %s, want its day", r.Upload, done.Path)
	}
}

func (r restored) wantANewPlan(page *apptest.Page) {
	r.t.Helper()
	page.Expect(http.StatusOK)
	recorded := slices.ContainsFunc(r.answers, func(a answer) bool { return a.Path == page.Path })
	if recorded || !regexp.MustCompile(`^/plans/\d+$`).MatchString(page.Path) {
		r.t.Fatalf("the work ended at %s, want a new plan", page.Path)
	}
	r.robot.Get("/api/v1" + page.Path + "/routes?format=csv").Expect(http.StatusOK)
}

// wantOldListsToImport holds the columns that the release wrote as columns that are read.
func (r restored) wantOldListsToImport() {
	var depot struct{ ID int }
	send(r.robot, "/api/v1/depots", `{"ref": "OAK", "name": "Imported again"}`).Expect(http.StatusCreated).JSON(&depot)
	for list, depotRows := range map[string]int{"customers": 1, "vehicles": 0} {
		old := r.answers[slices.IndexFunc(r.answers, func(a answer) bool { return a.Path == "/depots/1/"+list+".csv" })]
		path := fmt.Sprintf("/depots/%d/%s", depot.ID, list)
		r.robot.Do(http.MethodPost, "/api/v1"+path, "text/csv", csvOf(r.t, old.Content)).Expect(http.StatusOK)
		again := contentOf(r.t, r.person.Get(path+".csv"))
		if lost := losses(list, old.Content.([]any)[depotRows:], again.([]any)[depotRows:]); len(lost) > 0 {
			r.t.Errorf("imported again:\n%s", strings.Join(lost, "\n"))
		}
	}
}

func csvOf(t *testing.T, table any) io.Reader {
	t.Helper()
	rows := table.([]any)
	lines := [][]string{slices.Sorted(maps.Keys(rows[0].(object)))}
	for _, row := range rows {
		var cells []string
		for _, header := range lines[0] {
			cells = append(cells, row.(object)[header].(string))
		}
		lines = append(lines, cells)
	}
	var file bytes.Buffer
	must(t, csv.NewWriter(&file).WriteAll(lines))
	return &file
}
