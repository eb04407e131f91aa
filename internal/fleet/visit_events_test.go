package fleet

import (
	"testing"
	"time"
)

func TestWhichEventStandsForAStop(t *testing.T) {
	minute := func(n int) time.Time { return time.Unix(int64(60*n), 0) }
	tap := func(vehicle string, outcome Outcome, at, arrived int) VisitEvent {
		return VisitEvent{Source: ByDriver, Vehicle: vehicle, Outcome: outcome, At: minute(at), Recorded: minute(arrived)}
	}
	desk := func(outcome Outcome, at int) VisitEvent {
		return VisitEvent{Source: ByDesk, Vehicle: "A", Outcome: outcome, At: minute(at), Recorded: minute(at)}
	}
	for name, c := range map[string]struct {
		events VisitEvents
		want   int64 // counted from 1; zero for none
	}{
		"a slip undone":                      {VisitEvents{tap("A", VisitDone, 1, 1), tap("A", VisitUndone, 2, 2)}, 0},
		"a slip undone without a signal":     {VisitEvents{tap("A", VisitDone, 1, 9), tap("A", VisitUndone, 2, 9), tap("A", VisitFailed, 3, 9)}, 3},
		"a correction":                       {VisitEvents{tap("A", VisitDone, 1, 1), desk(VisitFailed, 2)}, 2},
		"the tap is the truer time":          {VisitEvents{desk(VisitDone, 5), tap("A", VisitDone, 1, 9)}, 2},
		"the desk undoes both":               {VisitEvents{desk(VisitDone, 5), tap("A", VisitDone, 1, 9), desk(VisitUndone, 10)}, 0},
		"a driver undoes the desk's":         {VisitEvents{desk(VisitDone, 5), tap("A", VisitUndone, 6, 6)}, 0},
		"a late undo spares the desk's":      {VisitEvents{desk(VisitDone, 5), tap("A", VisitDone, 1, 9), tap("A", VisitUndone, 2, 9)}, 1},
		"an undo spares another vehicle's":   {VisitEvents{tap("B", VisitDone, 1, 1), tap("A", VisitUndone, 2, 2)}, 1},
		"a late done beats another's failed": {VisitEvents{tap("B", VisitFailed, 5, 5), tap("A", VisitDone, 1, 9)}, 2},
		"another's failed leaves a done":     {VisitEvents{tap("A", VisitDone, 1, 1), tap("B", VisitFailed, 5, 5)}, 1},
		"a late failed leaves a retry":       {VisitEvents{desk(VisitFailed, 4), desk(VisitRetry, 5), tap("A", VisitFailed, 1, 9)}, 2},
		"a second attempt fails":             {VisitEvents{desk(VisitFailed, 4), desk(VisitRetry, 5), tap("A", VisitFailed, 8, 9)}, 3},
		"a second attempt undone":            {VisitEvents{desk(VisitFailed, 4), desk(VisitRetry, 5), desk(VisitDone, 6), desk(VisitUndone, 7)}, 2},
		"a late done beats a move":           {VisitEvents{desk(VisitMoved, 5), tap("A", VisitDone, 1, 9)}, 2},
	} {
		for i := range c.events {
			c.events[i].ID, c.events[i].StopID = int64(i+1), "C1"
		}
		if got := c.events.Outcomes()["C1"].ID; got != c.want {
			t.Errorf("%s: event %d stands, want %d", name, got, c.want)
		}
	}
}
