package releasetest

import (
	"fmt"
	"net/http"
	"net/url"
	"path"
	"regexp"
	"strings"

	"github.com/jackc/pgx/v5"

	"github.com/fleetplan/fleetplan/internal/apptest"
)

// One depot's days are over. The other's is so far ahead that its driver's link outlives this test.
const pastDay, nextDay, comingDay = "2025-03-03", "2025-03-04", "2126-01-07"

const (
	customers = `id,name,address,lat,lon,Pallets,service_min,window_start,window_end,note
0012,Bäckerei Süd,1 Mill Lane,50.85,4.35,2.5,10,08:00,12:00,Side gate
C-7,"School, ""North""",2 Chalk Road,50.84,4.37,4,5,,,
K6,Garden centre,3 Fern Way,50.91,4.33,3,15,09:30,15:00,=Ring twice
K8,Harbour café,4 Quay Side,50.89,4.41,1,5,,,
K9,Closed kiosk,5 Short Row,50.86,4.30,2,5,,,
X1,Forgotten inn,6 Lost Street,50.88,4.31,1,5,,,Erase me
`
	vehicles = `name,type,capacity,dmax,shift_hours,cost_per_km,cost_per_day,returns
Blue van,Panel van,8,60,8,0.5,90,yes
Red van,Panel van,8,60,8,0.5,90,yes
Old lorry,Flatbed,12,80,9,0.9,150,no
`
	matrix = `{"ids": ["OAK", "0012", "C-7", "K6", "K8", "K9", "X1"],
"distances": [[0,2900,4600,5900,6100,4800,3900],[3000,0,2300,8600,7900,4900,5600],[4700,2400,0,10300,8100,7000,8000],
 [5800,8500,10200,0,7800,7700,4700],[6300,8000,8200,7900,0,null,9200],[4700,5000,7100,7600,10900,0,3000],[4000,5700,8100,4800,9300,3100,0]],
"durations": [[0,350,550,700,730,580,470],[360,0,280,1030,950,590,670],[560,290,0,1240,970,840,960],
 [700,1020,1220,0,940,920,560],[760,960,980,950,0,null,1100],[560,600,850,910,1310,0,360],[480,680,970,580,1120,370,0]]}`
	wharfOrders = `id,name,address,lat,lon,load
W1,Net loft,7 Rope Walk,40.72,-74.01,3
W2,Ice house,8 Cold Street,40.75,-73.98,4
W3,Chandlery,9 Tar Yard,40.69,-73.95,2
W4,Lighthouse shop,10 Point Road,40.78,-74.04,3
`
)

// A story puts something in every table, as a site's users would. All its people and places are made up.
type story struct {
	site
	handles
	conn          *pgx.Conn
	person, robot *apptest.Client
}

// tell leaves a server running without workers, and a job of each kind in its queue.
func (s *story) tell() {
	s.Name, s.Password = "admin-one", apptest.Password
	s.addUser(s.Name)

	server := s.run("serve")
	s.visit(server)
	s.addAccess()
	s.addRecords()
	s.planThePast()
	s.planAhead()
	s.done(s.person.Post("/demo"))
	s.done(s.person.Post("/depots/3/archive"))
	stop(server)

	s.visit(s.run("serve", "--no-workers"))
	s.queueJobs()
}

func (s *story) addUser(name string) {
	cmd := s.command("user", "add", name, "--role", "administrator")
	cmd.Stdin = strings.NewReader(s.Password + "\n")
	apptest.Launch(s.t, cmd).Expect(0)
}

func (s *story) visit(server *apptest.Process) {
	s.person, s.robot = server.Client(), server.Client()
	s.done(s.person.Post("/sign-in", "name", s.Name, "password", s.Password))
	address, err := url.Parse(s.person.URL)
	must(s.t, err)
	s.Cookie = s.person.HTTP.Jar.Cookies(address)[0].String()
	s.robot.Header.Set("Authorization", "Bearer "+s.Token)
}

// done wants a request to have worked, and waits for the jobs that it has queued.
func (s *story) done(page *apptest.Page) *apptest.Page {
	s.t.Helper()
	if page.Status >= http.StatusBadRequest {
		page.Expect(http.StatusOK)
	}
	if s.Queued == nil {
		awaitJobs(s.t, s.conn)
	}
	return page
}

