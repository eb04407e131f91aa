package api

import (
	"cmp"
	"context"
	"crypto/sha256"
	"io"
	"reflect"

	"github.com/danielgtaylor/huma/v2"
	"github.com/labstack/echo/v4"

	"github.com/fleetplan/fleetplan/internal/api"
	"github.com/fleetplan/fleetplan/internal/distances"
	"github.com/fleetplan/fleetplan/internal/export"
	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/imports"
	"github.com/fleetplan/fleetplan/internal/sheet"
)

// takeList registers an operation whose body is a file, or a JSON array of R.
func takeList[R api.Row, I any](routes routes, op huma.Operation, handle handler[I, api.Import]) {
	operate(routes, op, handle)
	rows := routes.OpenAPI().Components.Schemas.Schema(reflect.TypeFor[[]R](), true, "")
	rows.Nullable = false
	takeFiles(routes, op.Path, sheet.MaxListBytes, rows, mainPart)
}

func takeMatrix(routes routes, op huma.Operation, handle handler[matrixUpload, api.Matrix]) {
	operate(routes, op, handle)
	table := &huma.Schema{Type: huma.TypeObject, Description: "The answer of OSRM, Valhalla or Google, or the like with ids.", Properties: map[string]*huma.Schema{
		"ids":       {Type: huma.TypeArray, Items: &huma.Schema{Type: huma.TypeString}, Description: "The depot's ref and the customers' ids, in the order of the rows and columns."},
		"distances": squareOf("From the row's place to the column's, in the unit of the query. Null is no road."),
		"durations": squareOf("Seconds."),
	}}
	takeFiles(routes, op.Path, sheet.MaxFileBytes, table, mainPart, timesPart)
}

func squareOf(description string) *huma.Schema {
	row := &huma.Schema{Type: huma.TypeArray, Items: &huma.Schema{Type: huma.TypeNumber, Nullable: true}}
	return &huma.Schema{Type: huma.TypeArray, Items: row, Description: description}
}

// takeFiles describes the body of an operation after its registration, so that huma leaves the reading to the handler.
func takeFiles(routes routes, path string, maxBytes int64, asJSON *huma.Schema, parts ...string) {
	routes.site.AllowUpload(patternOf(path), maxBytes)
	form := &huma.Schema{Type: huma.TypeObject, Properties: map[string]*huma.Schema{}, Required: []string{mainPart}}
	for _, part := range parts {
		form.Properties[part] = anyFile().Schema
	}
	routes.OpenAPI().Paths[path].Post.RequestBody = &huma.RequestBody{Required: true, Content: map[string]*huma.MediaType{
		echo.MIMEApplicationJSON: {Schema: asJSON}, echo.MIMEMultipartForm: {Schema: form}, "text/csv": anyFile(), export.XLSXType: anyFile(),
	}}
}

func anyFile() *huma.MediaType {
	return &huma.MediaType{Schema: &huma.Schema{Type: huma.TypeString, Format: "binary"}}
}

type listUpload struct {
	api.ByID
	api.Keyed
	api.ListOptions
}

func (h handlers) uploadList(kind imports.Kind) handler[listUpload, api.Import] {
	return func(c echo.Context, in *listUpload) (api.Import, error) {
		choices, err := in.Choices()
		if err != nil {
			return api.Import{}, err
		}
		return h.importBody(c, in.Key, imports.Request{Kind: kind, DepotID: in.ID, Choices: choices})
	}
}

type ordersUpload struct {
	api.ByID
	api.Keyed
	api.ListOptions
	Date string `query:"date" format:"date" doc:"By default the file's dates, or else today at the depot."`
	Add  bool   `query:"add" doc:"Keep the orders that the day has. By default they are replaced."`
}

func (h handlers) uploadOrders(c echo.Context, in *ordersUpload) (api.Import, error) {
	choices, err := in.Choices()
	if err != nil {
		return api.Import{}, err
	}
	choices.Add = in.Add
	if choices.Date, err = api.ParseDate("date", in.Date); err != nil {
		return api.Import{}, err
	}
	return h.importBody(c, in.Key, imports.Request{Kind: imports.Orders, DepotID: in.ID, Choices: choices})
}

// importBody imports the list that a request carries.
func (h handlers) importBody(c echo.Context, key string, request imports.Request) (api.Import, error) {
	files, err := receive(c.Request(), mainPart)
	defer files.remove()
	if err != nil {
		return api.Import{}, err
	}
	request.FileName = files[mainPart].name
	if request.Content, err = io.ReadAll(files[mainPart].content); err != nil {
		return api.Import{}, err
	}
	asJSON := mediaType(c.Request()) == echo.MIMEApplicationJSON
	if asJSON {
		if request, err = api.FromArray(request); err != nil {
			return api.Import{}, err
		}
	}
	return atMostOnce(c, h.Keys, key, []any{request.Choices, sha256.Sum256(request.Content)}, func(ctx context.Context) (api.Import, error) {
		outcome, notes, err := h.Imports.Import(ctx, request)
		if asJSON {
			err = api.InArray(err)
		}
		return api.NewImport(outcome, notes), err
	})
}

type matrixUpload struct {
	api.ByID
	api.Keyed
	api.MatrixOptions
	Name string `query:"name" doc:"What the pages call this version."`
}

func (h handlers) uploadMatrix(c echo.Context, in *matrixUpload) (api.Matrix, error) {
	files, err := receive(c.Request(), mainPart, timesPart)
	defer files.remove()
	if err != nil {
		return api.Matrix{}, err
	}
	upload := distances.MatrixUpload{
		DepotID: in.ID, Name: cmp.Or(fleet.Storable(in.Name), "From the API"), Options: in.Options(),
		Distances: distances.MatrixFile{Name: files[mainPart].name, Body: files[mainPart].content},
	}
	if times, ok := files[timesPart]; ok {
		upload.Times = func() (*distances.MatrixFile, error) {
			return &distances.MatrixFile{Name: times.name, Body: times.content}, nil
		}
	}
	return atMostOnce(c, h.Keys, in.Key, []any{in, files}, func(ctx context.Context) (api.Matrix, error) {
		version, err := h.Distances.UploadMatrix(ctx, upload)
		return api.NewMatrix(version), err
	})
}

func (h handlers) withdrawMatrix(c echo.Context, in *api.ByID) (api.Matrix, error) {
	version, err := h.Distances.Withdraw(c.Request().Context(), in.ID)
	return api.NewMatrix(version), err
}

func (h handlers) confirmMatrix(c echo.Context, in *api.ByID) (api.Matrix, error) {
	version, err := h.Distances.Confirm(c.Request().Context(), in.ID)
	return api.NewMatrix(version), err
}
