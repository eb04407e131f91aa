package web

import "github.com/fleetplan/fleetplan/views/urls"

func mountPlans(r router) {
	h := plans{r.server}
	r.viewer.GET("/plans", h.history)
	r.viewer.GET("/plans/:id", h.show)
	r.viewer.GET("/plans/:id/progress", h.progress)
	r.dispatcher.POST("/plans/:id/stop", stopAndShow(r.Plans.Stop, urls.Plan))

	r.dispatcher.GET("/days/:id/plans/new", h.newPlan)
	r.dispatcher.POST("/days/:id/plans/new", h.create)
	r.dispatcher.GET("/plans/:id/again", proposals(h).again)
	r.dispatcher.POST("/plans/:id/again", h.create)

	r.admin.GET("/depots/:id/prune", h.askPrune)
	r.admin.POST("/depots/:id/prune", h.prune)
}