// start posts to the API, and returns the path of the page of what that made.
func (s *story) start(kind, body string, args ...any) string {
	s.t.Helper()
	return strings.TrimPrefix(s.done(send(s.robot, "/api/v1/"+kind, fmt.Sprintf(body, args...))).Header.Get("Location"), "/api/v1")
}

func (s *story) upload(path, file string) {
	s.t.Helper()
	s.done(s.robot.Do(http.MethodPost, "/api/v1"+path, "text/csv", strings.NewReader(file)))
}

func (s *story) submit(page, action string, changes ...string) *apptest.Page {
	s.t.Helper()
	return s.done(s.person.Get(page).SubmitTo(action, changes...))
}

func (s *story) addAccess() {
	token := func(name string) string {
		return regexp.MustCompile(`\b\w+_[\w-]{20,}`).FindString(wordsOf(s.submit("/tokens", "/tokens", "name", name)))
	}
	s.Token, s.RevokedToken = token("Order system"), token("Old script")
	s.done(s.person.Post("/tokens/2/revoke"))
	s.robot.Header.Set("Authorization", "Bearer "+s.Token)

	s.submit("/users/new", "/users", "name", "desk-two", "role", "dispatcher", "password", s.Password)
	s.submit("/users/new", "/users", "name", "viewer-three", "role", "viewer", "password", s.Password)
	s.submit("/users/3", "/users/3", "disabled", "on")
	apptest.NewClient(s.t, s.person.URL).Post("/sign-in", "name", "desk-two", "password", "a wrong guess")
}

func (s *story) addRecords() {
	s.start("depots", `{"ref": "OAK", "name": "Hollow Oak", "address": "11 Yard Close", "lat": 50.87, "lon": 4.35,
		"time_zone": "Europe/Brussels", "opens": "07:30", "closes": "18:00"}`)
	s.submit("/depots/1", "/depots/1", "currency", "EUR", "cost_per_distance", "0.4", "cost_per_day", "80")
	preview := s.preview("customers", "", customers)
	pallets := preview.Find(`select[name*="allets"]`).AttrOr("name", "")
	s.done(preview.Submit("Update preview", pallets, "load").Submit("Confirm"))
	s.upload("/depots/1/vehicles", vehicles)
	s.done(send(s.robot, "/api/v1/depots/1/matrices?unit=m&name=Spring+roads", matrix))
	s.upload("/depots/1/orders?date="+pastDay, "id\n0012\nC-7\nK6\nK8\nK9\n")
	s.upload("/depots/1/orders?date="+nextDay, "id,load,note\n0012,2,First order\n0012,1,Second order\nK6,3,\nX1,1,Erase me\n")
}

func (s *story) preview(kind, date, file string) *apptest.Page {
	form := s.person.Get("/import?depot=1&kind=" + kind + "&date=" + date)
	return s.done(form.SubmitFiles("Preview", nil, apptest.File{Field: "file", Name: kind + "-list.csv", Content: []byte(file)}))
}

// planThePast makes a plan of each kind, on the depot's own vehicles.
func (s *story) planThePast() {
	const day = `"depot_id": 1, "seconds": 0.2, "date": "` + pastDay + `"`
	first := s.start("plans", `{%s}`, day)
	s.done(s.person.Post(first + "/publish"))
	s.start("plans", `{%s, "dmax": 11, "drop_stops": true}`, day)
	s.start("sweeps", `{%s, "dmax": [10, 20], "vehicles": 3, "capacity": 10}`, day)
	s.submit(first+"/again", first+"/again", "algorithm", "hvt", "objective", "cost", "seconds", "0.2")

	invalid := s.start("plans", `{%s, "dmax": 12, "vehicles": 2, "capacity": 10}`, day)
	s.done(s.person.Post(invalid + "/remedies/leave_out"))
	s.Remedy = invalid + "/remedies/raise_dmax"
	study := s.start("studies", `{"depot_id": 1, "from": %q, "to": %[1]q, "dmax": [10, 40], "reserve": 10, "seconds": 0.2}`, pastDay)
	s.submit(study, study+"/open")

	draft := s.edit(first, "K9", "Red van")
	edited := s.submit(draft, draft+"/save").Path
	s.done(send(s.robot, "/api/v1"+edited+"/publish", `{"replaces": 1, "accept": ["violations"]}`))
	breakdown := s.done(s.person.Post(edited+"/changes", "without", "Red van")).Path
	s.submit(breakdown, breakdown+"/accept")

	second := s.start("plans", `{"depot_id": 1, "seconds": 0.2, "date": %q, "objective": "waiting"}`, nextDay)
	s.done(s.person.Post(second + "/publish"))
	s.submit("/customers/6/erase", "/customers/6/erase", "confirm", "X1")
	s.done(s.person.Post("/customers/5/archive"))
	s.Upload = s.preview("orders", "2126-01-08", "id,load\nK8,2\nK6,1\n").Path
}

