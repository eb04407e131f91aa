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

func TestWholeMonthsShiftByMonthsAndOtherPeriodsByDays(t *testing.T) {
	for _, tc := range []struct {
		from, to string
		lengths  int
		want     string
	}{
		{"2026-12-01", "2026-12-31", -1, "2026-11-01 2026-11-30"},
		{"2028-01-01", "2028-01-31", 1, "2028-02-01 2028-02-29"},
		{"2026-10-01", "2026-12-31", 1, "2027-01-01 2027-03-31"},
		{"2029-01-01", "2029-12-31", -1, "2028-01-01 2028-12-31"},
		{"2026-06-01", "2026-06-07", -1, "2026-05-25 2026-05-31"},
	} {
		from, _ := ParseDate(tc.from)
		to, _ := ParseDate(tc.to)
		if got := (Period{from, to}).Shift(tc.lengths); got.From.String()+" "+got.To.String() != tc.want {
			t.Errorf("%+v: got %v", tc, got)
		}
	}
}
