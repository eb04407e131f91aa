package web

import (
	"github.com/fleetplan/fleetplan/internal/imports"
	"github.com/fleetplan/fleetplan/internal/sheet"
	"github.com/fleetplan/fleetplan/views/urls"
)

func mountImports(r router) {
	const otherFields = 64 << 10
	r.allowUpload("/import", sheet.MaxListBytes+otherFields)
	r.dispatcher.GET("/import", r.newImport)
	r.dispatcher.POST("/import", r.createImport)
	r.dispatcher.GET("/imports/:id", r.showImport)
	r.dispatcher.POST("/imports/:id", r.updateImport)
	r.dispatcher.POST("/imports/:id/discard", r.discardImport)

	h := recordPages{r.server}
	for _, format := range []listFormat{"csv", "xlsx"} {
		r.viewer.GET("/depots/:id/customers."+string(format), h.exportCustomers(format))
		r.viewer.GET("/depots/:id/vehicles."+string(format), h.exportVehicles(format))
		r.viewer.GET("/days/:id/orders."+string(format), h.exportOrders(format))
		for _, kind := range []imports.Kind{imports.Orders, imports.Customers, imports.Vehicles} {
			r.viewer.GET(urls.ImportTemplate(string(kind), string(format)), importTemplate(kind, format))
		}
	}
}
