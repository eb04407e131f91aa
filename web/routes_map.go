package web

import (
	"github.com/fleetplan/fleetplan/internal/streetmaps"
	"github.com/fleetplan/fleetplan/views/urls"
)

func mountStreetMap(r router) {
	h := streetMap{r.server}
	r.viewer.GET(urls.StreetMap, h.show)
	r.viewer.GET(urls.StreetMap+"/progress", h.progress)
	r.viewer.GET(urls.StreetMap+"/tiles/:z/:x/:y", h.tile)
	r.dispatcher.POST("/depots/:id/driving", h.setDriving)

	r.admin.POST(urls.StreetMap, h.upload)
	r.allowUpload(urls.StreetMap, streetmaps.MaxBytes)
	r.admin.POST(urls.StreetMap+"/again", h.prepareAgain)
	r.admin.POST(urls.StreetMap+"/stop", h.stop)
	r.admin.POST(urls.StreetMap+"/remove", h.remove)
}
