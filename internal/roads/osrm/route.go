package osrm

import (
	"context"

	"golang.org/x/sync/errgroup"

	"github.com/fleetplan/fleetplan/internal/fleet"
)

// routePoints is well under OSRM's default limit of 500, to keep URLs short.
const routePoints = 100

// Lines returns, for each route, the line along the roads through its places, or nil if no road joins them.
// Lines are only for drawing: every figure comes from the matrix.
func (r *Router) Lines(ctx context.Context, routes [][]fleet.Place) ([][]fleet.Position, error) {
	lines := make([][]fleet.Position, len(routes))
	group, ctx := errgroup.WithContext(ctx)
	group.SetLimit(parallelRequests)
	for i, points := range routes {
		group.Go(func() error {
			line, err := r.line(ctx, points)
			if hasCode(err, "NoRoute") || hasCode(err, "NoSegment") {
				return nil
			}
			lines[i] = line
			return err
		})
	}
	if err := group.Wait(); err != nil {
		return nil, err
	}
	return lines, nil
}

func (r *Router) line(ctx context.Context, points []fleet.Place) ([]fleet.Position, error) {
	if len(points) < 2 {
		return nil, nil
	}
	if len(points) > routePoints {
		return r.lineInHalves(ctx, points)
	}
	var reply struct {
		Routes []struct {
			Geometry struct{ Coordinates [][2]float64 }
		}
	}
	// A vehicle may turn round at a stop, as the table service assumes.
	const query = "overview=full&geometries=geojson&continue_straight=false&generate_hints=false"
	err := r.get(ctx, "route", points, query, &reply)
	if hasCode(err, "TooBig") && len(points) > 2 {
		return r.lineInHalves(ctx, points)
	}
	if err != nil || len(reply.Routes) == 0 {
		return nil, err
	}
	var line []fleet.Position
	for _, point := range reply.Routes[0].Geometry.Coordinates {
		line = append(line, fleet.Position{Lon: point[0], Lat: point[1]})
	}
	return line, nil
}

func (r *Router) lineInHalves(ctx context.Context, points []fleet.Place) ([]fleet.Position, error) {
	first, err := r.line(ctx, points[:len(points)/2+1])
	if err != nil {
		return nil, err
	}
	second, err := r.line(ctx, points[len(points)/2:])
	if err != nil {
		return nil, err
	}
	return append(first, second...), nil
}
