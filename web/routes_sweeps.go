package web

func mountSweeps(router) {}
