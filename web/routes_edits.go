package web

import "github.com/fleetplan/fleetplan/views/urls"

func mountEdits(r router) {
	d := drafts{r.server}
	r.dispatcher.POST("/plans/:id/edit", d.open)
	r.dispatcher.GET("/drafts/:id", d.show)
	r.dispatcher.GET("/drafts/:id/move", d.moves)
	r.dispatcher.POST("/drafts/:id/edits", d.edit)
	r.dispatcher.POST("/drafts/:id/undo", d.step(r.Drafts.Undo))
	r.dispatcher.POST("/drafts/:id/redo", d.step(r.Drafts.Redo))
	r.dispatcher.POST("/drafts/:id/discard", d.discard)
	r.dispatcher.POST("/drafts/:id/save", d.close(r.Drafts.Save, "Your edits are saved as this plan."))
	r.dispatcher.POST("/drafts/:id/plan", d.close(r.Drafts.PlanTheRest, ""))

	r.dispatcher.POST("/plans/:id/leftovers", leftovers{r.server}.act)

	p := proposals{r.server}
	r.viewer.GET("/plans/:id/changes", p.changes)
	r.dispatcher.POST("/plans/:id/changes", p.create)
	r.viewer.GET("/proposals/:id", p.show)
	r.viewer.GET("/proposals/:id/progress", p.progress)
	r.dispatcher.POST("/proposals/:id/stop", stopAndShow(r.Proposals.Stop, urls.Proposal))
	r.dispatcher.POST("/proposals/:id/accept", p.accept)
	r.dispatcher.POST("/proposals/:id/discard", p.discard)
}
