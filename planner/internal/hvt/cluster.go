package hvt

import (
	"math"
	"slices"

	"github.com/fleetplan/fleetplan/planner/internal/model"
)

const maxClusterRounds = 20

// cluster shares the stops among the vehicles. The paper's k-means needs points, and a matrix has none,
// so this is k-medoids on the distance there and back.
func (s *search) cluster() [][]int32 {
	stops := make([]int32, s.model.Size())
	for i, stop := range s.random.Perm(len(stops)) {
		stops[i] = int32(stop + 1)
	}
	medoids := slices.Clone(stops[:s.clusterCount(slices.Clone(stops))])
	clusters := s.assign(stops, medoids)
	for range maxClusterRounds {
		before := slices.Clone(medoids)
		for k := range medoids {
			medoids[k] = s.medoid(clusters[k], medoids[k])
		}
		if slices.Equal(before, medoids) {
			break
		}
		clusters = s.assign(stops, medoids)
	}
	return clusters
}

// clusterCount returns k. With at most k routes, it is no more than filling one vehicle after another needs.
func (s *search) clusterCount(stops []int32) int {
	most := min(len(s.model.Vehicles), len(stops))
	if s.model.UseAll || s.model.Objective == model.MinWaiting || s.model.Objective == model.MinLongest {
		return most
	}
	count, route := 1, newOpenRoute(s.model, 0)
	for i := 0; i < len(stops) && count < most && !s.budget.Expired(); i++ {
		next := nearest(s.model, route.last, stops[i:], 1)[0]
		if i > 0 && !route.fits(next) {
			route = newOpenRoute(s.model, int32(count))
			count++
		}
		route.add(next)
	}
	return count
}

// assign gives each stop to the vehicle with the nearest medoid, or to the one that it is pinned to.
func (s *search) assign(stops, medoids []int32) [][]int32 {
	clusters := make([][]int32, len(s.model.Vehicles))
	for i, stop := range stops {
		vehicle := int(s.model.Stops[stop].Pin)
		switch {
		case vehicle != model.None:
		case len(medoids) > 64 && s.budget.Expired():
			vehicle = i % len(medoids)
		default:
			vehicle = s.nearestMedoid(stop, medoids)
		}
		clusters[vehicle] = append(clusters[vehicle], stop)
	}
	return clusters
}

func (s *search) nearestMedoid(stop int32, medoids []int32) int {
	nearest, least := 0, int64(math.MaxInt64)
	for k, medoid := range medoids {
		if medoid == stop {
			return k
		}
		if d := s.model.Proximity(stop, medoid); d < least {
			nearest, least = k, d
		}
	}
	return nearest
}

// medoid returns the stop that is nearest to all the others of a cluster.
func (s *search) medoid(cluster []int32, present int32) int32 {
	least := int64(math.MaxInt64)
	for _, stop := range cluster {
		if s.budget.Expired() {
			break
		}
		var sum int64
		for _, other := range cluster {
			sum += s.model.Proximity(stop, other)
		}
		if sum < least {
			present, least = stop, sum
		}
	}
	return present
}
