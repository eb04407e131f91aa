package web_test

import (
	"bytes"
	"encoding/json"
	"encoding/xml"
	"errors"
	"io"
	"maps"
	"net/http"
	"net/url"
	"path"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"github.com/fleetplan/fleetplan/internal/apptest"
	"github.com/fleetplan/fleetplan/internal/distances"
	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/sheet"
	"github.com/fleetplan/fleetplan/views/urls"
)

// awkward wraps a word in what would be a formula, an attribute, an element, a path, a further cell and a further
// line, if it were ever taken for anything but text.
func awkward(word string) string { return awkwardLine(word) + "\n@stray,;]]>" }

// awkwardLine is for the names that may not hold a line break.
func awkwardLine(word string) string { return `=1+1" stray="' stray='><stray>&lt;../` + word }

// awkwardDay fills an application through its use cases and forms with records whose every text is awkward. It returns
// an administrator, and the pages that no link leads to.
func awkwardDay(t *testing.T, app *apptest.App) (admin *apptest.Client, unlinked []*apptest.Page) {
	ctx, s := t.Context(), app.App
	admin = app.SignIn(app.AddUser(awkwardLine("user"), fleet.Administrator).Name)
	place := func(word string, lat float64) fleet.Place {
		return fleet.Place{Ref: awkward(word + " id"), Name: awkward(word), Address: awkward(word + " address"), Position: &fleet.Position{Lat: lat, Lon: 4}}
	}
	places := []fleet.Place{place("depot", 50), place("near", 50.01), place("far", 50.1)}
	depotID := succeeded(s.Records.CreateDepot(ctx, fleet.Depot{
		Place: places[0], Unit: fleet.Kilometre, TimeZone: "UTC", Speed: 40, Currency: "=<stray>", Rates: fleet.Rates{PerKm: 1},
	}))(t)
	succeeded(0, s.Records.AddVehicles(ctx, depotID, 2, fleet.VehicleType{Name: awkward("vehicle"), Limits: fleet.Limits{Capacity: 1e6}}))(t)

	var orders, matrix bytes.Buffer
	orderRows, matrixRows := sheet.NewCSV(&orders, sheet.Plain), sheet.NewCSV(&matrix, sheet.Plain)
	orderRows.Write(sheet.Texts("id", "name", "address", "note", "lat", "lon", "load", awkward("column"))...)
	matrixRows.Write(sheet.Texts("from", "to", "distance_m")...)
	for i, from := range places {
		if i > 0 {
			orderRows.Write(append(sheet.Texts(from.Ref, from.Name, from.Address, awkward("note")), sheet.Float(from.Position.Lat), sheet.Int(4), sheet.Int(1), sheet.Text("x"))...)
		}
		for j, to := range places {
			matrixRows.Write(sheet.Text(from.Ref), sheet.Text(to.Ref), sheet.Int(1500*(i-j)*(i-j)*max(i, j)))
		}
	}
	succeeded(0, errors.Join(orderRows.Close(), matrixRows.Close()))(t)
	preview := admin.Get(urls.Import(depotID, fleet.Date{}, "orders")).
		SubmitFiles("Preview", nil, apptest.File{Field: "file", Name: `=<stray>'.csv`, Content: orders.Bytes()})
	form := preview.Submit("Confirm").Expect(http.StatusOK)
	succeeded(s.Distances.UploadMatrix(ctx, distances.MatrixUpload{DepotID: depotID, Name: awkward("matrix"), Distances: distances.MatrixFile{Name: "m.csv", Body: &matrix}}))(t)

	// The second plan's Dmax is too short, so that violations, explanations and remedies quote the names too.
	admin.Get(form.Path).Submit("Plan routes", "dmax", "").Expect(http.StatusOK)
	admin.Get(form.Path).Submit("Plan routes", "dmax", "10").Expect(http.StatusOK)
	sweepID := succeeded(s.Sweeps.Start(ctx, fleet.SweepRequest{PlanRequest: fleet.PlanRequest{DayID: 1}, Values: []fleet.Metres{10_000, 30_000}}))(t)
	apptest.Eventually(t, "the plans, their remedies and the sweep", func() bool {
		return !succeeded(s.Plans.Summary(ctx, 1))(t).State.Active() && succeeded(s.Remedies.Of(ctx, 2))(t).State == fleet.Done && !succeeded(s.Sweeps.Get(ctx, sweepID))(t).State.Active()
	})
	admin.Get(urls.NewStudy(depotID)).Submit("Start the study", "type", "new", "name", awkwardLine("type"), "replaces", "1", "values", "10, 300", "seconds", "0.1").Expect(http.StatusOK)
	endedStudy(t, app, 1)
	admin.Get(urls.Study(1)).Expect(http.StatusOK, "can replace")
	stale := admin.Get(urls.Plan(2))
	admin.Get(urls.Plan(1)).Submit("Publish").Expect(http.StatusOK, "Published on")
	refusal := stale.Submit("Publish").Expect(http.StatusConflict)
	links := refusal.Submit("Publish anyway").Follow("Drivers’ links").Submit("Make links for all")
	drive := app.Get(strings.TrimPrefix(links.Find(".made-links input").AttrOr("value", ""), app.URL)).Expect(http.StatusOK)
	token := admin.Post(urls.Tokens, "name", awkwardLine("token"), "role", "viewer").Expect(http.StatusOK)
	succeeded(0, s.Records.UpdateOrder(ctx, 1, succeeded(s.Records.Day(ctx, 1))(t).Version, 1, fleet.Delivery{Note: awkward("later note")}))(t) // puts the plans out of date

	editor := admin.Post(urls.Plan(1) + "/edit").Expect(http.StatusOK)
	proposal := admin.Post(urls.Changes(1)).Expect(http.StatusOK)
	apptest.Eventually(t, "the proposal", func() bool { return admin.Get(proposal.Path+"/progress").Status == http.StatusNoContent })

	return admin, []*apptest.Page{
		editor, admin.Get(proposal.Path), preview, refusal, links, drive, token, admin.Get(urls.Customers(depotID) + "?q=" + url.QueryEscape(awkward("near"))),
		admin.Get(urls.Reports + "?from=" + url.QueryEscape(awkward("date"))),
	}
}

