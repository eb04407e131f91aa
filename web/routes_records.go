package web

func mountRecords(r router) {
	h := recordPages{r.server}

	r.viewer.GET("/", h.home)
	r.dispatcher.POST("/demo", h.loadDemo)

	r.viewer.GET("/depots", h.listDepots)
	r.dispatcher.GET("/depots/new", h.newDepot)
	r.dispatcher.POST("/depots", h.createDepot)
	r.viewer.GET("/depots/:id", h.showDepot)
	r.dispatcher.POST("/depots/:id", h.updateDepot)
	mountArchive(r, "/depots/:id", "The depot", r.Records.ArchiveDepot)

	r.viewer.GET("/depots/:id/customers", h.listCustomers)
	r.dispatcher.GET("/depots/:id/customers/new", h.newCustomer)
	r.dispatcher.POST("/depots/:id/customers", h.createCustomer)
	r.viewer.GET("/customers/:id", h.showCustomer)
	r.dispatcher.GET("/customers/:id/edit", h.editCustomer)
	r.dispatcher.POST("/customers/:id", h.updateCustomer)
	r.dispatcher.GET("/customers/:id/standing-order", h.editStandingOrder)
	r.dispatcher.POST("/customers/:id/standing-order", h.setStandingOrder)
	r.admin.GET("/customers/:id/erase", h.confirmErasure)
	r.admin.POST("/customers/:id/erase", h.eraseCustomer)
	mountArchive(r, "/customers/:id", "The customer", r.Records.ArchiveCustomer)

	r.dispatcher.GET("/depots/:id/addresses", h.showAddresses)
	r.dispatcher.POST("/depots/:id/addresses", h.settleAddress)

	r.viewer.GET("/depots/:id/vehicles", h.listVehicles)
	r.dispatcher.GET("/depots/:id/vehicles/new", h.newVehicles)
	r.dispatcher.POST("/depots/:id/vehicles", h.addVehicles)
	r.dispatcher.GET("/vehicles/:id", h.editVehicle)
	r.dispatcher.POST("/vehicles/:id", h.updateVehicle)
	mountArchive(r, "/vehicles/:id", "The vehicle", r.Records.ArchiveVehicle)
	r.dispatcher.GET("/vehicle-types/:id", h.editVehicleType)
	r.dispatcher.POST("/vehicle-types/:id", h.updateVehicleType)
	mountArchive(r, "/vehicle-types/:id", "The type, with its vehicles,", r.Records.ArchiveVehicleType)

	r.dispatcher.POST("/plans/:id/usual", h.makeUsual)
	r.viewer.GET("/depots/:id/usual-vehicles", h.showUsualVehicles)
	r.dispatcher.POST("/depots/:id/usual-vehicles/forget", h.forgetUsualVehicles)

	mountBases(r)
	mountDays(r, h)
}

func mountDays(r router, h recordPages) {
	r.viewer.GET("/depots/:id/days", h.listDays)
	r.dispatcher.GET("/depots/:id/days/new", h.newDay)
	r.dispatcher.POST("/depots/:id/days", h.openDay)
	r.dispatcher.POST("/depots/:id/days/fill", h.fillWeek)
	r.viewer.GET("/days/:id", h.showDay)
	r.dispatcher.POST("/days/:id", h.changeDay)
	r.dispatcher.GET("/days/:id/delete", h.confirmDayDeletion)
	r.dispatcher.POST("/days/:id/delete", h.deleteDay)

	r.dispatcher.GET("/days/:id/orders/new", h.pickOrders)
	r.dispatcher.POST("/days/:id/orders/new", h.addOrders)
	r.dispatcher.GET("/days/:id/orders/:order", h.editOrder)
	r.dispatcher.POST("/days/:id/orders/:order", h.updateOrder)
}
