package web_test

import (
	"cmp"
	"net/http"
	"testing"
	"time"

	"github.com/fleetplan/fleetplan/internal/apptest"
	"github.com/fleetplan/fleetplan/internal/browsertest"
	"github.com/fleetplan/fleetplan/internal/dbtest"
	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/roads/roadstest"
	"github.com/fleetplan/fleetplan/views/urls"
)

var inMetres = apptest.Values("unit", "m")

// plannedDepot has an uploaded matrix and a day with an order for each customer.
func plannedDepot(t *testing.T) matrixDepot {
	t.Helper()
	d, ctx := newMatrixDepot(t, 6), t.Context()
	d.upload("", inMetres, d.town.MatrixCSV()).Expect(http.StatusOK, "Healthy")
	day := must(d.Records.Day(ctx, must(d.Records.OpenDay(ctx, d.id, fleet.DateOf(time.Now()).AddDays(2)))))
	var customers []int64
	for i := range d.town.Customers {
		customers = append(customers, d.customer(i).ID)
	}
	must(0, d.Records.AddOrders(ctx, day.ID, day.Version, customers))
	return d
}

// plan plans the day, or a parent again, as the form suggests.
func (d matrixDepot) plan(parentID int64, detour float64) (fleet.Plan, error) {
	ctx := d.t.Context()
	request, _, err := d.Plans.Suggest(ctx, 1, parentID)
	must(0, err)
	request.Settings.Dmax, request.Settings.Iterations = 0, 20
	request.Distances.Detour = cmp.Or(detour, request.Distances.Detour)
	id, err := d.Plans.Start(ctx, request)
	if err != nil {
		return fleet.Plan{}, err
	}
	apptest.Eventually(d.t, "the plan", func() bool { return !must(d.Plans.Summary(ctx, id)).State.Active() })
	return d.Plans.Get(ctx, id)
}

func (d matrixDepot) wantRefusal(words ...string) {
	d.t.Helper()
	_, err := d.plan(0, 0)
	roadstest.WantFault(d.t, err, words...)
}

func (d matrixDepot) nudge(i int, degrees float64) fleet.Customer {
	at := *d.customer(i).Position
	return d.move(i, &fleet.Position{Lat: at.Lat + degrees, Lon: at.Lon})
}

func TestTheOldDistancesOfAMovedCustomerAreNotPlannedOn(t *testing.T) {
	t.Parallel()
	d := plannedDepot(t)
	d.nudge(2, 0.0005) // across the yard
	before := must(d.plan(0, 0))

	moved := d.customer(2)
	moved.Position.Lat += 0.9
	must(d.DB.UpsertCustomers(t.Context(), d.id, []fleet.Customer{moved})) // as an import does
	d.page("").Expect(http.StatusOK, "1 finding")
	d.Get(urls.Matrix(1)).Expect(http.StatusOK, "Places that have moved", moved.Name)
	d.Get(urls.NewPlan(1)).Expect(http.StatusOK, moved.Name+": new, or moved")
	d.wantRefusal("Moved since", moved.Name)
	if _, err := d.plan(before.ID, 0); err == nil {
		t.Error("planning again used the old distances")
	}
	_, err := d.Proposals.Propose(t.Context(), before.ID, fleet.ProposalChoice{})
	roadstest.WantFault(t, err, "Moved since", moved.Name)
	if result := must(d.plan(0, 1.3)).Result; !result.Estimated || result.KPIs.Distance < 200_000 {
		t.Errorf("with estimates the plan has %d m; estimated: %t", result.KPIs.Distance, result.Estimated)
	}
	if kept := must(d.Distances.Between(t.Context(), before.Input)); len(kept.Estimated) > 0 {
		t.Error("the earlier plan lost its roads")
	}

	d.upload("", inMetres, d.town.MatrixCSV()).Expect(http.StatusOK, "Version 1 already has these distances", "Places that have moved")
	d.town.Matrix.Distances[1]++
	d.upload("", inMetres, d.town.MatrixCSV()).Expect(http.StatusOK, "Saved version 2", "Places that have moved")

	for size, i := 7, 0; i < size; i++ {
		if i != 3 {
			d.town.Matrix.Distances[3*size+i] += 130_000
			d.town.Matrix.Distances[i*size+3] += 130_000
		}
	}
	d.upload("", inMetres, d.town.MatrixCSV()).Expect(http.StatusOK, "Saved version 3", "Healthy")
	if again := must(d.plan(before.ID, 0)); again.Input.MatrixID != 3 || again.Result.Estimated {
		t.Errorf("planning again took matrix %d", again.Input.MatrixID)
	}
}

func TestAMovedDepotIsStaleUntilItsDistancesAreConfirmed(t *testing.T) {
	t.Parallel()
	d := plannedDepot(t)
	depot := must(d.Records.Depot(t.Context(), d.id))
	depot.Position.Lat += 0.002
	must(0, d.Records.UpdateDepot(t.Context(), depot))
	d.wantRefusal("Moved since", depot.Name)

	d.Get(urls.Matrix(1)).Submit("The distances are still right").Expect(http.StatusOK, "Saved version 2")
	if plan := must(d.plan(0, 0)); plan.Input.MatrixID != 2 || plan.Result.Estimated {
		t.Errorf("the plan took matrix %d", plan.Input.MatrixID)
	}
	d.Post(urls.Matrix(1)+"/confirm").Expect(http.StatusConflict, "in use")
}

