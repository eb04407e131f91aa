package network

import (
	"bytes"
	"math"
	"strings"
	"testing"

	"github.com/paulmach/orb"

	"github.com/fleetplan/fleetplan/internal/streets/osmfile"
	"github.com/fleetplan/fleetplan/internal/streets/streetstest"
)

func build(t *testing.T, sketch *streetstest.Sketch) *Network {
	t.Helper()
	b := NewBuilder()
	if err := osmfile.Read(t.Context(), bytes.NewReader(sketch.PBF()), osmfile.Options{}, b.Visitor()); err != nil {
		t.Fatal(err)
	}
	n, err := b.Build(t.Context(), func(float64) {})
	if err != nil {
		t.Fatal(err)
	}
	return n
}

func table(t *testing.T, r *Router, joins []Join) [][]Leg {
	t.Helper()
	legs := make([][]Leg, len(joins))
	if err := r.Table(t.Context(), joins, joins, func(from int, row []Leg) { legs[from] = row }); err != nil {
		t.Fatal(err)
	}
	return legs
}

// drive measures between two letters, there and back.
func drive(t *testing.T, sketch *streetstest.Sketch, vehicle Vehicle, from, to rune) (there, back Leg) {
	t.Helper()
	r := build(t, sketch).Router(vehicle)
	legs := table(t, r, []Join{r.Join(sketch.At(from), nil), r.Join(sketch.At(to), nil)})
	return legs[0][1], legs[1][0]
}

func wantMetres(t *testing.T, there, back Leg, wantThere, wantBack float64) {
	t.Helper()
	if math.Abs(there.Metres-wantThere) > 1 || math.Abs(back.Metres-wantBack) > 1 {
		t.Errorf("got %v m there and %v m back, want %v and %v", there.Metres, back.Metres, wantThere, wantBack)
	}
}

const direct, round = 700, 1100

// bypass has a direct street from w to z with those tags, and a way round it.
func bypass(tags string) *streetstest.Sketch {
	return streetstest.Draw(
		" p    q ",
		"        ",
		"wxmn oyz",
	).Way("wx", "").Way("xmn", tags).Way("noy", tags).Way("yz", "").Way("xpqy", "")
}

func TestTagsOfAStreet(t *testing.T) {
	for tags, want := range map[string][2]float64{
		"":                                     {direct, direct},
		"oneway=yes":                           {direct, round},
		"oneway=-1":                            {round, direct},
		"oneway=yes oneway:bicycle=no":         {direct, round},
		"oneway=yes oneway:motor_vehicle=no":   {direct, direct},
		"oneway=reversible":                    {round, round},
		"junction=roundabout":                  {direct, round},
		"highway=motorway":                     {direct, round},
		"highway=motorway oneway=no":           {direct, direct},
		"motor_vehicle:backward=no":            {direct, round},
		"highway=footway":                      {round, round},
		"highway=footway access=yes":           {round, round},
		"highway=track":                        {round, round},
		"highway=construction":                 {round, round},
		"vehicle=no":                           {round, round},
		"goods=no motorcar=yes":                {round, round},
		"access=no motor_vehicle=yes":          {direct, direct},
		"access=agricultural;forestry":         {round, round},
		"access=private":                       {round, round},
		"motor_vehicle=destination":            {round, round},
		"maxheight=2.4":                        {round, round},
		"maxheight=2.5":                        {direct, direct},
		`maxheight=7'6"`:                       {round, round},
		"maxheight=default":                    {direct, direct},
		"maxweight=2800kg":                     {round, round},
		"maxweight=3,5t":                       {direct, direct},
		"maxwidth=1.5":                         {round, round},
		"hgv=no":                               {direct, direct},
		"maxspeed=5":                           {round, round},
		"maxspeed:forward=5":                   {round, direct},
		"route=ferry duration=0:30":            {round, round},
		"route=ferry duration=00:00:10":        {direct, direct},
		"route=ferry duration=PT10S access=no": {round, round},
	} {
		t.Run(tags, func(t *testing.T) {
			there, back := drive(t, bypass(tags), Van, 'w', 'z')
			wantMetres(t, there, back, want[0], want[1])
		})
	}
}

