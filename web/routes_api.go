package web

func mountAPI(router) {}
