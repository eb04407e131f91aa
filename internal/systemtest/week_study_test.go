package systemtest

import (
	"maps"
	"net/http"
	"slices"

	"github.com/fleetplan/fleetplan/internal/apptest"
	"github.com/fleetplan/fleetplan/internal/dbtest"
)

// study studies the days so far. An earlier study must first still open its plans, whatever has been moved or
// pruned since, and then go without a trace. The other invariants see to it that no day notices any of this.
func (w *week) study() bool {
	const plans = `select count(*) from plans where day_id is not null`
	before := dbtest.Value[int](w, w.app.DB, plans)
	for _, path := range slices.Sorted(maps.Keys(w.studies)) {
		if now := string(w.user.Get(path + "/table").Body); now != w.studies[path] {
			w.Fatalf("the table of %s was\n%s\nand is now\n%s", path, w.studies[path], now)
		}
		page := w.user.Get(path)
		if cell, ok := page.Find("button[name=cell]").Last().Attr("value"); ok {
			w.user.Post(path+"/open", "cell", cell).Expect(http.StatusOK, "(study)")
		}
		page.Submit("Delete the study").Expect(http.StatusOK)
		delete(w.studies, path)
	}
	page := w.user.Post("/depots/1/studies/new", "from", w.today.AddDays(-7).String(), "to", w.today.AddDays(1).String(), "values", "40, 500", "seconds", "0.05")
	started := page.Status == http.StatusOK
	if started {
		apptest.Eventually(w, "the study to end", func() bool { return w.user.Get(page.Path).Find("[data-live]").Length() == 0 })
		w.studies[page.Path] = string(w.user.Get(page.Path + "/table").Body)
	} else {
		page.Expect(http.StatusUnprocessableEntity, "needs your attention") // as when no vehicle is left
	}
	if after := dbtest.Value[int](w, w.app.DB, plans); after != before {
		w.Fatalf("studies turned %d plans into %d", before, after)
	}
	return started
}
