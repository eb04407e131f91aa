package vrplib

import (
	"slices"
	"strings"
)

// A plan that passed over a limit would be called valid wrongly. So a section that is not known is refused unless its
// name shows that it only describes the file, and a keyword is refused if its name shows that it limits something.
var (
	describing = []string{"BEST", "BKS", "BOUND", "COMMENT", "CREAT", "DISPLAY", "GENERAT", "LABEL", "NAME", "OPT", "SOLUTION"}
	limiting   = []string{
		"ALLOW", "BACKHAUL", "BATTER", "BREAK", "CAPACIT", "CHARG", "CONSUMPTION", "DEADLINE", "DEMAND", "DEPOT", "DISTANCE",
		"DRAFT", "DURATION", "ENERGY", "FLEET", "FORBID", "FUEL", "GROUP", "HORIZON", "LENGTH", "LIMIT", "LOAD", "MAX", "MIN",
		"PICKUP", "RANGE", "RELEASE", "RISK", "ROUTE", "SALESM", "SERVICE", "SETS", "SHIFT", "SKILL", "SPEED", "STATION",
		"TIME", "TRIP", "TRUCK", "VEHICLE", "VOLUME", "WINDOW",
	}
)

// mentions reports whether a word of a name begins with one of some stems.
func mentions(name string, stems []string) bool {
	return slices.ContainsFunc(strings.Split(name, "_"), func(word string) bool {
		return slices.ContainsFunc(stems, func(stem string) bool { return strings.HasPrefix(word, stem) })
	})
}

func unsupported(line int, name string) error {
	return fault(line, "%.40s is not supported, and a plan could break what it says; remove it to plan without it", name)
}

func (f *file) skipKeyword(line int, key string) error {
	if mentions(key, limiting) && !mentions(key, describing) {
		return unsupported(line, key)
	}
	f.warn("Line %d: %.40q is not a known keyword, and was ignored.", line, key)
	return nil
}

func (f *file) skipSection(line int, name string) error {
	if name != "TOUR_SECTION" && (!mentions(name, describing) || mentions(name, limiting)) {
		return unsupported(line, name)
	}
	f.warn("Line %d: %.40s is not supported, and the plan ignores it.", line, name)
	for f.moreData() {
		f.restOfLine()
	}
	return nil
}
