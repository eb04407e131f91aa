package timetable

import (
	"math/rand/v2"
	"testing"
)

const horizon = 90

func randomDay(seed uint64, places int) Day {
	random := rand.New(rand.NewPCG(seed, 0))
	draw := func(n int) int64 { return int64(random.IntN(n)) }
	d := Day{Leave: Span{draw(10), Never}, Latest: draw(2) == 0, End: horizon - draw(30), Break: Break{Window: Span{To: Never}, After: Never}}
	for range 1 + draw(places) {
		work := Step{Length: draw(5)}
		for opens := draw(50); len(work.Windows) < int(draw(3)); opens += 1 + draw(15) {
			work.Windows = append(work.Windows, Span{opens, opens + draw(20)})
			opens = work.Windows[len(work.Windows)-1].To
		}
		d.Steps = append(d.Steps, Step{Length: draw(8)}, work)
	}
	d.Steps = append(d.Steps, Step{Length: draw(8)})
	if draw(2) == 0 {
		opens := 10 + draw(30)
		d.Break.Length, d.Break.Window = 1+draw(6), Span{opens, opens + draw(15)}
	}
	if draw(2) == 0 {
		d.Break.Length, d.Break.After = 1+draw(6), 6+draw(15)
	}
	if draw(4) == 0 {
		d.Leave.To = d.Leave.From
		if draw(2) == 0 {
			d.Before = &Before{Left: draw(int(d.Leave.From) + 1), Rested: draw(2) * d.Leave.From}
		}
	}
	return d
}

func (d Day) keeps(table Table) bool {
	for _, times := range table.Steps {
		if times.Late > 0 {
			return false
		}
	}
	return table.Overdue == 0 && table.End <= d.End
}

// byTrial tries every time of leaving with every set of breaks.
func (d Day) byTrial() (best Table, found bool) {
	sets := 1
	if d.Break.Length > 0 {
		sets <<= len(d.Steps) - 1
	}
	for leave := d.Leave.From; leave <= min(d.Leave.To, horizon); leave++ {
		for set := range sets {
			table := d.follow(leave, func(step int, _ clock) bool { return set>>step&1 == 1 })
			out, least := table.End-leave, best.End-best.Leave
			if d.keeps(table) && (!found || out < least || out == least && d.Latest) {
				best, found = table, true
			}
		}
	}
	return best, found
}

func TestPlanIsTheBestOfEveryLeavingTimeAndSetOfBreaks(t *testing.T) {
	var valid int
	for seed := range uint64(1500) {
		d := randomDay(seed, 3)
		want, found := d.byTrial()
		got := d.Plan()
		if d.keeps(got) != found || found && (got.Leave != want.Leave || got.End != want.End) {
			t.Fatalf("seed %d: %+v\ngot  %+v\nwant %+v, %t", seed, d, got, want, found)
		}
		if found {
			valid++
		}
	}
	if valid < 300 || valid > 1300 {
		t.Errorf("%d days have a timetable: too few or too many to test both kinds", valid)
	}
}

func TestALateRouteStillLeavesWithoutNeedlessWaiting(t *testing.T) {
	d := Day{
		Leave: Span{0, Never}, End: Never, Break: Break{Window: Span{To: Never}, After: Never},
		Steps: []Step{{Length: 10}, {Length: 5, Windows: []Span{{100, 110}}}, {Length: 10}, {Windows: []Span{{0, 50}}}, {Length: 10}},
	}
	if got := d.Plan(); got.Leave != 90 || got.Steps[3].Late != 65 {
		t.Errorf("got %+v, want it to leave at 90 and be 65 late", got)
	}
}

// BenchmarkPlan times a day of 100 stops, every third with a window, and a break after every two hours.
func BenchmarkPlan(b *testing.B) {
	d := Day{Leave: Span{0, Never}, End: Never, Break: Break{Length: 900, Window: Span{To: Never}, After: 7200}}
	for i := range int64(100) {
		work := Step{Length: 200 + i}
		if i%3 == 0 {
			work.Windows = []Span{{600 * i, 600*i + 7200}}
		}
		d.Steps = append(d.Steps, Step{Length: 300 - i}, work)
	}
	for b.Loop() {
		if !d.keeps(d.Plan()) {
			b.Fatal("no timetable")
		}
	}
}
