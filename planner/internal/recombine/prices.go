package recombine

import (
	"math"

	"github.com/fleetplan/fleetplan/planner/internal/budget"
)

// The smoothing starts at a share of a route's cost, and shrinks stage by stage.
const (
	firstSmoothing = 0.05
	shrinking      = 0.75
	stages         = 16
	sweeps         = 12
)

// A pricer estimates the dual prices of the partition's linear relaxation: one for serving each stop, and after them
// one for using a vehicle of each class. Any plan costs their total plus the reduced costs of its routes.
//
// It smooths the relaxation with entropy, so that a route is used in the amount exp(-reduced cost / smoothing).
// The price that serves one stop exactly once then has a closed form, and sweeping over the stops converges.
// That is quick enough to rank a large pool, but too rough to prune a search by.
type pricer struct {
	*Pool
	demand []float64 // how often each stop must be served, and each class can be used
	exact  bool
	prices []float64

	amounts []float64 // by column
	users   [][]int32 // by price, the columns that pay it and are not negligible
}

func (p *Pool) classRow(class int32) int { return len(p.model.Stops) + int(class) }

// estimate returns the prices, and sets every column's reduced cost.
func (p *Pool) estimate(demand []float64, exact bool, b budget.Budget) []float64 {
	s := pricer{
		Pool: p, demand: demand, exact: exact, prices: make([]float64, len(demand)),
		amounts: make([]float64, len(p.columns)), users: make([][]int32, len(demand)),
	}
	smoothing := firstSmoothing * p.meanCost()
	s.fit()
	for stage := 0; stage < stages && smoothing > 0 && !b.Expired(); stage++ {
		p.reduce(s.prices)
		s.weigh(smoothing)
		for range sweeps {
			s.sweep(smoothing)
		}
		smoothing *= shrinking
	}
	p.reduce(s.prices)
	return s.prices
}

func (p *Pool) meanCost() float64 {
	var mean float64
	for _, c := range p.columns {
		mean += c.cost / float64(len(p.columns))
	}
	return mean
}

// fit sets first prices that add up to about the cost of every route. All come from good plans, so such prices exist.
func (p *pricer) fit() {
	for _, rate := range []float64{1, 0.5, 0.2, 0.1} {
		for _, c := range p.columns {
			correction := rate * p.reducedCost(&c, p.prices) / float64(len(c.stops))
			for _, stop := range c.stops {
				p.prices[stop] += correction
			}
		}
	}
}

func (p *Pool) reducedCost(c *column, prices []float64) float64 {
	reduced := c.cost - prices[p.classRow(c.class)]
	for _, stop := range c.stops {
		reduced -= prices[stop]
	}
	return reduced
}

func (p *Pool) reduce(prices []float64) {
	for i := range p.columns {
		p.columns[i].reduced = p.reducedCost(&p.columns[i], prices)
	}
}

func (p *pricer) weigh(smoothing float64) {
	const negligible, overflow = -18, 200 // as exponents
	for row := range p.users {
		p.users[row] = p.users[row][:0]
	}
	for i, c := range p.columns {
		exponent := -c.reduced / smoothing
		if exponent < negligible && !c.incumbent {
			continue
		}
		p.amounts[i] = math.Exp(min(max(exponent, -overflow), overflow))
		row := p.classRow(c.class)
		p.users[row] = append(p.users[row], int32(i))
		for _, stop := range c.stops {
			p.users[stop] = append(p.users[stop], int32(i))
		}
	}
}

func (p *pricer) sweep(smoothing float64) {
	for row, users := range p.users {
		var sum float64
		for _, i := range users {
			sum += p.amounts[i]
		}
		if sum == 0 {
			continue
		}
		step := math.Log(p.demand[row] / sum)
		if row >= len(p.model.Stops) && !p.exact {
			// A vehicle may stay idle, so using one cannot earn a price.
			step = min(step, -p.prices[row]/smoothing)
		}
		p.prices[row] += smoothing * step
		factor := math.Exp(step)
		for _, i := range users {
			p.amounts[i] *= factor
		}
	}
}
