package sheet

import (
	"cmp"
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"

	"github.com/fleetplan/fleetplan/internal/fleet"
)

var asSkills = codec[fleet.Skills]{
	shape: Line, read: (*list).skills,
	write: written(func(v fleet.Skills) Cell { return Text(string(v)) }),
	show:  shown(func(v fleet.Skills) string { return strings.Join(v.List(), ", ") }),
}

// tickedSkills are the usual headers of a column that says yes or no to one skill. Goods and vehicles have different words
// for the same thing, so each stands for a plain one.
var tickedSkills = byWord(map[string]string{
	"chilled":  "chilled chiller refrigerated refrigeration fridge reefer cooled cooling kuhlung kuhlware gekuhlt frigo refrigere refrigerado refrigerato koeling gekoeld",
	"frozen":   "frozen freezer tiefkuhl tiefkuhlware surgele congelado diepvries surgelato",
	"taillift": "taillift liftgate ladebordwand hebebuhne hayon laadklep sponda",
	"adr":      "adr hazmat gefahrgut",
})

// skillOf returns the skill that a header such as "Needs tail lift?" names, or nothing.
func skillOf(header string) string {
	beforeBracket, _, _ := strings.Cut(header, "(")
	return tickedSkills[strings.Join(without(Words(beforeBracket), skillQualifiers), "")]
}

var skillQualifiers = wordSet("is has needs need requires required goods van vehicle")

// isTicked reports whether a column says yes or no to the skill in its header, and does not list skills.
func (l *list) isTicked(column *Column) bool {
	skill := skillOf(column.Header)
	if len(column.Samples) == 0 || skill == "" && slices.Contains(strings.Fields(skillHeaders), column.core) {
		return skill != ""
	}
	return !slices.ContainsFunc(l.values(column), func(text string) bool { return !Tick.fits(text) && (skill == "" || skillOf(text) != skill) })
}

// skills also takes the brackets and quotes of a list that a program wrote.
func (l *list) skills(row Row, field Field) fleet.Skills {
	var skills []string
	for _, column := range l.columns[field] {
		switch text := row.Cell(column.index).Text; {
		case text == "" || blankWords[strings.ToLower(text)]:
		case !column.ticked:
			text = strings.TrimSuffix(norm.NFKC.String(text), ".")
			skills = append(skills, strings.FieldsFunc(text, func(r rune) bool { return strings.ContainsRune(`,;|[]"'`, r) })...)
		case !noWords[Normalise(text)]:
			skills = append(skills, cmp.Or(skillOf(column.Header), Normalise(column.Header)))
		}
	}
	return fleet.NewSkills(skills...)
}

var driverHeaders = wordSet("driver drivername fahrer chauffeur conductor autista motorista")

// inferRules reads the columns whose headers only hint at a rule. See ListOptions.Infer.
func (l *list) inferRules() {
	for i := range l.Columns {
		switch column := &l.Columns[i]; {
		case column.Field != Ignored:
		case skillOf(column.Header) != "" && l.isTicked(column):
			column.Field = Skills
		case driverHeaders[column.Key] && !l.isFleet() && !l.Has(Usual):
			column.Field = Usual
		case l.cancelsOrders(column):
			column.Field = Cancelled
		}
	}
}
