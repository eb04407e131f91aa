package osrm

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"sync"

	"golang.org/x/sync/errgroup"

	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/roads"
	"github.com/fleetplan/fleetplan/internal/words"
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

	group, groupCtx := errgroup.WithContext(ctx)
	group.SetLimit(parallelRequests)
	var mutex sync.Mutex
	var negative []pair
	done := 0
	for _, t := range tiles {
		group.Go(func() error {
			doubtful, err := r.fetch(groupCtx, s, places, t)
			if err != nil {
				return err
			}
			mutex.Lock()
			defer mutex.Unlock()
			done, negative = done+1, append(negative, doubtful...)
			progress(done, len(tiles))
			return nil
		})
	}
	if err := group.Wait(); err != nil {
		return err
	}
	return r.remeasure(ctx, s, places, negative)
}

// A pair is a cell, by the indexes of its places.
type pair struct{ from, to int }

// remeasure asks the route service about the cells that the table gave as negative. That is a fault of OSRM's table
// alone, and says nothing of the true length, which may be many kilometres.
func (r *Router) remeasure(ctx context.Context, s *roads.Survey, places []fleet.Place, cells []pair) error {
	slices.SortFunc(cells, func(a, b pair) int { return cmp.Or(a.from-b.from, a.to-b.to) })
	var mended, closed words.List
	for _, cell := range cells {
		var reply struct {
			Routes []struct{ Distance, Duration *float64 }
		}
		from, to := places[cell.from], places[cell.to]
		err := r.get(ctx, "route", []fleet.Place{from, to}, "overview=false&generate_hints=false", &reply)
		if failed, ok := errors.AsType[*failure](err); err != nil && (!ok || failed.passing) {
			return err
		}
		if leg := from.Mention() + " to " + to.Mention(); len(reply.Routes) > 0 && isRoad(reply.Routes[0].Distance, reply.Routes[0].Duration) {
			s.Set(cell.from, cell.to, roads.Cell(*reply.Routes[0].Distance), roads.Cell(*reply.Routes[0].Duration))
			mended.Add(leg)
		} else {
			closed.Add(leg)
		}
	}
	const finding = "The road router's table had a negative number for %v"
	if mended.Count > 0 {
		s.Notes = append(s.Notes, fleet.Note{Kind: "matrix_numbers", Message: fmt.Sprintf(finding+", so its route service was asked instead.", &mended)})
	}
	if closed.Count > 0 {
		s.Notes = append(s.Notes, fleet.Note{Kind: fleet.NoteNoRoad, Message: fmt.Sprintf(
			finding+", and its route service gave no length either. That counts as no road.", &closed)})
	}
	return nil
}

func isRoad(metres, seconds *float64) bool {
	return metres != nil && seconds != nil && *metres >= 0 && *seconds >= 0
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
	Estimated            [][2]uint `json:"fallback_speed_cells"` // straight lines where there is no road, if a proxy asks for them
}

// fetch fills in a tile, in smaller parts if the server's limit is below the default. It returns the negative cells.
func (r *Router) fetch(ctx context.Context, s *roads.Survey, places []fleet.Place, t roads.Block) ([]pair, error) {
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
		some, err := r.fetch(ctx, s, places, first)
		if err != nil {
			return nil, err
		}
		more, err := r.fetch(ctx, s, places, second)
		return append(some, more...), err
	}
	if err != nil {
		return nil, err
	}
	return record(s, t, reply)
}

func record(s *roads.Survey, t roads.Block, reply tableReply) (negative []pair, err error) {
	fits := func(cells [][]*float64) bool {
		return len(cells) == len(t.From) && !slices.ContainsFunc(cells, func(row []*float64) bool { return len(row) != len(t.To) })
	}
	if !fits(reply.Distances) || !fits(reply.Durations) || len(reply.Sources) != len(t.From) {
		return nil, fleet.Busy("The road router's table lacks distances or cells that were asked for. " +
			"Ask the operator to run a recent version of OSRM.")
	}
	for a, from := range t.From {
		for b, to := range t.To {
			switch metres, seconds := reply.Distances[a][b], reply.Durations[a][b]; {
			case from == to: // in just one tile, so no two goroutines write it
				s.Waypoints[from].Snap = fleet.Metres(roads.Cell(max(reply.Sources[a].Distance, 0)))
			case isRoad(metres, seconds):
				s.Set(from, to, roads.Cell(*metres), roads.Cell(*seconds))
			case metres != nil && seconds != nil:
				negative = append(negative, pair{from, to})
			}
		}
	}
	for _, cell := range reply.Estimated {
		if a, b := cell[0], cell[1]; a < uint(len(t.From)) && b < uint(len(t.To)) {
			s.Set(t.From[a], t.To[b], fleet.NoRoad, fleet.NoRoad)
		}
	}
	return negative, nil
}
