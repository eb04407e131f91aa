package web

import "github.com/fleetplan/fleetplan/views/urls"

func mountStudies(r router) {
	h := studies{r.server}
	r.viewer.GET("/depots/:id/studies", h.list)
	r.dispatcher.GET("/depots/:id/studies/new", h.newStudy)
	r.dispatcher.POST("/depots/:id/studies/new", h.create)
	r.viewer.GET("/studies/:id", h.show)
	r.viewer.GET("/studies/:id/live", h.live)
	r.viewer.GET("/studies/:id/table", h.table)
	r.dispatcher.POST("/studies/:id/open", h.open)
	r.dispatcher.POST("/studies/:id/stop", stopAndShow(r.Studies.Stop, urls.Study))
	r.dispatcher.POST("/studies/:id/extend", h.extend)
	r.dispatcher.POST("/studies/:id/delete", h.delete)
}
