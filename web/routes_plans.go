package web

func mountPlans(router) {}
