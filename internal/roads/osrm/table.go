package osrm

import (
	"context"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"sync"

	"golang.org/x/sync/errgroup"

	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/roads"
)

// tileSide squared is OSRM's default limit of cells in one table.
const tileSide = 100

// Measure asks for the blocks tile by tile, and calls progress after each.
func (r *Router) Measure(ctx context.Context, s *roads.Survey, places []fleet.Place, blocks []roads.Block, progress func(done, total int)) error {
	var tiles []roads.Block
	for _, block := range blocks {
		for from := range slices.Chunk(block.From, tileSide) {
			for to := range slices.Chunk(block.To, tileSide) {
				tiles = append(tiles, roads.Block{From: from, To: to})
			}
		}
	}
	progress(0, len(tiles))

	group, ctx := errgroup.WithContext(ctx)
	group.SetLimit(parallelRequests)
	var mutex sync.Mutex
	done := 0
	for _, t := range tiles {
		group.Go(func() error {
			if err := r.fetch(ctx, s, places, t); err != nil {
				return err
			}
			mutex.Lock()
			defer mutex.Unlock()
			done++
			progress(done, len(tiles))
			return nil
		})
	}
	return group.Wait()
}

func halves(t roads.Block) (first, second roads.Block) {
	first, second = t, t
	if len(t.From) > len(t.To) {
		first.From, second.From = t.From[:len(t.From)/2], t.From[len(t.From)/2:]
	} else {
		first.To, second.To = t.To[:len(t.To)/2], t.To[len(t.To)/2:]
	}
	return first, second
}

// A tableReply has pointers for cells because Go would decode null, which means no road, as zero.
type tableReply struct {
	Distances, Durations [][]*float64
	Sources              []struct{ Distance float64 }
}

// fetch fills in a tile, in smaller parts if the server's limit is below the default.
func (r *Router) fetch(ctx context.Context, s *roads.Survey, places []fleet.Place, t roads.Block) error {
	var points []fleet.Place
	var indexes []string
	for at, i := range slices.Concat(t.From, t.To) {
		points, indexes = append(points, places[i]), append(indexes, strconv.Itoa(at))
	}
	query := fmt.Sprintf("annotations=distance,duration&generate_hints=false&sources=%s&destinations=%s",
		strings.Join(indexes[:len(t.From)], ";"), strings.Join(indexes[len(t.From):], ";"))

	var reply tableReply
	err := r.get(ctx, "table", points, query, &reply)
	if hasCode(err, "TooBig") && len(points) > 2 {
		first, second := halves(t)
		if err := r.fetch(ctx, s, places, first); err != nil {
			return err
		}
		return r.fetch(ctx, s, places, second)
	}
	if err != nil {
		return err
	}
	return record(s, t, reply)
}

func record(s *roads.Survey, t roads.Block, reply tableReply) error {
	fits := func(cells [][]*float64) bool {
		return len(cells) == len(t.From) && !slices.ContainsFunc(cells, func(row []*float64) bool { return len(row) != len(t.To) })
	}
	if !fits(reply.Distances) || !fits(reply.Durations) || len(reply.Sources) != len(t.From) {
		return fleet.Busy("The road router's table lacks distances or cells that were asked for. " +
			"Ask the operator to run a recent version of OSRM.")
	}
	for a, from := range t.From {
		for b, to := range t.To {
			switch metres, seconds := reply.Distances[a][b], reply.Durations[a][b]; {
			case from == to: // in just one tile, so no two goroutines write it
				s.Waypoints[from].Snap = fleet.Metres(roads.Cell(max(reply.Sources[a].Distance, 0)))
			case metres != nil && seconds != nil:
				s.Set(from, to, roads.Cell(max(*metres, 0)), roads.Cell(max(*seconds, 0)))
			}
		}
	}
	return nil
}
