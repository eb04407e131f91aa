package records_test

import (
	"errors"
	"sync"
	"testing"

	"github.com/fleetplan/fleetplan/db"
	"github.com/fleetplan/fleetplan/internal/addresses"
	"github.com/fleetplan/fleetplan/internal/apptest"
	"github.com/fleetplan/fleetplan/internal/dbtest"
	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/imports"
	"github.com/fleetplan/fleetplan/internal/records"
)

var twoDaysOfOrders = imports.Request{
	FileName: "orders.csv",
	Content:  []byte("id,load,date\nDEP,0,\nA,1,2027-03-01\nA,2,2027-03-01\nB,3,2027-03-02\n"),
	Choices:  imports.Choices{Add: true},
}

func expectImportedRows(t *testing.T, database *db.DB, want string) {
	t.Helper()
	got := dbtest.Value[string](t, database, `select format('%s depots, %s customers, %s days, %s orders',
		(select count(*) from depots), (select count(*) from customers), (select count(*) from days), (select count(*) from orders))`)
	if got != want {
		t.Errorf("the database has %s, want %s", got, want)
	}
}

func TestAnImportIsSavedWholeOrNotAtAll(t *testing.T) {
	service, database := newImporter(t)
	faulty := twoDaysOfOrders
	faulty.Content = []byte(string(faulty.Content) + "C,many,2027-03-02\n")
	if _, _, err := service.Import(t.Context(), faulty); !errors.As(err, new(fleet.Invalid)) {
		t.Errorf("a faulty list gave %v", err)
	}
	dbtest.Exec(t, database, `alter table orders add constraint refuses_the_last_order check (load < 3000000)`)
	if _, _, err := service.Import(t.Context(), twoDaysOfOrders); err == nil {
		t.Error("a failure of the database went unnoticed")
	}
	expectImportedRows(t, database, "0 depots, 0 customers, 0 days, 0 orders")

	dbtest.Exec(t, database, `alter table orders drop constraint refuses_the_last_order`)
	if outcome, _, err := service.Import(t.Context(), twoDaysOfOrders); err != nil || outcome.Added != 2 || outcome.Orders != 3 {
		t.Errorf("the outcome is %+v, %v", outcome, err)
	}
	expectImportedRows(t, database, "1 depots, 2 customers, 2 days, 3 orders")
}

func TestAnUploadConfirmedSeveralTimesAtOnceIsSavedOnce(t *testing.T) {
	service, database := newImporter(t)
	id, uploadErr := service.Upload(t.Context(), twoDaysOfOrders)
	_, preview, previewErr := service.Preview(t.Context(), id)
	if err := errors.Join(uploadErr, previewErr); err != nil {
		t.Fatal(err)
	}
	var clicks sync.WaitGroup
	for range 4 {
		clicks.Go(func() {
			if upload, err := service.Confirm(t.Context(), id, preview.Stamp()); err != nil || upload.Outcome.Orders != 3 {
				t.Errorf("confirming gave %+v, %v", upload.Outcome, err)
			}
		})
	}
	clicks.Wait()
	expectImportedRows(t, database, "1 depots, 2 customers, 2 days, 3 orders")
	if dbtest.Value[bool](t, database, `select content is not null from uploads`) {
		t.Error("the file is still kept")
	}
}

func newImporter(t *testing.T) (*records.Imports, *db.DB) {
	t.Helper()
	database := dbtest.Open(t)
	return records.NewImports(database, addresses.New(database, nil, addresses.NoMap, addresses.Config{})), database
}

func TestUploadsAreDeletedAfterADay(t *testing.T) {
	app := apptest.Start(t, func(c *apptest.Config) { c.NoWorkers = true })
	for range 2 {
		if _, err := app.Imports.Upload(t.Context(), twoDaysOfOrders); err != nil {
			t.Fatal(err)
		}
	}
	dbtest.Exec(t, app.DB, `update uploads set created_at = now() - interval '25 hours' where id = 1`)

	app.StartWorkers(t)
	apptest.Eventually(t, "only the recent upload is left", func() bool {
		return dbtest.Value[bool](t, app.DB, `select coalesce(array_agg(id) = '{2}', false) from uploads`)
	})
}