func TestBarriers(t *testing.T) {
	for tags, want := range map[string]float64{
		"barrier=bollard":                         round,
		"barrier=bollard motor_vehicle=yes":       direct,
		"barrier=gate":                            direct,
		"barrier=gate access=no":                  round,
		"barrier=gate access=private":             round,
		"barrier=gate locked=yes":                 round,
		"barrier=toll_booth":                      direct,
		"barrier=kerb kerb=lowered":               direct,
		"barrier=height_restrictor maxheight=2.1": round,
		"barrier=height_restrictor maxheight=3":   direct,
	} {
		t.Run(tags, func(t *testing.T) {
			there, back := drive(t, bypass("").Tag('m', tags), Van, 'w', 'z')
			wantMetres(t, there, back, want, want)
		})
	}
}

func TestTurnRestrictions(t *testing.T) {
	for rule, want := range map[string]float64{
		"restriction=no_straight_on: wx x xmn":                     round,
		"restriction=only_left_turn: wx x xpqy":                    round,
		"restriction:motorcar=no_straight_on: wx x xmn":            round,
		"restriction:bicycle=no_straight_on: wx x xmn":             direct,
		"restriction:hgv=no_straight_on: wx x xmn":                 direct,
		"restriction=no_straight_on except=psv;motorcar: wx x xmn": direct,
		"restriction=no_straight_on: wx xmn noy":                   round,
		"restriction=no_straight_on: wx xmn noy yz":                round,
		"restriction=no_straight_on: wx noy xmn yz":                round,
		"restriction=only_straight_on: wx xpqy yz":                 round,
		"restriction=only_left_turn: wx x yz":                      direct, // mapped wrongly
	} {
		t.Run(rule, func(t *testing.T) {
			tags, members, _ := strings.Cut(rule, ": ")
			there, back := drive(t, bypass("").Restrict(tags, strings.Fields(members)...), Van, 'w', 'z')
			wantMetres(t, there, back, want, direct)
		})
	}
	t.Run("a stop inside a restriction is reached", func(t *testing.T) {
		there, back := drive(t, bypass("").Restrict("restriction=no_straight_on", "wx", "xmn", "noy", "yz"), Van, 'w', 'o')
		wantMetres(t, there, back, 500, 500)
	})
}

func TestALorryKeepsItsOwnLimits(t *testing.T) {
	lorry := Vehicle{Metres: 3.8, Tonnes: 18}
	for _, tags := range []string{"maxheight=3.5", "maxweight=7.5", "hgv=no"} {
		there, back := drive(t, bypass(tags), lorry, 'w', 'z')
		wantMetres(t, there, back, round, round)
		there, back = drive(t, bypass(tags), Van, 'w', 'z')
		wantMetres(t, there, back, direct, direct)
	}
	there, back := drive(t, bypass("").Restrict("restriction:hgv=no_straight_on", "wx", "x", "xmn"), lorry, 'w', 'z')
	wantMetres(t, there, back, round, direct)

	// The street before a low bridge is a dead end for it, in which it turns round.
	there, back = drive(t, streetstest.Draw("a b c d e").Way("ab", "").Way("bcd", "").Way("de", "maxheight=3"), lorry, 'a', 'c')
	wantMetres(t, there, back, 400, 400)
}

func TestAStreetClosedToThroughTrafficLeadsToItsOwnStops(t *testing.T) {
	for _, tags := range []string{"access=destination", "access=private", "highway=pedestrian motor_vehicle=delivery"} {
		there, back := drive(t, bypass(tags), Van, 'w', 'm')
		wantMetres(t, there, back, 200, 200)
	}
	there, back := drive(t, bypass("access=destination"), Van, 'x', 'y')
	wantMetres(t, there, back, 900, 900)
}

func TestAStopBehindOnAOneWayStreetIsReachedRoundTheBlock(t *testing.T) {
	there, back := drive(t, streetstest.Draw("a   b", "cd ef").Way("cdef", "oneway=yes").Way("fbac", ""), Van, 'd', 'e')
	wantMetres(t, there, back, 200, 800)
}