// edit moves a stop in a new draft, and pins it there.
func (s *story) edit(plan, stop, vehicle string) (draft string) {
	draft = s.done(s.person.Post(plan + "/edit")).Path
	for version, kind := range []string{"move", "pin"} {
		s.done(s.person.Post(draft+"/edits", "version", fmt.Sprint(version+1), "kind", kind, "stop", stop, "vehicle", vehicle, "position", "0"))
	}
	return draft
}

// planAhead leaves work open, in miles, on counted vehicles and a road router's distances.
func (s *story) planAhead() {
	s.start("depots", `{"ref": "WHARF", "name": "Cinder Wharf", "lat": 40.71, "lon": -74, "unit": "mi", "opens": "06:00"}`)
	s.upload("/depots/2/orders?date="+comingDay, wharfOrders)
	s.done(s.person.Post("/depots/2/fetches"))

	s.Retry.Path, s.Retry.Key = "/api/v1/plans", "wharf-plan"
	s.Retry.Body = `{"depot_id": 2, "date": "` + comingDay + `", "vehicles": 3, "capacity": 7, "dmax": 40, "seconds": 0.2}`
	s.robot.Header.Set("Idempotency-Key", s.Retry.Key)
	started := s.done(send(s.robot, s.Retry.Path, s.Retry.Body))
	s.robot.Header.Del("Idempotency-Key")
	s.Retry.Answer = string(started.Body)
	plan := strings.TrimPrefix(started.Header.Get("Location"), "/api/v1")

	s.done(s.person.Post(plan + "/publish"))
	links := regexp.MustCompile(`/drive/[\w-]+`).FindAllString(wordsOf(s.submit(plan+"/links", plan+"/links", "route", "")), -1)
	s.Link, s.RevokedLink = links[0], links[len(links)-1]
	s.done(s.person.Post(plan + "/links/2/revoke"))
	s.Draft = s.edit(plan, "W3", "Van 3") + "/save"

	const later = "/depots/2/orders?add=true&date=2126-01-09"
	s.upload(later, wharfOrders)
	plan = s.start("plans", `{"depot_id": 2, "date": "2126-01-09", "vehicles": 2, "capacity": 7, "seconds": 0.2}`)
	s.upload(later, "id,load\nW1,9\n")
	s.Proposal = s.done(s.person.Post(plan+"/changes")).Path + "/accept"
}

func (s *story) queueJobs() {
	const day, finished = `"depot_id": 2, "seconds": 0.2, "date": "` + comingDay + `"`, `"state": ?"done"`
	s.Queued = map[string]string{}
	s.done(send(s.robot, "/api/v1"+s.start("plans", `{%s}`, day)+"/cancel", ""))
	s.Queued["/api/v1"+s.start("plans", `{%s, "dmax": 30}`, day)] = finished
	s.Queued["/api/v1"+s.start("sweeps", `{%s, "dmax": [30]}`, day)] = finished

	s.upload("/depots/1/orders?add=true&date="+nextDay, "id\nK8\n")
	published := column(s.t, s.conn, `select '/plans/' || id from plans where published and date = $1`, nextDay)[0]
	proposal := s.done(s.person.Post(published + "/changes")).Path
	s.Queued[proposal] = path.Join(proposal, "accept")
	s.done(s.person.Post("/depots/2/fetches", "afresh", "on"))
	s.Queued["/matrices/4"] = "Cinder Wharf"
	swept := column(s.t, s.conn, `select '/plans/' || id from plans where origin = 'sweep' and status = 'infeasible'`)[0]
	s.done(s.person.Post(swept + "/remedies"))
	s.Queued[swept] = swept + "/remedies/raise_dmax"
}
