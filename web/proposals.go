package web

import (
	"net/http"

	"github.com/labstack/echo/v4"

	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/views"
	"github.com/fleetplan/fleetplan/views/ui"
	"github.com/fleetplan/fleetplan/views/urls"
)

type proposals struct{ *server }

// again asks how much may change where there is something to fit in. Otherwise only other settings can give other routes.
func (h proposals) again(c echo.Context) error {
	fits, err := fromPath(c, h.Proposals.CanBeFitted)
	if err != nil {
		return err
	}
	if fits && c.QueryParam("settings") == "" {
		return h.changes(c)
	}
	return plans(h).newPlan(c)
}

func (h proposals) changes(c echo.Context) error {
	return h.changesPage(c, http.StatusOK, ui.NewForm())
}

func (h proposals) changesPage(c echo.Context, status int, form ui.Form) error {
	late, err := fromPath(c, h.Proposals.LateChanges)
	if err != nil {
		return err
	}
	return render(c, status, views.ChangesPage(late, form, pageNumber(c)))
}

func (h proposals) create(c echo.Context) error {
	planID, err := pathID(c, "id")
	if err != nil {
		return err
	}
	f := readForm(c)
	id, err := h.Proposals.Propose(c.Request().Context(), planID, readProposalChoice(f))
	if status, refused := f.refusal(err); refused {
		if !f.checked("change") && f.Faults.For("goods") != "" { // it came from a button, so nobody has been asked yet
			return redirect(c, urls.Changes(planID), "")
		}
		return h.changesPage(c, status, f.Form)
	}
	if err != nil {
		return err
	}
	return redirect(c, urls.Proposal(id), "")
}

// readProposalChoice also reads "afresh", which pages of an earlier release send.
func readProposalChoice(f *form) fleet.ProposalChoice {
	choice := fleet.ProposalChoice{
		Afresh:    f.Get("change") == views.ChangeAnything || f.checked("afresh"),
		FreeLocks: f.checked("free_locks"), Estimate: f.checked("estimate"), Without: f.Get("without"),
		FromNow: f.checked("from_now"), States: map[string]fleet.VehicleState{},
	}
	for n := range len(f.Values) {
		if name, state := views.VehicleFields(n); f.checked(name) && f.checked(state) {
			choice.States[f.Get(name)] = fleet.VehicleState(f.Get(state))
		}
	}
	return choice
}

func (h proposals) show(c echo.Context) error { return h.review(c, http.StatusOK, ui.NewForm()) }

func (h proposals) review(c echo.Context, status int, form ui.Form) error {
	review, err := fromPath(c, h.Proposals.Review)
	if err != nil {
		return err
	}
	if planID := review.Proposal.AcceptedAs; planID != 0 {
		return redirect(c, urls.Plan(planID), "")
	}
	return render(c, status, views.ProposalPage(review, form, pageNumber(c)))
}

// progress answers with nothing once the search has ended, which tells the page to load its result.
func (h proposals) progress(c echo.Context) error {
	id, err := pathID(c, "id")
	if err != nil {
		return err
	}
	proposal, unit, err := h.Proposals.Get(c.Request().Context(), id)
	if err != nil {
		return err
	}
	if !proposal.State.Active() {
		return c.NoContent(http.StatusNoContent)
	}
	return renderFragment(c, http.StatusOK, views.ProposalProgress(proposal, unit))
}

func (h proposals) accept(c echo.Context) error {
	id, err := pathID(c, "id")
	if err != nil {
		return err
	}
	f := readForm(c)
	planID, err := h.Proposals.Accept(c.Request().Context(), id, f.id("newest"))
	if f.rejected(err) {
		return h.review(c, http.StatusConflict, f.Form)
	}
	if err != nil {
		return err
	}
	return redirect(c, urls.Plan(planID), "The proposal is saved as this plan. Drivers get it once you publish it.")
}

func (h proposals) discard(c echo.Context) error {
	planID, err := fromPath(c, h.Proposals.Discard)
	if err != nil {
		return err
	}
	return redirect(c, urls.Changes(planID), "The proposal is discarded.")
}
