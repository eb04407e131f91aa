package web

import "github.com/fleetplan/fleetplan/web/api"

// mount registers every route, each through the least role that may use it.
func mount(r router) {
	r.public.GET(healthPath, r.health)
	r.public.GET("/static/*", serveStatic)
	r.viewer.GET("/metrics", r.metrics())

	mountAccess(r)
	mountRecords(r)
	mountImports(r)
	mountMatrices(r)
	mountStreetMap(r)
	mountPlans(r)
	mountSweeps(r)
	mountStudies(r)
	mountHandover(r)
	mountDrive(r)
	mountEdits(r)
	mountProgress(r)
	mountWebhooks(r)
	api.Mount(r.echo, r.App, api.Site{
		Require: r.guard.require, AllowUpload: r.allowUpload, MaxBodyBytes: maxBodyBytes, Timeout: requestTimeout,
		Explain: r.explainToProgram, Download: download, DriveURL: r.driveURL,
	})
}
