package fleet

import (
	"fmt"
	"maps"
	"testing"

	"pgregory.net/rapid"
)

var morning, afternoon = Window{From: 8 * 3600, To: 10 * 3600}, Window{From: 14 * 3600, To: 16 * 3600}

func dayOfShop(deliveries ...Delivery) (day Day) {
	for _, delivery := range deliveries {
		day.Orders = append(day.Orders, Order{Customer: Customer{ID: 1, Place: Place{Ref: "C1"}}, Delivery: delivery})
	}
	return day
}

func loadsByStop(day Day) map[string]Load {
	loads := map[string]Load{}
	for _, stop := range day.Stops() {
		loads[stop.ID] = stop.Load
	}
	return loads
}

func TestKnownStopsKeepTheirIDsThroughANewImport(t *testing.T) {
	early, late := Delivery{Load: 5, Window: morning}, Delivery{Load: 7, Window: afternoon}
	for name, c := range map[string]struct {
		planned, imported []Delivery
		outcome           Outcome // of C1
		want              map[string]Load
	}{
		"rows in another order":       {[]Delivery{early, late}, []Delivery{late, early}, "", map[string]Load{"C1": 5, "C1#2": 7}},
		"the first order cancelled":   {[]Delivery{early, late}, []Delivery{late}, "", map[string]Load{"C1#2": 7}},
		"an earlier order added":      {[]Delivery{late}, []Delivery{early, late}, "", map[string]Load{"C1": 7, "C1#2": 5}},
		"both loads edited":           {[]Delivery{early, late}, []Delivery{{Load: 8, Window: afternoon}, {Load: 6, Window: morning}}, "", map[string]Load{"C1": 6, "C1#2": 8}},
		"a second order in time":      {[]Delivery{{Load: 5}}, []Delivery{{Load: 3}, {Load: 5}}, "", map[string]Load{"C1": 8}},
		"a second order once served":  {[]Delivery{{Load: 5}}, []Delivery{{Load: 3}, {Load: 5}}, VisitDone, map[string]Load{"C1": 5, "C1#2": 3}},
		"the same again once served":  {[]Delivery{{}}, []Delivery{{}, {}}, VisitDone, map[string]Load{"C1": 0, "C1#2": 0}},
		"two without loads served":    {[]Delivery{{}, {}}, []Delivery{{}, {}}, VisitDone, map[string]Load{"C1": 0}},
		"a served load corrected":     {[]Delivery{{Load: 5}}, []Delivery{{Load: 6}}, VisitDone, map[string]Load{"C1": 6}},
		"another number once served":  {[]Delivery{{Load: 5, Number: "A"}}, []Delivery{{Load: 5, Number: "B"}}, VisitDone, map[string]Load{"C1#2": 5}},
		"another time once served":    {[]Delivery{early}, []Delivery{late}, VisitDone, map[string]Load{"C1#2": 7}},
		"another time after failing":  {[]Delivery{early}, []Delivery{late}, VisitFailed, map[string]Load{"C1": 7}},
		"a new order after one moved": {[]Delivery{{Load: 5}}, []Delivery{{Load: 6}}, VisitMoved, map[string]Load{"C1#2": 6}},
	} {
		planned, imported := dayOfShop(c.planned...), dayOfShop(c.imported...)
		for _, stop := range planned.Stops() {
			known := KnownStop{Stop: stop}
			if stop.ID == "C1" && c.outcome != "" {
				known = KnownStop{stop, true, c.outcome, len(planned.OrdersOf("C1"))}
			}
			imported.Known = append(imported.Known, known)
		}
		if got := loadsByStop(imported); !maps.Equal(got, c.want) {
			t.Errorf("%s: the stops are %v, want %v", name, got, c.want)
		}
	}
}

func TestSealedStopsSurviveAnyShuffleAndAnyFurtherOrders(t *testing.T) {
	anyOrder := rapid.Custom(func(t *rapid.T) Order {
		id := rapid.Int64Range(1, 3).Draw(t, "customer")
		return Order{Customer: Customer{ID: id, Place: Place{Ref: fmt.Sprint("C", id)}}, Delivery: Delivery{
			Load: Load(rapid.IntRange(1, 9).Draw(t, "load")), Window: rapid.SampledFrom([]Window{morning, afternoon}).Draw(t, "window"),
		}}
	})
	rapid.Check(t, func(t *rapid.T) {
		day := Day{Orders: rapid.SliceOfN(anyOrder, 1, 8).Draw(t, "orders")}
		before := loadsByStop(day)
		day.Seal(day.Stops()...)
		further := rapid.SliceOfN(anyOrder, 0, 3).Draw(t, "further")
		day.Orders = rapid.Permutation(append(day.Orders, further...)).Draw(t, "rows")

		var added Load
		for _, order := range further {
			added += order.Load
		}
		after := loadsByStop(day)
		for id, load := range after {
			if _, sealed := before[id]; !sealed {
				added -= load
				delete(after, id)
			}
		}
		if !maps.Equal(before, after) || added != 0 {
			t.Fatalf("the sealed stops %v became %v, and the new ones miss %d of the further load", before, after, added)
		}
	})
}
