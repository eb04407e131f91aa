package web_test

import (
	"bytes"
	"net/http"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/fleetplan/fleetplan/internal/api"
	"github.com/fleetplan/fleetplan/internal/apptest"
	"github.com/fleetplan/fleetplan/internal/fleet"
)

func TestJSONAndFilesGiveTheSameRecords(t *testing.T) {
	t.Parallel()
	app := apiDay(t, onlyPages)
	postJSON(app.Client, "/depots", `{"ref": "D", "name": "East"}`).Expect(http.StatusCreated)
	postJSON(app.Client, "/depots", `{"ref": "D", "name": "West"}`).Expect(http.StatusCreated)
	postJSON(app.Client, "/depots/2/customers", `[
		{"id": "0012", "name": "=Best= \"Kiosk\"; Bäckerei", "address": "1, Mill St", "lat": 50.85, "lon": 4.35, "load": 1.234,
		 "service_min": 1.5, "window_start": "08:00", "window_end": "10:30", "note": "two\nlines\u0000"},
		{"id": "1E3", "name": "School", "load": 2}, {"id": "12", "name": "Farm", "load": 3}, {"id": "Gate 4"}, {"id": "Total"}]`).Expect(http.StatusOK)
	postJSON(app.Client, "/depots/2/vehicles", `[
		{"name": "Van 1", "type": "Van", "capacity": 1.234, "dmax": 150, "shift_hours": 7.5, "cost_per_km": 0.45, "cost_per_day": 120, "returns": false},
		{"name": "Van 2", "type": "Van"}, {"name": "Old bike"}]`).Expect(http.StatusOK, `"added":3`)

	customers, err := app.Records.Customers(t.Context(), 2)
	if err != nil || len(customers) != 5 {
		t.Fatalf("got %+v (%v), want five customers", customers, err)
	}
	place := fleet.Place{Ref: "0012", Name: `=Best= "Kiosk"; Bäckerei`, Address: "1, Mill St", Position: &fleet.Position{Lat: 50.85, Lon: 4.35}}
	usual := fleet.Delivery{Load: 1_234_000, Service: 90, Window: fleet.Window{From: 28_800, To: 37_800}, Note: "two\nlines"}
	if diff := cmp.Diff(place, customers[0].Place) + cmp.Diff(usual, customers[0].Usual); diff != "" {
		t.Error(diff)
	}
	vehicles, err := app.Records.Vehicles(t.Context(), 2)
	if err != nil {
		t.Fatal(err)
	}
	if van := vehicles[1].Type; van.Capacity != 1_234_000 || van.Dmax != 150_000 || van.Shift != 27_000 || van.Rates != (fleet.Rates{PerKm: 0.45, PerDay: 120}) {
		t.Errorf("the van is %+v", van)
	}

	workbook := app.Get("/depots/2/vehicles.xlsx").Body
	app.Do(http.MethodPost, "/api/v1/depots/3/vehicles", "", bytes.NewReader(workbook)).Expect(http.StatusOK, `"added":3`)
	if sent, copied := app.Get("/depots/2/vehicles.csv").Body, app.Get("/depots/3/vehicles.csv").Body; !bytes.Equal(sent, copied) {
		t.Errorf("as JSON:\n%s\nas a workbook:\n%s", sent, copied)
	}
}

func TestAFileIsReadAsTheQuerySaysAndItsFaultsArePlaced(t *testing.T) {
	t.Parallel()
	app := apiDay(t, onlyPages)
	orders := func(query, csv string) *apptest.Page {
		return app.Upload("/api/v1"+dayOrders+query, nil, apptest.File{Field: "file", Name: "orders.csv", Content: []byte(csv)})
	}
	problem := answered[api.Problem](t, orders("", "id,load\nB,1\nC,heavy\n"), http.StatusUnprocessableEntity)
	if f := problem.Errors[0]; f.File != "orders.csv" || f.Row != 3 || f.Column != "load" || !strings.Contains(f.Message, "heavy") {
		t.Errorf("the fault is %+v", f)
	}
	wantSaved(t, app, "orders", 3)

	orders("&column=Crates%20out=load&decimal=comma", "id\tCrates out\nB\t1,234\n").Expect(http.StatusOK, `"orders":1`)
	if day, err := app.Records.Day(t.Context(), 1); err != nil || len(day.Orders) != 1 || day.Orders[0].Load != 1_234_000 {
		t.Errorf("the day has %+v (%v), want one order of 1.234", day.Orders, err)
	}
	const dated = "id,date\nB,03/04/2026\n"
	orders("", dated).Expect(http.StatusUnprocessableEntity, `"field":"date_order"`)
	orders("&date_order=dmy", dated).Expect(http.StatusOK, "dated 2026-04-03")
	app.Upload("/api/v1/depots/1/orders", apptest.Values("date", apiDate)).Expect(http.StatusUnprocessableEntity, "Options go in the query")
}

func TestAMatrixOfTwoFilesIsKnownByTheirContent(t *testing.T) {
	t.Parallel()
	app := apiDay(t, onlyPages)
	app.Header.Set("Idempotency-Key", "k")
	upload := func(times string) *apptest.Page {
		return app.Upload("/api/v1/depots/1/matrices?unit=km&time_unit=min", nil,
			apptest.File{Field: "times", Name: "times.csv", Content: []byte(times)},
			apptest.File{Field: "file", Name: "km.csv", Content: []byte(",D,B\nD,0,4.5\nB,4.6,0\n")})
	}
	for range 2 {
		matrix := answered[api.Matrix](t, upload(",D,B\nD,0,9\nB,10,0\n"), http.StatusCreated)
		if matrix.Version != 1 || matrix.Places != 2 || !matrix.Timed || len(matrix.Warnings) == 0 {
			t.Errorf("got %+v, want version 1 with times, and a warning of the customers that it lacks", matrix)
		}
	}
	upload(",D,B\nD,0,8\nB,10,0\n").Expect(http.StatusUnprocessableEntity, "a different request")
}
