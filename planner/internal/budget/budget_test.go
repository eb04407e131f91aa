package budget

import (
	"context"
	"testing"
	"testing/synctest"
	"time"
)

func TestAwaitLeavesSlowWorkOnlyOnceTheBudgetEnds(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		slow := func() int { time.Sleep(time.Second); return 7 }
		cancelled, cancel := context.WithCancel(t.Context())
		cancel()

		if got, ok := Await(New(t.Context(), time.Minute, 0), slow); got != 7 || !ok {
			t.Errorf("with time to spare: got %d, %t", got, ok)
		}
		if _, ok := Await(New(t.Context(), time.Second/2, 0), slow); ok {
			t.Error("it waited past the time")
		}
		if _, ok := Await(New(cancelled, 0, 0), slow); ok {
			t.Error("it waited past the cancellation")
		}
		time.Sleep(time.Second) // for the work that was left
	})
}