func TestAMatrixThatDidNotKnowItsPlacesLearnsThemWhenOneMoves(t *testing.T) {
	t.Parallel()
	d := plannedDepot(t)
	forget := func() { dbtest.Exec(t, d.DB, `update matrix_rows set lat = null, lon = null, address = null`) }
	forget()
	earlier := must(d.plan(0, 0))
	d.nudge(0, 0.1)
	forget()
	moved := d.nudge(0, 0.1)
	d.wantRefusal(moved.Name)
	if _, err := d.Distances.Between(t.Context(), earlier.Input); err != nil {
		t.Errorf("the earlier plan can no longer be edited: %v", err)
	}
}

func TestAnotherAddressWithoutCoordinatesIsSaidAndCanBeErased(t *testing.T) {
	t.Parallel()
	d := plannedDepot(t)
	customer := d.customer(1)
	customer.Position, customer.Address = nil, "9 Far Away Road"
	must(0, d.Records.UpdateCustomer(t.Context(), customer))
	d.Get(urls.Matrix(1)).Expect(http.StatusOK, "Places with another address", customer.Name)
	d.Get(urls.Plan(must(d.plan(0, 0)).ID)).Expect(http.StatusOK, "Given another address")

	must(0, d.DB.EraseCustomer(t.Context(), customer.ID))
	if _, waypoints, err := d.DB.MatrixWaypoints(t.Context(), 1); err != nil || waypoints[2] != (fleet.Waypoint{}) {
		t.Errorf("erasure left %+v (%v)", waypoints, err)
	}
}

func TestAWrongMatrixIsWithdrawnAndPrunedUnlessAPlanHasIt(t *testing.T) {
	t.Parallel()
	d := plannedDepot(t)
	d.upload("", apptest.Values("unit", "km"), d.town.MatrixCSV())
	wrong := must(d.plan(0, 0))
	d.upload("", apptest.Values("unit", "mi"), d.town.MatrixCSV()).Submit("Withdraw").Expect(http.StatusOK, "Withdrew version 3")
	d.Post("/api/v1/matrices/2/withdraw").Expect(http.StatusOK)

	d.Get(urls.Plan(wrong.ID)).Expect(http.StatusOK, "Its distances were withdrawn")
	d.Get(urls.Plan(wrong.ID)).Submit("Publish").Expect(http.StatusOK, "Its distances were withdrawn").
		Submit("Publish anyway").Expect(http.StatusOK, "withdrawn distances")
	d.Get(urls.Sheets(wrong.ID)).Expect(http.StatusOK, "Its distances were withdrawn")
	roadstest.WantFault(t, d.Distances.Admit(t.Context(), wrong.Input), "Version 2", "withdrawn")
	for _, parentID := range []int64{0, wrong.ID} {
		if plan := must(d.plan(parentID, 0)); plan.Input.MatrixID != 1 {
			t.Errorf("with parent %d the plan took matrix %d", parentID, plan.Input.MatrixID)
		}
	}
	d.page("").Submit("Delete 1 version").Expect(http.StatusOK, "Deleted 1 unused version")
	d.Get(urls.Matrix(3)).Expect(http.StatusNotFound)

	d.Get(urls.Matrix(1)).Submit("Withdraw")
	d.Get(urls.Matrix(2)).Submit("Put it back").Expect(http.StatusOK, "In use").Follow("Version 2").Submit("Withdraw").
		Expect(http.StatusOK, "Every version is withdrawn")
	if plan := must(d.plan(wrong.ID, 0)); !plan.Result.Estimated {
		t.Error("without a matrix the plan is not estimated")
	}
}

func TestInChromiumAStaleMatrixIsConfirmedWithdrawnAndDeleted(t *testing.T) {
	t.Parallel()
	d := plannedDepot(t)
	d.nudge(2, 0.01)
	b := browsertest.Open(t, d.URL)
	look := func(text, name string) {
		b.WaitText(text)
		b.CheckAccessibility()
		b.CheckFitsPhone()
		b.Screenshot(name)
	}
	b.Visit(urls.NewPlan(1))
	look("new, or moved", "plan-form-moved")
	b.Press("See the matrix")
	look("Places that have moved", "matrix-moved")
	b.Press("The distances are still right")
	b.WaitText("Saved version 2")

	b.Visit(urls.Matrix(2))
	b.Press("Withdraw")
	b.WaitText("Withdrew version 2")
	b.Visit(urls.Matrix(2))
	look("No new plan can use this version", "matrix-withdrawn")
	b.Visit(urls.Matrices(d.id, ""))
	b.Press("Delete unused versions")
	look("This cannot be undone", "matrices-unused")
	b.Press("Delete 1 version")
	b.WaitText("Deleted 1 unused version")
}
