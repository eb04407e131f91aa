package web

// mount registers every route, each through the least role that may use it.
func mount(r router) {
	r.public.GET(healthPath, r.health)
	r.public.GET("/static/*", serveStatic)
	r.viewer.GET("/metrics", r.metrics())

	mountAccess(r)
	mountRecords(r)
	mountImports(r)
	mountMatrices(r)
	mountPlans(r)
	mountSweeps(r)
	mountHandover(r)
	mountEdits(r)
	mountAPI(r)
}