func TestTimes(t *testing.T) {
	for name, c := range map[string]struct {
		sketch *streetstest.Sketch
		want   float64
	}{
		"a limit":       {streetstest.Draw("a b c").Way("abc", "maxspeed=45"), 40},
		"miles":         {streetstest.Draw("a b c").Way("abc", "maxspeed=30mph"), 37.3},
		"a zone":        {streetstest.Draw("a b c").Way("abc", "maxspeed=DE:urban"), 36},
		"signals":       {streetstest.Draw("a b c").Way("abc", "maxspeed=45").Tag('b', "highway=traffic_signals"), 44},
		"straight on":   {streetstest.Draw("a b c", "  d").Way("abc", "maxspeed=45").Way("bd", ""), 40},
		"a right angle": {streetstest.Draw("a b d", "", "  c").Way("abc", "maxspeed=45").Way("bd", ""), 43.8},
		"a ferry":       {streetstest.Draw("ab   dc").Way("ab", "maxspeed=45").Way("bd", "route=ferry duration=0:25").Way("dc", "maxspeed=45"), 1520},
	} {
		if there, _ := drive(t, c.sketch, Van, 'a', 'c'); math.Abs(there.Seconds-c.want) > 0.3 {
			t.Errorf("%s: got %v s, want %v", name, there.Seconds, c.want)
		}
	}
}

func TestWhereAPlaceJoins(t *testing.T) {
	sketch := streetstest.Draw(
		"a       b  t  u",
		"  H            ",
		"         S  T  ",
		"c       d  v  w",
		"        e      ",
	).Way("ab", "name=Near_Lane").Way("cd", "name=Own_Street").Way("ac", "").Way("bd", "").
		Way("bt", "oneway=yes name=Trap").Way("tu", "name=Trap").Way("vw", "name=Scrap").Way("de", "")
	r := build(t, sketch).Router(Van)
	is := func(name string) func(string) bool { return func(street string) bool { return street == name } }
	for name, c := range map[string]struct {
		place  rune
		isOwn  func(string) bool
		street string
		metres float64
	}{
		"the nearest":             {'H', nil, "Near Lane", 100},
		"its own":                 {'H', is("Own Street"), "Own Street", 200},
		"its own is not near":     {'H', is("Scrap"), "Near Lane", 100},
		"not a trap":              {'u', nil, "", 600},
		"not a scrap, though own": {'T', is("Scrap"), "", 400},
	} {
		if j := r.Join(sketch.At(c.place), c.isOwn); math.Abs(j.Metres-c.metres) > 1 || c.street != "" && j.Street != c.street {
			t.Errorf("%s: joined %q at %.0f m, want %q at %.0f", name, j.Street, j.Metres, c.street, c.metres)
		}
	}
	off := r.Join(orb.Point{2, 2}, nil)
	if legs := table(t, r, []Join{off, r.Join(sketch.At('a'), nil)}); off.OnMap() || legs[0][1].Found || legs[1][0].Found {
		t.Errorf("a place off the map joined at %v, with the legs %v", off.Point, legs)
	}
}

func TestAHouseIsNotServedFromATunnel(t *testing.T) {
	sketch := streetstest.Draw("a   b", "  H  ", "", "c   d").Way("ab", "tunnel=yes").Way("cd", "name=Above").Way("ac", "tunnel=yes")
	if j := build(t, sketch).Router(Van).Join(sketch.At('H'), nil); j.Street != "Above" {
		t.Errorf("joined %q, want Above", j.Street)
	}
}

func TestAStreetIsNotJoinedUpAcrossTheEdgeOfTheExtract(t *testing.T) {
	sketch := streetstest.Draw("ab cd", "e   f").Way("ab?cd", "").Way("aefd", "")
	there, back := drive(t, sketch, Van, 'b', 'c')
	wantMetres(t, there, back, 800, 800)
}

func TestAWideViewLeavesOutLesserStreets(t *testing.T) {
	n := build(t, bypass("highway=primary"))
	if all, main := n.Streets(n.Bound(), 500, 10), n.Streets(n.Bound(), 500, 3); len(all) != 5 || len(main) != 2 || main[0].Class != Main {
		t.Errorf("got %v and %v, want five streets and then the two main ones", all, main)
	}
}
