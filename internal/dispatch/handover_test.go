package dispatch

import (
	"errors"
	"strings"
	"testing"
	"time"

	"github.com/fleetplan/fleetplan/db"
	"github.com/fleetplan/fleetplan/internal/dbtest"
	"github.com/fleetplan/fleetplan/internal/fleet"
)

func TestPublishingWaitsForAPublicationUnderWayAndThenNamesIt(t *testing.T) {
	r := newPlanRig(t, rigConfig{})
	first, second := r.finished(1, twoFullVans...), r.finished(1, twoFullVans...)

	late := make(chan error, 1)
	r.must(r.db.InTx(t.Context(), func(tx *db.DB) error {
		r.must(r.Handover.Publish(fleet.WithActor(tx.Share(t.Context()), "early"), fleet.PublishRequest{PlanID: first}))
		go func() { late <- r.publish("late", second, 0) }()
		const waiting = `select exists (select from pg_stat_activity where datname = current_database() and wait_event_type = 'Lock')`
		for len(late) == 0 && !dbtest.Value[bool](t, r.db, waiting) {
			time.Sleep(10 * time.Millisecond)
		}
		return nil
	}))

	err := <-late
	if conflict, ok := errors.AsType[fleet.Conflict](err); !ok || !strings.HasPrefix(conflict.Error(), "early published") {
		t.Errorf("the second publisher got %v, want to be told of the first", err)
	}
	if record := r.record(1); len(record) != 1 || record[0].PlanID != first {
		t.Errorf("the record is %+v, want plan %d alone", record, first)
	}
}

func TestADriversLinkIsRevokedOnlyThroughAPlanOfItsDay(t *testing.T) {
	r := newPlanRig(t, rigConfig{})
	published, other := r.finished(1, twoFullVans...), r.finished(2, twoFullVans...)
	r.must(r.publish("early", published, 0))
	links, err := r.Handover.AddDriverLinks(t.Context(), published, 1)
	r.must(err)

	if err := r.Handover.RevokeDriverLink(t.Context(), other, links[0].ID); !errors.Is(err, fleet.ErrNotFound) {
		t.Errorf("revoking it through another plan gave %v, want not found", err)
	}
	if _, kept, err := r.Handover.DriverLinks(t.Context(), published); err != nil || !kept[0].Holds(time.Now()) {
		t.Errorf("the link no longer works: %v", err)
	}
}