func TestAwkwardTextStaysTextInEveryPageAndFile(t *testing.T) {
	t.Parallel()
	app := apptest.Start(t, briefSearches)
	admin, pages := awkwardDay(t, app)
	pages = crawl(t, admin, append(pages, admin.Get(urls.Home)))

	var texts strings.Builder
	kinds := map[string]bool{}
	for _, page := range pages {
		name := downloadedName(page)
		if name != "" && !safeFileName.MatchString(name) {
			t.Errorf("%s is named %q", page.Path, name)
		}
		kind := path.Ext(name)
		read, known := textReaders[kind]
		if !known {
			t.Fatalf("%s is a %s file, which this test cannot read yet", page.Path, kind)
		}
		text := strings.ReplaceAll(read(t, page), `\"`, `"`) // messages quote a value as Go does
		if strings.Count(text, "<stray>&lt;../") != strings.Count(text, awkwardLine("")) {
			t.Errorf("%s has changed a text:\n%.3000s", page.Path, text)
		}
		kinds[kind] = kinds[kind] || strings.Contains(text, awkward("depot"))
		texts.WriteString(text)
	}

	for _, kind := range []string{"", ".csv", ".xlsx", ".gpx", ".geojson"} {
		if !kinds[kind] {
			t.Errorf("no %q file gave the depot's name back whole; met %v", kind, slices.Sorted(maps.Keys(kinds)))
		}
	}
	for _, word := range []string{"user", "token", "depot id", "near", "far id", "far address", "note", "vehicle", "matrix", "column"} {
		if !strings.Contains(texts.String(), awkwardLine(word)) {
			t.Errorf("the %s was never shown", word)
		}
	}
}

var (
	safeFileName = regexp.MustCompile(`^[\pL\d][\pL\d-]*\.[a-z]+$`)
	queryValues  = regexp.MustCompile(`(page|from|to|date|next)=[^&]*`)
)

