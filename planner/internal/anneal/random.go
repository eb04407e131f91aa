package anneal

import (
	"math"
	"math/bits"
)

// random is the SplitMix64 generator. The inner loops draw so often that math/rand's indirect call shows in a profile.
type random uint64

func (r *random) next() uint64 {
	*r += 0x9e3779b97f4a7c15
	z := uint64(*r)
	z = (z ^ z>>30) * 0xbf58476d1ce4e5b9
	z = (z ^ z>>27) * 0x94d049bb133111eb
	return z ^ z>>31
}

// below returns a whole number from 0 up to n.
func (r *random) below(n int) int {
	high, _ := bits.Mul64(r.next(), uint64(n))
	return int(high)
}

// share returns a number from 0 up to 1.
func (r *random) share() float64 { return float64(r.next()>>11) / (1 << 53) }

// exponential returns a positive number with a mean of 1.
func (r *random) exponential() float64 { return -math.Log(1 - r.share()) }

func (r *random) pick(from []int32) int32 { return from[r.below(len(from))] }
