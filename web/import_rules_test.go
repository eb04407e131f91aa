package web_test

import (
	"net/http"
	"strings"
	"testing"
)

func TestAPlanningRuleOfTheCommandLineIsNeverPassedOverInSilence(t *testing.T) {
	t.Parallel()
	app := withVans(t)
	const orders, said = "id,Weight (kg),skills\nK5,90,chilled\n", "Only the command line plans with such rules."
	const ordersAPI = "/api/v1/depots/1/orders?date=2027-03-02"

	previewTuesday(app, orders).Expect(http.StatusOK, `not keep to "skills"`, said)
	uploadList(app, "?depot=1&kind=vehicles", "vans.csv", "name,Payload (kg),trips\nOtter,1200,2\n").Expect(http.StatusOK, `not keep to "trips"`, said)
	app.Do(http.MethodPost, ordersAPI, "text/csv", strings.NewReader(orders)).Expect(http.StatusOK, said)
	app.Do(http.MethodPost, ordersAPI, "application/json", strings.NewReader(`[{"id": "K5", "skills": "chilled"}]`)).
		Expect(http.StatusUnprocessableEntity, "skills")
}
