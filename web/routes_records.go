package web

func mountRecords(router) {}