// crawl adds to some pages all that links lead to within the application. Of links that differ only in a date it takes one.
func crawl(t *testing.T, visitor *apptest.Client, pages []*apptest.Page) []*apptest.Page {
	seen := map[string]bool{}
	for i := 0; i < len(pages); i++ {
		if downloadedName(pages[i]) != "" {
			continue
		}
		for _, link := range pages[i].Find("a[href]").EachIter() {
			target := succeeded(succeeded(url.Parse(pages[i].Path))(t).Parse(link.AttrOr("href", "")))(t)
			key := queryValues.ReplaceAllString(target.RequestURI(), "$1")
			if target.Scheme != "" && target.Scheme != "https" {
				t.Errorf("%s links to %s", pages[i].Path, target)
			}
			samePage := target.RequestURI() == pages[i].Path
			if samePage || target.Scheme != "" || target.Host != "" || seen[key] || strings.HasPrefix(key, "/api/") {
				continue
			}
			seen[key] = true
			page := visitor.Get(target.RequestURI())
			if page.Status != http.StatusOK {
				t.Errorf("%s links to %s, which answers %d", pages[i].Path, page.Path, page.Status)
			}
			pages = append(pages, page)
		}
	}
	return pages
}

// textReaders return the text of each kind of answer, by the extension of its file name.
// They fail the test if any has become something else.
var textReaders = map[string]func(*testing.T, *apptest.Page) string{
	"": pageText, ".csv": csvText, ".xlsx": workbookText, ".gpx": xmlText, ".svg": xmlText, ".geojson": jsonText,
}

func pageText(t *testing.T, page *apptest.Page) string {
	if page.Find("stray, [stray]").Length() > 0 {
		t.Errorf("%s has made markup of a text", page.Path)
	}
	return page.Find("html").Text()
}

func csvText(t *testing.T, file *apptest.Page) string {
	cells := slices.Concat(downloadedRows(t, file)...)
	for _, cell := range cells {
		if _, err := strconv.ParseFloat(strings.Replace(cell, ",", ".", 1), 64); err != nil && strings.IndexAny(cell, "=+-@") == 0 {
			t.Errorf("%s has the formula %q", file.Path, cell)
		}
	}
	return strings.Join(cells, " ")
}

func workbookText(t *testing.T, file *apptest.Page) string {
	book := succeeded(excelize.OpenReader(bytes.NewReader(file.Body)))(t)
	defer book.Close()
	var cells []string
	for _, name := range book.GetSheetList() {
		for r, row := range succeeded(book.GetRows(name))(t) {
			for c := range row {
				if formula := succeeded(book.GetCellFormula(name, sheet.ColumnName(c)+strconv.Itoa(r+1)))(t); formula != "" {
					t.Errorf("%s has the formula %q", file.Path, formula)
				}
			}
			cells = append(cells, row...)
		}
	}
	return strings.Join(cells, " ")
}

func xmlText(t *testing.T, file *apptest.Page) string {
	var text strings.Builder
	for decoder := xml.NewDecoder(bytes.NewReader(file.Body)); ; {
		token, err := decoder.Token()
		if errors.Is(err, io.EOF) {
			return text.String()
		}
		switch token := succeeded(token, err)(t).(type) {
		case xml.CharData:
			text.Write(token)
		case xml.StartElement:
			if token.Name.Local == "stray" || slices.ContainsFunc(token.Attr, func(a xml.Attr) bool { return a.Name.Local == "stray" }) {
				t.Errorf("%s has made markup of a text", file.Path)
			}
		}
	}
}

func jsonText(t *testing.T, file *apptest.Page) string {
	var text strings.Builder
	for decoder := json.NewDecoder(bytes.NewReader(file.Body)); ; {
		token, err := decoder.Token()
		if errors.Is(err, io.EOF) {
			return text.String()
		}
		if s, ok := succeeded(token, err)(t).(string); ok {
			text.WriteString(s)
		}
	}
}
