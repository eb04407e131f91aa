package web

func mountAccess(router) {}
