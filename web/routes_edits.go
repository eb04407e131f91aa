package web

func mountEdits(router) {}
