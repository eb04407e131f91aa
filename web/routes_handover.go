package web

import "github.com/fleetplan/fleetplan/internal/export"

func mountHandover(r router) {
	h := handover{r.server}
	r.dispatcher.GET("/plans/:id/publish", h.askPublish)
	r.dispatcher.POST("/plans/:id/publish", h.publish)

	for _, format := range []export.Format{export.CSV, export.XLSX, export.GPX, export.GeoJSON} {
		r.viewer.GET("/plans/:id/routes."+string(format), h.routesFile(format))
	}
	r.viewer.GET("/plans/:id/sheets", h.sheets)

	r.dispatcher.GET("/plans/:id/links", h.links)
	r.dispatcher.POST("/plans/:id/links", h.addLinks)
	r.dispatcher.POST("/plans/:id/links/:link/revoke", h.revokeLink)

	r.viewer.GET("/reports", h.report)
	r.viewer.GET("/reports/plans.csv", h.reportPlans)
	r.viewer.GET("/reports/routes.csv", h.reportRoutes)
	r.viewer.GET("/reports/actual.csv", h.reportActuals)
}
