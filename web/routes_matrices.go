package web

import "github.com/fleetplan/fleetplan/internal/sheet"

func mountMatrices(r router) {
	r.viewer.GET("/depots/:id/matrices", r.listMatrices)
	r.dispatcher.POST("/depots/:id/matrices", r.uploadMatrix)
	r.allowUpload("/depots/:id/matrices", sheet.MaxFileBytes)

	r.viewer.GET("/matrices/:id", r.showMatrix)
	r.viewer.GET("/matrices/:id/distances.csv", r.downloadDistances)
	r.viewer.GET("/matrices/:id/times.csv", r.downloadTimes)
	r.dispatcher.POST("/matrices/:id/check", r.checkMatrix)
	r.dispatcher.POST("/matrices/:id/confirm", r.confirmMatrix)
	r.dispatcher.POST("/matrices/:id/withdraw", r.withdrawMatrix)
	r.dispatcher.POST("/matrices/:id/reinstate", r.reinstateMatrix)
	r.admin.POST("/depots/:id/matrices/prune", r.pruneMatrices)

	r.dispatcher.POST("/depots/:id/fetches", r.startFetch)
	r.viewer.GET("/fetches/:id", r.showFetch)
	r.viewer.GET("/fetches/:id/progress", r.showFetchProgress)
	r.dispatcher.POST("/fetches/:id/stop", r.stopFetch)

	r.viewer.GET("/plans/:id/roads.json", r.showRoadLines)
}
