package fleet

import "testing"

func TestEnoughIsTheLeastDmaxBeyondWhichLittleIsGained(t *testing.T) {
	at := func(km, distance Metres, vehicles int) SweepValue {
		return SweepValue{Dmax: 1000 * km, KPIs: KPIs{Distance: 1000 * distance, VehiclesUsed: vehicles}}
	}
	values := []SweepValue{at(370, 2600, 8), at(380, 2510, 9), at(388, 2505, 8), at(548, 2500, 8)}

	if enough, forgone := Enough(values, ObjectiveDistance); enough != values[2] || forgone < 0.0019 || forgone > 0.002 {
		t.Errorf("enough is %d m, which forgoes %g", enough.Dmax, forgone)
	}
}
