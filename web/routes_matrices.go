package web

func mountMatrices(router) {}
