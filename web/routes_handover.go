package web

func mountHandover(router) {}
