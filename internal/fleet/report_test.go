package fleet

import (
	"testing"
	"time"
)

func TestAnOpenPeriodIsClosedByAWeekFromMondayToSunday(t *testing.T) {
	march := func(day int) Date { return Date{2026, time.March, day} }
	for _, tc := range []struct {
		given Period
		today Date
		want  Period
	}{
		{Period{}, march(2), Period{march(2), march(8)}},
		{Period{}, march(8), Period{march(2), march(8)}},
		{Period{}, Date{2027, time.January, 1}, Period{Date{2026, time.December, 28}, Date{2027, time.January, 3}}},
		{Period{From: march(11)}, march(2), Period{march(11), march(15)}},
		{Period{To: march(11)}, march(30), Period{march(9), march(11)}},
		{Period{march(1), march(31)}, march(2), Period{march(1), march(31)}},
	} {
		if got := tc.given.OrWeek(tc.today); got != tc.want {
			t.Errorf("%v on %s became %v, want %v", tc.given, tc.today, got, tc.want)
		}
	}
}

func TestALinkOutlastsItsDayItsRouteAndItsMakingByTwelveHours(t *testing.T) {
	in := Input{Date: Date{2026, time.March, 2}, Depot: Depot{TimeZone: "America/Chicago"}}
	at := func(hours Clock) time.Time { return in.Date.At(hours*3600, in.Depot.Zone()) }
	for _, tc := range []struct{ made, routeEnds, want Clock }{{-30, 16, 36}, {7, 16, 36}, {20, 29, 41}, {50, 16, 62}} {
		link := DriverLink{Expires: in.LinkExpiry(Route{End: at(tc.routeEnds)}, at(tc.made))}
		if !link.Holds(at(tc.want).Add(-time.Second)) || link.Holds(at(tc.want)) {
			t.Errorf("%+v: it expires at %s", tc, link.Expires)
		}
	}
}
