package web_test

import (
	"net/http"
	"testing"

	"github.com/fleetplan/fleetplan/internal/apptest"
	"github.com/fleetplan/fleetplan/internal/dbtest"
)

func TestAnOldListDoesNotUndoACorrectedAddress(t *testing.T) {
	t.Parallel()
	app := apptest.Start(t)
	const header = "id,name,address,lat,lon,load\nDEP,Depot,,48.2,16.3,\n"
	const old = header + "K1,Hotel,1 Mil Lane,48.21,16.31,3\n"
	expect := func(want string) {
		t.Helper()
		if got := dbtest.Value[string](t, app.DB, `select concat_ws(' ', address, lat) from customers`); got != want {
			t.Errorf("the hotel is at %s, want %s", got, want)
		}
	}
	uploadList(app, "?date=2020-03-02", "monday.csv", old).Submit("Confirm").Expect(http.StatusOK)
	app.Get("/customers/1/edit").Submit("Save customer", "address", "7 Mill Lane", "lat", "48.25").Expect(http.StatusOK)

	uploadList(app, "?depot=1&date=2020-03-03", "tuesday.csv", old).Expect(http.StatusOK, "an address of Hotel that was corrected here").Submit("Confirm").Expect(http.StatusOK)
	expect("7 Mill Lane 48.25")
	uploadList(app, "?depot=1&date=2020-03-04", "wednesday.csv", header+"K1,Hotel,2 High Street,48.3,16.31,3\n").Submit("Confirm").Expect(http.StatusOK)
	expect("2 High Street 48.3")

	if err := app.Records.EraseCustomer(t.Context(), 1, "K1"); err != nil || dbtest.Value[bool](t, app.DB, `select exists (select from former_addresses)`) {
		t.Errorf("erasure leaves a former address (%v)", err)
	}
}
