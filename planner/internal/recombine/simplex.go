package recombine

import (
	"math"
	"slices"

	"github.com/fleetplan/fleetplan/planner/internal/model"
)

// tolerance is the size below which a number is rounding noise.
const tolerance = 1e-7

// A relaxation is the partition with routes usable in any fraction, solved by the dual simplex method.
// It has a row for each stop and then one for each class of vehicle. Closing columns keeps its prices
// feasible, so a branch goes on from where its parent ended.
type relaxation struct {
	basis []basic  // by row
	open  []choice // the columns that may be used
	bound float64  // no plan of the open columns costs less
}

// A basic is a column in use, and its row of the inverse of the basis.
type basic struct {
	column  int32 // or model.None for the artificial one that the row starts with
	closed  bool  // its amount must become zero
	amount  float64
	inverse []float64
	norm    float64 // the sum of the squares of inverse
}

type choice struct {
	column  int32
	reduced float64
	pivot   float64 // its entry in the row that is leaving
}

func newRelaxation(columns []column, demand []float64) *relaxation {
	r := new(relaxation)
	for row, amount := range demand {
		inverse := make([]float64, len(demand))
		inverse[row] = 1
		r.basis = append(r.basis, basic{column: model.None, closed: true, amount: amount, inverse: inverse, norm: 1})
	}
	for i, c := range columns {
		r.open = append(r.open, choice{column: int32(i), reduced: c.cost})
	}
	return r
}

func (r *relaxation) clone() *relaxation {
	c := &relaxation{slices.Clone(r.basis), slices.Clone(r.open), r.bound}
	for row := range c.basis {
		c.basis[row].inverse = slices.Clone(c.basis[row].inverse)
	}
	return c
}

// close rules columns out.
func (r *relaxation) close(unwanted func(column int32) bool) {
	r.open = slices.DeleteFunc(r.open, func(c choice) bool { return unwanted(c.column) })
	for row := range r.basis {
		b := &r.basis[row]
		b.closed = b.closed || unwanted(b.column)
	}
}

// solve reports whether it found the best amounts, and they cost less than the cutoff.
func (s *partitioner) solve(r *relaxation) bool {
	for s.work > 0 && r.bound < s.cutoff && !s.budget.Expired() {
		leaving := r.mostWrong()
		if leaving == nil {
			return true
		}
		entering, ok := s.entering(r, leaving)
		if !ok {
			return false
		}
		s.exchange(r, leaving, entering)
	}
	return false
}

// mostWrong returns, by steepest edge, a basic whose amount is negative or should be zero. It returns nil if there is none.
func (r *relaxation) mostWrong() *basic {
	var worst *basic
	var steepest float64
	for row := range r.basis {
		b := &r.basis[row]
		if wrong := b.amount < -tolerance || b.closed && b.amount > tolerance; wrong && b.amount*b.amount > steepest*b.norm {
			worst, steepest = b, b.amount*b.amount/b.norm
		}
	}
	return worst
}

// entering returns the column that rights a basic at the least cost. Of nearly equal ones it takes the
// largest pivot, which keeps rounding errors small (Harris, 1973).
func (s *partitioner) entering(r *relaxation, leaving *basic) (best choice, ok bool) {
	sign, least := math.Copysign(1, leaving.amount), math.Inf(1)
	for i := range r.open {
		c := &r.open[i]
		c.pivot = s.dot(c.column, leaving.inverse)
		if pivot := sign * c.pivot; pivot > tolerance && c.reduced+tolerance < least*pivot {
			least = (max(c.reduced, 0) + tolerance) / pivot
		}
	}
	for _, c := range r.open {
		if pivot := sign * c.pivot; pivot > max(tolerance, sign*best.pivot) && c.reduced <= least*pivot {
			best, ok = c, true
		}
	}
	return best, ok
}

// exchange puts a column into the basis. It closes those that have become too dear for a plan below the cutoff.
func (s *partitioner) exchange(r *relaxation, leaving *basic, entering choice) {
	step := entering.reduced / entering.pivot
	r.bound += step * leaving.amount
	open := r.open[:0]
	for _, c := range r.open {
		if c.reduced -= step * c.pivot; r.bound+c.reduced < s.cutoff {
			open = append(open, c)
		}
	}
	r.open = open

	for row, cell := range leaving.inverse {
		leaving.inverse[row] = cell / entering.pivot
	}
	leaving.column, leaving.closed = entering.column, false
	leaving.amount /= entering.pivot
	leaving.norm /= entering.pivot * entering.pivot
	for row := range r.basis {
		b := &r.basis[row]
		if times := s.dot(entering.column, b.inverse); b != leaving && math.Abs(times) > tolerance*tolerance {
			b.subtract(leaving, times)
			s.work -= len(r.basis)
		}
	}
}

func (b *basic) subtract(other *basic, times float64) {
	var norm float64
	inverse := b.inverse[:len(other.inverse)]
	for i, cell := range other.inverse {
		cell = inverse[i] - times*cell
		inverse[i] = cell
		norm += cell * cell
	}
	b.amount, b.norm = b.amount-times*other.amount, norm
}

// dot sums a vector over the rows that a column has.
func (s *partitioner) dot(column int32, vector []float64) float64 {
	c := &s.searched[column]
	sum := vector[s.classRow(c.class)]
	for _, stop := range c.stops {
		sum += vector[stop]
	}
	s.work -= len(c.stops) + 4
	return sum
}
