package web

func mountImports(router) {}
