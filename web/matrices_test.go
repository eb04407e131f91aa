package web_test

import (
	"bytes"
	"mime/multipart"
	"net/http"
	"net/url"
	"strings"
	"testing"

	"github.com/fleetplan/fleetplan/internal/apptest"
	"github.com/fleetplan/fleetplan/internal/dbtest"
	"github.com/fleetplan/fleetplan/internal/demo"
	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/words"
	"github.com/fleetplan/fleetplan/views/urls"
)

// A matrixDepot is a depot with customers and no distances yet.
type matrixDepot struct {
	*apptest.App
	t    *testing.T
	id   int64
	town demo.Town
}

func newMatrixDepot(t *testing.T, stops int, options ...apptest.Option) matrixDepot {
	t.Helper()
	d := matrixDepot{App: apptest.Start(t, options...), t: t, town: demo.City(stops, 1)}
	var err error
	if d.id, err = d.Records.CreateDepot(t.Context(), d.town.Depot); err != nil {
		t.Fatal(err)
	}
	if _, err := d.DB.UpsertCustomers(t.Context(), d.id, d.town.Customers); err != nil {
		t.Fatal(err)
	}
	return d
}

func (d matrixDepot) page(next string) *apptest.Page {
	return d.Get(urls.Matrices(d.id, next)).Expect(http.StatusOK)
}

func (d matrixDepot) upload(next string, choices url.Values, files ...[]byte) *apptest.Page {
	var chosen []apptest.File
	for i, content := range files {
		field := []string{"matrix", "times"}[i]
		chosen = append(chosen, apptest.File{Field: field, Name: field + ".csv", Content: content})
	}
	return d.page(next).SubmitFiles("Upload matrix", choices, chosen...)
}

func (d matrixDepot) versions() []fleet.MatrixVersion {
	d.t.Helper()
	versions, err := d.Distances.Matrices(d.t.Context(), d.id)
	if err != nil {
		d.t.Fatal(err)
	}
	return versions
}

func (d matrixDepot) customer(i int) fleet.Customer {
	d.t.Helper()
	customers, err := d.DB.AllCustomers(d.t.Context(), d.id)
	if err != nil {
		d.t.Fatal(err)
	}
	return customers[i]
}

func (d matrixDepot) move(i int, to *fleet.Position) fleet.Customer {
	d.t.Helper()
	customer := d.customer(i)
	customer.Position = to
	if err := d.Records.UpdateCustomer(d.t.Context(), customer); err != nil {
		d.t.Fatal(err)
	}
	return customer
}

func TestAHealthyMatrixLeadsStraightBackAndOneWithFindingsShowsThemFirst(t *testing.T) {
	t.Parallel()
	d := newMatrixDepot(t, 20, onlyPages)
	next := urls.Matrices(d.id, "") + "?page=1"

	if page := d.upload(next, apptest.Values("unit", "m"), d.town.MatrixCSV()).Expect(http.StatusOK, "Saved version 1"); page.Path != next {
		t.Errorf("a healthy matrix led to %s", page.Path)
	}
	page := d.upload(next, apptest.Values("unit", "km"), d.town.MatrixCSV()).Expect(http.StatusOK, "Version 2", "Likely wrong unit")
	if page = page.Follow("Continue to the plan"); page.Path != next {
		t.Errorf("going on led to %s", page.Path)
	}
	page.Expect(http.StatusOK, "1 finding", "Healthy")

	if page := d.upload("//elsewhere.invalid/", apptest.Values("unit", "m"), d.town.MatrixCSV()); !strings.HasPrefix(page.Path, "/matrices/") {
		t.Errorf("a foreign next led to %s", page.Path)
	}
}

func TestARefusedMatrixSavesNothingAndKeepsWhatWasTyped(t *testing.T) {
	t.Parallel()
	d := newMatrixDepot(t, 3, onlyPages)
	const good = ",A,B\nA,0,1.5\nB,2.5,0"
	typed := apptest.Values("unit", "mi", "name", "March <roads>")

	page := d.upload("", typed, []byte(strings.Replace(good, "2.5", "-4.2", 1))).
		Expect(http.StatusUnprocessableEntity, `matrix.csv row 3, column "A": -4.2 is negative`)
	if page.Find("[name=name]").AttrOr("value", "") != "March <roads>" || page.Find("[name=unit][checked]").AttrOr("value", "") != "mi" {
		t.Error("the typed values are gone")
	}
	d.upload("", nil, []byte(good)).Expect(http.StatusUnprocessableEntity, "does not state the unit")
	d.upload("", typed).Expect(http.StatusUnprocessableEntity, "Choose the file")
	d.upload("", typed, []byte(good), []byte("min,A,B\nA,0,soon\nB,1,0")).Expect(http.StatusUnprocessableEntity, "times.csv row 2")
	d.Post(urls.Matrices(d.id, ""), "unit", "km").Expect(http.StatusUnprocessableEntity, "did not arrive whole")

	var body bytes.Buffer
	parts := multipart.NewWriter(&body)
	file, _ := parts.CreateFormFile("matrix", "m.csv")
	_, _ = file.Write([]byte("km" + good))
	d.Do(http.MethodPost, urls.Matrices(d.id, ""), parts.FormDataContentType(), bytes.NewReader(body.Bytes())).
		Expect(http.StatusUnprocessableEntity, "did not arrive whole")
	_ = parts.WriteField("transposed", "on")
	_ = parts.Close()
	d.Do(http.MethodPost, urls.Matrices(d.id, ""), parts.FormDataContentType(), &body).
		Expect(http.StatusUnprocessableEntity, "Send the fields first")

	if versions := d.versions(); len(versions) != 0 {
		t.Errorf("saved %v", versions)
	}
}

