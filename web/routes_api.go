package web

import (
	"encoding/json"
	"net/http"
	"sync"

	"github.com/danielgtaylor/huma/v2"
	"github.com/labstack/echo/v4"

	"github.com/fleetplan/fleetplan/internal/api"
	"github.com/fleetplan/fleetplan/internal/imports"
)

const apiRoot = "/api/v1"

func mountAPI(r router) {
	root := newAPI(r.echo)
	h := apiHandlers{r.server}
	read, write := r.viewer.operations(root), r.dispatcher.operations(root)

	operate(read, apiGet("/depots", "list-depots", "List the depots"), h.listDepots)
	operate(write, apiPost("/depots", "create-depot", "Add a depot", http.StatusCreated), h.createDepot)
	operate(read, apiGet("/depots/{id}", "get-depot", "Get a depot"), h.getDepot)
	operate(write, apiPatch("/depots/{id}", "edit-depot", "Change a depot"), h.editDepot)

	operate(read, apiGet("/depots/{id}/customers", "list-customers", "List a depot's customers"), h.listCustomers)
	takeList[api.StopRow](r, write, apiPost("/depots/{id}/customers", "upload-customers", "Add and update customers", http.StatusOK), h.uploadList(imports.Customers))
	takeList[api.VehicleRow](r, write, apiPost("/depots/{id}/vehicles", "upload-vehicles", "Add and update vehicles", http.StatusOK), h.uploadList(imports.Vehicles))
	takeList[api.StopRow](r, write, apiPost("/depots/{id}/orders", "upload-orders", "Replace or add to a day's orders", http.StatusOK), h.uploadOrders)
	takeMatrix(r, write, apiPost("/depots/{id}/matrices", "upload-matrix", "Add the matrix that new plans use", http.StatusCreated), h.uploadMatrix)

	operate(read, apiGet("/plans", "list-plans", "List the plans"), h.listPlans)
	operate(write, apiPost("/plans", "start-plan", "Start a plan", http.StatusAccepted), h.startPlan)
	operate(read, apiGet("/plans/{id}", "get-plan", "Get a plan, with its routes once it is done"), h.getPlan)
	operate(write, apiPost("/plans/{id}/cancel", "cancel-plan", "End a plan's search, and keep its best routes", http.StatusOK), h.cancelPlan)
	operate(write, apiPost("/plans/{id}/publish", "publish-plan", "Make a plan the one that drivers follow", http.StatusOK), h.publishPlan)
	offerRoutes(read, apiGet("/plans/{id}/routes", "export-routes", "Download a plan's routes"), h.exportRoutes)

	operate(read, apiGet("/sweeps", "list-sweeps", "List the sweeps"), h.listSweeps)
	operate(write, apiPost("/sweeps", "start-sweep", "Start a sweep of Dmax", http.StatusAccepted), h.startSweep)
	operate(read, apiGet("/sweeps/{id}", "get-sweep", "Get a sweep"), h.getSweep)
	operate(write, apiPost("/sweeps/{id}/cancel", "cancel-sweep", "End a sweep, and keep its best routes", http.StatusOK), h.cancelSweep)

	api.DescribeLocations(root.OpenAPI())
	leaveAnswersOpen(root.OpenAPI())
	r.public.GET(apiRoot+"/openapi.json", serveOpenAPI(root.OpenAPI()))
}

func serveOpenAPI(document *huma.OpenAPI) echo.HandlerFunc {
	encode := sync.OnceValues(func() ([]byte, error) { return json.Marshal(document) })
	return func(c echo.Context) error {
		encoded, err := encode()
		if err != nil {
			return err
		}
		return c.JSONBlob(http.StatusOK, encoded)
	}
}
