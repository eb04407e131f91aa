package web

import (
	"context"
	"slices"
	"strings"

	"github.com/labstack/echo/v4"

	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/views"
	"github.com/fleetplan/fleetplan/views/ui"
	"github.com/fleetplan/fleetplan/views/urls"
)

// recordPages serves the home page, depots, customers, vehicles and days.
type recordPages struct{ *server }

const recordsPerPage = 50

// pathDepot loads the depot whose id is in the path, and keeps the navigation on it.
func (h recordPages) pathDepot(c echo.Context) (fleet.Depot, error) {
	depot, err := fromPath(c, h.Records.Depot)
	if err == nil {
		rememberDepot(c, depot.ID)
	}
	return depot, err
}

// withDepot loads the record whose id is in the path, and the depot that it belongs to.
func withDepot[T any](s *server, c echo.Context, load func(context.Context, int64) (T, error), depotID func(T) int64) (T, fleet.Depot, error) {
	record, err := fromPath(c, load)
	if err != nil {
		return record, fleet.Depot{}, err
	}
	depot, err := s.Records.Depot(c.Request().Context(), depotID(record))
	return record, depot, err
}

// found returns the records that match the request's search.
func found[T any](c echo.Context, all []T, finds func(fleet.Search, T) bool) []T {
	search := fleet.NewSearch(c.QueryParam("q"))
	return slices.DeleteFunc(slices.Clone(all), func(record T) bool { return !finds(search, record) })
}

// searchedList returns the page that the request asks for of the records that match its search.
func searchedList[T any](c echo.Context, all []T, finds func(fleet.Search, T) bool) views.List[T] {
	matches := found(c, all, finds)
	lastPage := max(1, (len(matches)+recordsPerPage-1)/recordsPerPage)
	items, paging := ui.PageOf(matches, min(pageNumber(c), lastPage), recordsPerPage)
	return views.List[T]{Items: items, Paging: paging, Query: fleet.Storable(c.QueryParam("q")), All: len(all)}
}

// archivableList is like searchedList, and lists either the records in use or the archived ones.
func archivableList[T any](c echo.Context, all []T, archived func(T) bool, finds func(fleet.Search, T) bool) views.List[T] {
	wanted := c.QueryParam("archived") != ""
	list := searchedList(c, all, func(search fleet.Search, record T) bool { return archived(record) == wanted && finds(search, record) })
	list.Archived = wanted
	for _, record := range all {
		if archived(record) {
			list.AllArchived++
		}
	}
	return list
}

// mountArchive registers the routes that archive and restore the record at a path, and lead back to it.
func mountArchive(r router, path, subject string, archive func(ctx context.Context, id int64, archived bool) error) {
	handle := func(action string, archived bool, message string) {
		r.dispatcher.POST(path+action, func(c echo.Context) error {
			id, err := pathID(c, "id")
			if err != nil {
				return err
			}
			if err := archive(c.Request().Context(), id, archived); err != nil {
				return err
			}
			return redirect(c, strings.Replace(path, ":id", urls.ID(id), 1), message)
		})
	}
	handle("/archive", true, subject+" is archived. Saved plans are unchanged.")
	handle("/restore", false, subject+" is in use again.")
}