func TestDownloadedDistancesAndTimesReadBackUnchanged(t *testing.T) {
	t.Parallel()
	d := newMatrixDepot(t, 3, onlyPages)
	first := d.upload("", apptest.Values("unit", "m", "time_unit", "min"),
		[]byte(",0012,=Best=,Bäckerei\n0012,0,4655,7001\n=Best=,5044,0,\nBäckerei,10460,978,0"), []byte("0,9,15\n12,0,\n21,3.5,0"))
	distances, times := first.Follow("Distances as CSV").Body, first.Follow("Driving times as CSV").Body
	if want := "'=Best=,5.044,0,\r\n"; !bytes.Contains(distances, []byte(want)) || !bytes.Contains(times, []byte("Bäckerei,1260,210,0")) {
		t.Fatalf("downloaded %q and %q", distances, times)
	}
	second := d.upload("", nil, distances, times).Expect(http.StatusOK, "Version 1 already has these distances")
	second.Follow("Show driving times").Expect(http.StatusOK, "Driving times in minutes", "3.5", "no road")
}

func TestTheCellsArePagedAndCanBeLookedUpByID(t *testing.T) {
	t.Parallel()
	d := newMatrixDepot(t, 20, onlyPages)
	page := d.upload("", apptest.Values("unit", "m"), d.town.MatrixCSV()).Expect(http.StatusOK, "Rows 1–15 and columns 1–9 of 21")
	page.Follow("Next rows").Follow("Next columns").Expect(http.StatusOK, "Rows 16–21 and columns 10–18 of 21")

	m := d.town.Matrix
	page = page.Submit("Go to cell", "from", m.Refs[19], "to", m.Refs[4])
	if got, want := page.Find(".matrix td").First().Text(), words.Number(float64(m.Distances[19*21+4])/1000, 3); got != want {
		t.Errorf("the first cell is %s, want %s", got, want)
	}
	page.Submit("Go to cell", "from", "nobody").Expect(http.StatusOK, `no id "nobody"`)
	d.Get(urls.Matrix(d.versions()[0].ID) + "/times.csv").Expect(http.StatusNotFound)
}

func TestCheckingAgainClearsAFindingThatWasPutRight(t *testing.T) {
	t.Parallel()
	d := newMatrixDepot(t, 20, onlyPages)
	right := d.customer(4).Position
	customer := d.move(4, &fleet.Position{Lat: right.Lon, Lon: right.Lat})
	page := d.upload("", apptest.Values("unit", "m"), d.town.MatrixCSV()).Expect(http.StatusOK, "swapped for "+customer.Name)
	d.move(4, right)
	page.Submit("Check again").Expect(http.StatusOK, "Nothing suspicious")
}

func TestTheHealthReportSpeaksInTheDepotsUnit(t *testing.T) {
	t.Parallel()
	d := newMatrixDepot(t, 3, onlyPages)
	dbtest.Exec(t, d.DB, `update depots set unit = 'mi'`)
	d.upload("", apptest.Values("unit", "mi"), []byte(",A,B\nA,0,1.5\nB,2.5,0")).Expect(http.StatusOK, "2.5 mi", "1.5 mi")
}

func TestTheHealthReportGroupsThousandsAsThePagesDo(t *testing.T) {
	t.Parallel()
	d := newMatrixDepot(t, 49)
	refs := []string{d.town.Depot.Ref}
	for _, customer := range d.town.Customers {
		refs = append(refs, customer.Ref)
	}
	rows := []string{"," + strings.Join(refs, ",")}
	for i, ref := range refs {
		rows = append(rows, ref+strings.Repeat(",1693", i)+",0"+strings.Repeat(",1500", len(refs)-1-i))
	}
	d.upload("", apptest.Values("unit", "km"), []byte(strings.Join(rows, "\n"))).
		Expect(http.StatusOK, "1,225 of 1,225 pairs", "1,693 km", "1,500 km")
}
