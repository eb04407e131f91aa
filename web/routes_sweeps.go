package web

import "github.com/fleetplan/fleetplan/views/urls"

func mountSweeps(r router) {
	h := sweeps{r.server}
	for _, basis := range []string{"/days/:id", "/plans/:id"} {
		r.dispatcher.GET(basis+"/sweeps/new", h.newSweep)
		r.dispatcher.POST(basis+"/sweeps/new", h.create)
	}
	r.viewer.GET("/sweeps/:id", h.show)
	r.viewer.GET("/sweeps/:id/live", h.live)
	r.viewer.GET("/sweeps/:id/table.csv", h.table)
	r.viewer.GET("/sweeps/:id/chart.svg", h.picture)
	r.dispatcher.POST("/sweeps/:id/stop", stopAndShow(r.Sweeps.Stop, urls.Sweep))
	r.dispatcher.POST("/sweeps/:id/values", h.extend)
	r.dispatcher.POST("/sweeps/:id/values/remove", h.removeValue)

	r.viewer.GET("/compare", r.comparePlans)

	r.viewer.GET("/plans/:id/remedies", r.liveRemedies)
	r.dispatcher.POST("/plans/:id/remedies", r.findRemedies)
	r.dispatcher.POST("/plans/:id/remedies/:kind", r.applyRemedy)
}
