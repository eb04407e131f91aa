package web_test

import (
	"net/http"
	"net/url"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/fleetplan/fleetplan/internal/api"
	"github.com/fleetplan/fleetplan/internal/apptest"
)

type jsonObject = map[string]any

func patchOrder(app *apptest.App, number, body string) *apptest.Page {
	return app.Do(http.MethodPatch, "/api/v1/depots/1/orders/"+number, "application/json", strings.NewReader(body))
}

func TestAnOrderIsReadChangedAndRemovedByItsNumber(t *testing.T) {
	t.Parallel()
	app := withRules(t)
	const path = "/api/v1/depots/1/orders/A-1"
	want := jsonObject{
		"id": "K1", "name": "Hotel", "phone": "0660 1", "lat": 48.22, "lon": 16.37, "date": "2099-03-02", "order_number": "A-1",
		"load": 12.0, "load_2": 140.0, "pickup": 3.0, "service_min": 0.0, "window_start": "08:00", "window_end": "12:00", "window_2": "14:00-17:00",
		"skills": "chilled", "priority": "high", "usual_vehicle": "Anna",
	}
	if diff := cmp.Diff(want, answered[jsonObject](t, app.Get(path), http.StatusOK)); diff != "" {
		t.Error(diff)
	}

	want["load_2"], want["window_end"] = 99.5, "11:00"
	delete(want, "skills")
	for _, answer := range []*apptest.Page{patchOrder(app, "A-1", `{"load_2": 99.5, "window_end": "11:00", "skills": null}`), app.Get(path)} {
		if diff := cmp.Diff(want, answered[jsonObject](t, answer, http.StatusOK)); diff != "" {
			t.Error(diff)
		}
	}
	for body, field := range map[string]string{`{"load": -1}`: "load", `{"window_end": "07:00"}`: "window_end", `{"name": "Inn"}`: "name", `{"load": "x"}`: "load",
		`{"order_number": "A-2"}`: "order_number"} {
		if problem := answered[api.Problem](t, patchOrder(app, "A-1", body), http.StatusUnprocessableEntity); problem.Errors[0].Field != field {
			t.Errorf("%s gives %+v", body, problem)
		}
	}

	app.Do(http.MethodDelete, path, "", nil).Expect(http.StatusOK, `"A-1"`)
	app.Get(path).Expect(http.StatusNotFound, "no order with the number")
	answered[api.Problem](t, app.Get("/api/v1/depots/2/orders/A-2"), http.StatusNotFound)
	if left := answered[struct{ Orders []jsonObject }](t, app.Get("/api/v1/depots/1/orders?date=2099-03-02"), http.StatusOK).Orders; len(left) != 2 {
		t.Errorf("the day has %v", left)
	}
}

func TestANumberThatStandsForSeveralRowsIsOneOrderOrRefused(t *testing.T) {
	t.Parallel()
	app := withRules(t)
	const odd = "#7/ü 100%"
	postJSON(app.Client, "/depots/1/orders?date=2099-03-03", `[
		{"id": "K2", "order_number": "`+odd+`", "load": 1}, {"id": "K2", "order_number": "`+odd+`", "load": 2},
		{"id": "K3", "order_number": "A-3"}, {"id": "K1", "order_number": "both"}, {"id": "K3", "order_number": "both"}]`).Expect(http.StatusOK)

	patchOrder(app, url.PathEscape(odd), `{"note": "Back door"}`).Expect(http.StatusOK, `"load":3`, "Back door")
	if day := got(app.Records.Day(t.Context(), 2))(t); len(day.Orders) != 4 || day.Orders[0].Load != 3e6 {
		t.Errorf("the day has %+v", day.Orders)
	}
	patchOrder(app, "both", `{"load": 1}`).Expect(http.StatusConflict, "stands for 2 orders")
	patchOrder(app, "A-3", `{"load": 1}`).Expect(http.StatusConflict, "Give its date")
	patchOrder(app, "A-3?date=2099-03-03", `{"load": 1}`).Expect(http.StatusOK, `"date":"2099-03-03"`)
}

func TestListedVehiclesAndCustomersCanBeSentAgain(t *testing.T) {
	t.Parallel()
	app := withRules(t)
	postJSON(app.Client, "/depots/1/customers", `[{"id": "K1", "weekdays": "Mon-Wed", "saturday": 20, "saturday_2": 150}]`).Expect(http.StatusOK, `"changed":1`)
	for kind, members := range map[string][]string{
		"vehicles":  {`"break_min":45`},
		"customers": {`"window_2":"14:00-17:00"`, `"weekdays":"Mon–Wed, Sat"`, `"saturday":20,"saturday_2":150`},
	} {
		body := string(app.Get("/api/v1/depots/1/"+kind).Expect(http.StatusOK, members...).Body)
		postJSON(app.Client, "/depots/1/"+kind, body[strings.Index(body, "["):strings.LastIndex(body, "]")+1]).Expect(http.StatusOK, `"added":0,"changed":0`)
	}
	app.Get("/api/v1/depots/1").Expect(http.StatusOK, `"more_load_units":["kg"]`)
	if plan := finishedAPIPlan(t, app, `{"depot_id": 1, "date": "2099-03-02", "seconds": 0.05}`); !strings.HasPrefix(plan.Routes[0].Visits[0].OrderNumber, "A-") {
		t.Errorf("the first visit is %+v", plan.Routes[0].Visits[0])
	}
}
