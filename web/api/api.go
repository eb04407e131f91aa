// Package api holds the handlers of /api/v1. Its JSON types are in internal/api.
//
// It is part of the application and not meant for importers: any release may change it.
package api

import (
	"encoding/json"
	"io"
	"net/http"
	"strings"
	"sync"
	"time"

	"github.com/danielgtaylor/huma/v2"
	"github.com/labstack/echo/v4"

	"github.com/fleetplan/fleetplan/internal/api"
	"github.com/fleetplan/fleetplan/internal/app"
	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/imports"
)

const prefix = "/api/v1"

// A Site is the server around the API, whose roles, limits and errors are the same for pages.
type Site struct {
	// Require names the least role that may use a route, and AllowUpload lets one take a large body.
	Require     func(role fleet.Role, method, pattern string)
	AllowUpload func(pattern string, maxBytes int64)

	// MaxBodyBytes and Timeout bound every other request.
	MaxBodyBytes int64
	Timeout      time.Duration

	// Explain words an error for the client, and Download answers with a file.
	Explain  func(c echo.Context, err error) (status int, message string)
	Download func(c echo.Context, name, contentType string, write func(io.Writer) error) error

	// DriveURL returns the whole address of a driver's link.
	DriveURL func(c echo.Context, token string) string
}

type handlers struct {
	*app.App
	site Site
}

// Mount registers the API's routes.
func Mount(e *echo.Echo, application *app.App, site Site) {
	root, h := newAPI(e), handlers{application, site}
	read, write := site.needing(fleet.Viewer, root), site.needing(fleet.Dispatcher, root)

	operate(read, get("/depots", "list-depots", "List the depots"), h.listDepots)
	operate(write, post("/depots", "create-depot", "Add a depot", http.StatusCreated), h.createDepot)
	operate(read, get("/depots/{id}", "get-depot", "Get a depot"), h.getDepot)
	operate(write, patch("/depots/{id}", "edit-depot", "Change a depot"), h.editDepot)

	operate(read, get("/depots/{id}/customers", "list-customers", "List a depot's customers"), h.listCustomers)
	takeList[api.CustomerRow](write, post("/depots/{id}/customers", "upload-customers", "Add and update customers", http.StatusOK), h.uploadList(imports.Customers))
	operate(write, get("/depots/{id}/addresses", "list-unsettled-addresses", "List a depot's doubtful and missing addresses"), h.listUnsettled)
	operate(write, post("/depots/{id}/addresses", "settle-address", "Say where a customer or the depot is", http.StatusOK), h.settleAddress)
	operate(write, get("/addresses", "find-address", "Look for an address"), h.findAddress)
	operate(read, get("/depots/{id}/places", "list-places", "List the further depots, garages and homes"), h.listPlaces)
	operate(write, post("/depots/{id}/places", "put-place", "Add or replace a further depot, a garage or a home", http.StatusOK), h.putPlace)
	operate(read, get("/depots/{id}/vehicles", "list-vehicles", "List a depot's vehicles"), h.listVehicles)
	takeList[api.VehicleRow](write, post("/depots/{id}/vehicles", "upload-vehicles", "Add and update vehicles", http.StatusOK), h.uploadList(imports.Vehicles))
	takeList[api.StopRow](write, post("/depots/{id}/orders", "upload-orders", "Replace or add to a day's orders", http.StatusOK), h.uploadOrders)
	h.mountOrders(read, write)
	takeMatrix(write, post("/depots/{id}/matrices", "upload-matrix", "Add the matrix that new plans use", http.StatusCreated), h.uploadMatrix)
	operate(write, post("/matrices/{id}/withdraw", "withdraw-matrix", "Take a wrong matrix out of use", http.StatusOK), h.withdrawMatrix)
	operate(write, post("/matrices/{id}/confirm", "confirm-matrix", "Say that a matrix is right for its places as they are now", http.StatusOK), h.confirmMatrix)

	operate(read, get("/plans", "list-plans", "List the plans"), h.listPlans)
	operate(write, post("/plans", "start-plan", "Start a plan", http.StatusAccepted), h.startPlan)
	operate(read, get("/plans/{id}", "get-plan", "Get a plan, with its routes once it is done"), h.getPlan)
	operate(write, post("/plans/{id}/cancel", "cancel-plan", "End a plan's search, and keep its best routes", http.StatusOK), h.cancelPlan)
	operate(write, post("/plans/{id}/publish", "publish-plan", "Make a plan the one that drivers follow", http.StatusOK), h.publishPlan)
	operate(write, post("/plans/{id}/visits", "mark-visit", "Say what became of a stop", http.StatusOK), h.markVisit)
	operate(write, get("/plans/{id}/links", "list-links", "List the drivers' links of a plan's day"), h.listLinks)
	operate(write, post("/plans/{id}/links", "give-links", "Get the addresses of the drivers' links", http.StatusOK), h.giveLinks)
	operate(write, post("/plans/{id}/links/{link}/revoke", "revoke-link", "End a driver's link", http.StatusOK), h.revokeLink)
	offerRoutes(read, get("/plans/{id}/routes", "export-routes", "Download a plan's routes"), h.exportRoutes)

	operate(read, get("/sweeps", "list-sweeps", "List the sweeps"), h.listSweeps)
	operate(write, post("/sweeps", "start-sweep", "Start a sweep of Dmax", http.StatusAccepted), h.startSweep)
	operate(read, get("/sweeps/{id}", "get-sweep", "Get a sweep"), h.getSweep)
	operate(write, post("/sweeps/{id}/cancel", "cancel-sweep", "End a sweep, and keep its best routes", http.StatusOK), h.cancelSweep)
	h.mountStudies(read, write)

	api.DescribeLocations(root.OpenAPI())
	leaveAnswersOpen(root.OpenAPI())
	site.Require(fleet.Nobody, http.MethodGet, prefix+"/openapi.json")
	e.GET(prefix+"/openapi.json", serveOpenAPI(root.OpenAPI()))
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

// routes are a view of the API in which every operation needs one role.
type routes struct {
	huma.API
	site Site
}

func (s Site) needing(role fleet.Role, root huma.API) routes {
	group := huma.NewGroup(root)
	group.UseSimpleModifier(func(op *huma.Operation) { s.Require(role, op.Method, patternOf(op.Path)) })
	return routes{group, s}
}

// patternOf writes a path's parameters as echo does.
func patternOf(path string) string { return strings.NewReplacer("{", ":", "}", "").Replace(path) }

// Serves reports whether a request is for the API, whether or not it has such a route.
func Serves(c echo.Context) bool { return strings.HasPrefix(c.Request().URL.Path, "/api/") }

// Refuse answers a request that did not reach its handler.
func Refuse(c echo.Context, status int, message string) error {
	c.Response().Header().Set(echo.HeaderContentType, api.ProblemType)
	return c.JSON(status, api.NewProblem(status, message, nil))
}
