package roads

import (
	"context"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"sync"

	"golang.org/x/sync/errgroup"

	"github.com/fleetplan/fleetplan/internal/fleet"
)

const (
	// tileSide squared is OSRM's default limit of cells in one table.
	tileSide = 100

	// farSnap is how far from a road a place can be before its position is in doubt.
	farSnap = 300
)

// A Survey is a matrix from a router, with where each of its places was taken to be.
type Survey struct {
	Matrix    fleet.Matrix
	Waypoints []fleet.Waypoint // one for each of Matrix.Refs
}

// Stale returns the indexes of the places that the survey lacks or has elsewhere. All must have a position.
func (s *Survey) Stale(places []fleet.Place) []int {
	var stale []int
	for i, row := range rowsOf(&s.Matrix, places) {
		if row == absent || s.Waypoints[row].Position != *places[i].Position {
			stale = append(stale, i)
		}
	}
	return stale
}

// FarSnaps reports the places that the router had to move far to reach a road.
func (s *Survey) FarSnaps(places []fleet.Place, unit fleet.Unit) []fleet.Note {
	var far list
	for i, row := range rowsOf(&s.Matrix, places) {
		if row != absent && s.Waypoints[row].Snap > farSnap {
			far.add(places[i].Mention() + " by " + length(float64(s.Waypoints[row].Snap), unit))
		}
	}
	if far.count == 0 {
		return nil
	}
	return []fleet.Note{note(fleet.NoteFarSnap, "To reach a road, the router moved %v. Their distances are measured from there. "+
		"Check that latitude and longitude are right and not swapped, and that the router's map covers them.", &far)}
}

// Survey builds the matrix of places that all have a position. It asks the router only for the rows and columns
// of those that are stale in the previous survey, which may be empty. It calls progress after each tile.
func (r *Router) Survey(
	ctx context.Context, places []fleet.Place, previous *Survey, progress func(done, total int),
) (Survey, error) {
	s := &surveyor{router: r, Survey: carryOver(previous, places)}
	tiles := tilesOf(len(places), previous.Stale(places))
	progress(0, len(tiles))

	group, ctx := errgroup.WithContext(ctx)
	group.SetLimit(parallelRequests)
	done := 0
	for _, t := range tiles {
		group.Go(func() error {
			if err := s.fetch(ctx, t); err != nil {
				return err
			}
			s.mutex.Lock()
			defer s.mutex.Unlock()
			done++
			progress(done, len(tiles))
			return nil
		})
	}
	if err := group.Wait(); err != nil {
		return Survey{}, err
	}
	return s.Survey, nil
}

// carryOver starts a survey of the places with what the previous one knows of them.
func carryOver(previous *Survey, places []fleet.Place) Survey {
	rows, size := rowsOf(&previous.Matrix, places), len(previous.Matrix.Refs)
	next := Survey{
		Matrix: fleet.Matrix{
			Refs:      Refs(places),
			Distances: pick(previous.Matrix.Distances, size, rows),
			Durations: pick(previous.Matrix.Durations, size, rows),
		},
		Waypoints: make([]fleet.Waypoint, len(places)),
	}
	for i, row := range rows {
		if row != absent {
			next.Waypoints[i] = previous.Waypoints[row]
		}
		next.Waypoints[i].Position = *places[i].Position
	}
	return next
}

// A tile is the rectangle of cells that one request asks for.
type tile struct{ from, to []int }

// tilesOf covers the rows and columns of the stale places, each cell once.
func tilesOf(size int, stale []int) []tile {
	var all, kept []int
	for i := range size {
		all = append(all, i)
		if _, found := slices.BinarySearch(stale, i); !found {
			kept = append(kept, i)
		}
	}
	var tiles []tile
	for _, area := range []tile{{stale, all}, {kept, stale}} {
		for from := range slices.Chunk(area.from, tileSide) {
			for to := range slices.Chunk(area.to, tileSide) {
				tiles = append(tiles, tile{from, to})
			}
		}
	}
	return tiles
}

func (t tile) halves() (tile, tile) {
	if half := len(t.from) / 2; len(t.from) > len(t.to) {
		return tile{t.from[:half], t.to}, tile{t.from[half:], t.to}
	}
	half := len(t.to) / 2
	return tile{t.from, t.to[:half]}, tile{t.from, t.to[half:]}
}

type surveyor struct {
	router *Router
	mutex  sync.Mutex
	Survey
}

// A tableReply has pointers for cells because Go would decode null, which means no road, as zero.
type tableReply struct {
	Distances, Durations [][]*float64
	Sources              []struct{ Distance float64 }
}

// fetch fills in a tile, in smaller parts if the server's limit is below the default.
func (s *surveyor) fetch(ctx context.Context, t tile) error {
	var points []fleet.Position
	for _, i := range slices.Concat(t.from, t.to) {
		points = append(points, s.Waypoints[i].Position)
	}
	query := fmt.Sprintf("annotations=distance,duration&generate_hints=false&sources=%s&destinations=%s",
		indexes(0, len(t.from)), indexes(len(t.from), len(points)))

	var reply tableReply
	err := s.router.get(ctx, "table", points, query, &reply)
	if hasCode(err, "TooBig") && len(points) > 2 {
		first, second := t.halves()
		if err := s.fetch(ctx, first); err != nil {
			return err
		}
		return s.fetch(ctx, second)
	}
	if err != nil {
		return err
	}
	return s.record(t, reply)
}

func indexes(from, to int) string {
	var list []string
	for i := from; i < to; i++ {
		list = append(list, strconv.Itoa(i))
	}
	return strings.Join(list, ";")
}

func (s *surveyor) record(t tile, reply tableReply) error {
	fits := func(cells [][]*float64) bool {
		return len(cells) == len(t.from) && !slices.ContainsFunc(cells, func(row []*float64) bool { return len(row) != len(t.to) })
	}
	if !fits(reply.Distances) || !fits(reply.Durations) || len(reply.Sources) != len(t.from) {
		return &RouterError{message: "The road router's table lacks distances or cells that were asked for. " +
			"Ask the operator to run a recent version of OSRM."}
	}
	s.mutex.Lock()
	defer s.mutex.Unlock()
	for a, from := range t.from {
		s.Waypoints[from].Snap = fleet.Metres(toCell(max(reply.Sources[a].Distance, 0)))
		for b, to := range t.to {
			distance, duration := int32(fleet.NoRoad), int32(fleet.NoRoad)
			if metres, seconds := reply.Distances[a][b], reply.Durations[a][b]; metres != nil && seconds != nil {
				distance, duration = toCell(max(*metres, 0)), toCell(max(*seconds, 0))
			}
			if cell := from*len(s.Waypoints) + to; from != to {
				s.Matrix.Distances[cell], s.Matrix.Durations[cell] = distance, duration
			}
		}
	}
	return nil
}
