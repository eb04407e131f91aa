package db_test

import (
	"errors"
	"strings"
	"testing"

	"golang.org/x/sync/errgroup"

	"github.com/fleetplan/fleetplan/db"
	"github.com/fleetplan/fleetplan/internal/dbtest"
)

func TestAFailedTransactionLeavesNothingBehind(t *testing.T) {
	d := dbtest.Open(t)
	failure := errors.New("changed my mind")

	err := d.InTx(t.Context(), func(inner *db.DB) error {
		tx, _ := inner.Tx()
		if _, err := tx.Exec(t.Context(), "create table scratch ()"); err != nil {
			return err
		}
		return failure
	})

	if !errors.Is(err, failure) {
		t.Errorf("InTx returned %v, want the function's own error", err)
	}
	if dbtest.Value[bool](t, d, "select to_regclass('scratch') is not null") {
		t.Error("the table outlived its transaction")
	}
}

func TestOpeningAnEmptyDatabaseFromManySidesMigratesItOnce(t *testing.T) {
	t.Parallel()
	url := dbtest.EmptyURL(t)
	var group errgroup.Group
	opened := make([]*db.DB, 4)
	for i := range opened {
		group.Go(func() (err error) {
			if opened[i], err = db.Open(t.Context(), url); err == nil {
				t.Cleanup(opened[i].Close)
			}
			return err
		})
	}
	if err := group.Wait(); err != nil {
		t.Fatal(err)
	}
	if n := dbtest.Value[int](t, opened[0], "select count(*) - count(distinct version_id) from goose_db_version"); n != 0 {
		t.Errorf("%d migrations ran twice", n)
	}
}

func TestABrokenAddressIsRefusedWithoutQuotingItsPassword(t *testing.T) {
	_, err := db.Open(t.Context(), "postgres://fleetplan:open%sesame@127.0.0.1:port/fleetplan")
	if err == nil || strings.Contains(err.Error(), "sesame") {
		t.Errorf("got %v, want an error without the password", err)
	}
}
