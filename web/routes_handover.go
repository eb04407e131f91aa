package web

func mountHandover(r router) {
	h := handover{r.server}
	r.dispatcher.GET("/plans/:id/publish", h.askPublish)
	r.dispatcher.POST("/plans/:id/publish", h.publish)
}
