package model

// A mark is an earlier moment of a timetable: max(departure+busy, end).
type mark struct{ busy, end int64 }

// ago returns the moment a length before the end of a timetable, with no waiting since.
func (t *timetable) ago(length int64) mark { return mark{t.Busy - length, t.End - length} }

// limit keeps the time from a mark until a length before the end within a most. It leaves later if that helps,
// and counts what is still over as warp.
func (t *timetable) limit(since *mark, length, most int64) {
	most += length
	if t.End-since.end > most {
		t.leaveFrom(min(t.Latest, t.End-most-since.busy, t.End-t.Busy))
	}
	if over := t.End - since.end - most; over > 0 {
		t.Warp, since.busy, since.end = t.Warp+over, since.busy+over, since.end+over
	}
}

// beginRides marks when those who are aboard at the start of a route got on.
func (w *Walker) beginRides(t *timetable) {
	rules := w.rules
	t.setOff, w.collecting = t.ago(0), rules.Boarded != 0
	if rules.Underway {
		t.setOff, t.boarded = mark{rules.SetOff - rules.Left, rules.SetOff}, mark{rules.Boarded - rules.Left, rules.Boarded}
	}
}

// changeRiders follows the service at a stop, at whose beginning people get off and on.
func (w *Walker) changeRiders(stop int32) {
	s, service := &w.model.StopRules[stop], w.model.Stops[stop].Service
	collects := s.Pickup != Loads{}
	for i := range w.open {
		t := &w.open[i]
		if s.Load != (Loads{}) || !collects {
			t.limit(&t.setOff, service, w.rules.MaxRide)
		}
		if collects && !w.collecting {
			t.boarded = t.ago(service)
		}
	}
	w.collecting = w.collecting || collects
}

// endTrip drives to the depot, where those who were collected get off.
func (w *Walker) endTrip(drive int64) {
	w.advance(drive, Span{Latest: Unlimited})
	for i := 0; w.collecting && i < len(w.open); i++ {
		w.open[i].limit(&w.open[i].boarded, 0, w.rules.MaxRide)
	}
	w.collecting = false
}

// beginTrip marks when the vehicle leaves the depot after a reload.
func (w *Walker) beginTrip() {
	for i := range w.open {
		w.open[i].setOff = w.open[i].ago(0)
	}
}

// fresher reports whether no more time has passed in one timetable since a mark than in another since its own.
func (t *timetable) fresher(own mark, other *timetable, its mark) bool {
	return t.End-own.end <= other.End-its.end && t.Busy-own.busy <= other.Busy-its.busy
}
