package export

import (
	"fmt"
	"io"
	"math"
	"slices"

	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/ranges"
	"github.com/fleetplan/fleetplan/internal/sheet"
)

// StudyFindings are what a study says as a whole, as JSON.
type StudyFindings struct {
	Unit        string        `json:"unit" doc:"The unit of every distance."`
	Type        string        `json:"type,omitempty" doc:"The vehicle type that the values apply to. Without one, they apply to the whole fleet."`
	Replaces    string        `json:"replaces,omitempty"`
	Reserve     float64       `json:"reserve" doc:"The percentage of each value that routes may not use."`
	Estimated   bool          `json:"estimated" doc:"Some distances are straight-line estimates."`
	Enough      *float64      `json:"enough" doc:"The least value at which every planned day fits, or null."`
	Answer      []string      `json:"answer" nullable:"false"`
	Certainty   string        `json:"certainty" doc:"What is proven, and what was only found."`
	Assumptions []string      `json:"assumptions" nullable:"false"`
	Far         []FarCustomer `json:"far_customers" nullable:"false" doc:"Those who force the range, the farthest first."`
}

// A FarCustomer forces the range.
type FarCustomer struct {
	ID    string  `json:"id"`
	Name  string  `json:"name,omitempty"`
	Needs float64 `json:"needs" doc:"The least value that reaches them, with the reserve."`
}

// A StudyRow sums up the days at one value.
type StudyRow struct {
	Dmax        float64      `json:"dmax"`
	Limit       float64      `json:"limit" doc:"The longest route that it allows, after the reserve."`
	Fit         int          `json:"days_fitting"`
	MostExtra   int          `json:"most_extra_vehicles" doc:"The most further vehicles that a day needs."`
	Totals      *StudyTotals `json:"totals,omitempty" doc:"Left out unless every day has a valid plan, if need be with further vehicles."`
	Replacement *Replacement `json:"replacement,omitempty"`
}

// StudyTotals are the figures of one plan for each day.
type StudyTotals struct {
	UsualVehicles int     `json:"usual_vehicles" doc:"Enough on half of the days."`
	MostVehicles  int     `json:"most_vehicles"`
	Distance      float64 `json:"distance"`
	TypeDistance  float64 `json:"type_distance,omitempty" doc:"The part of it that the studied type drives."`
	Cost          float64 `json:"cost,omitempty"`
}

// A Replacement is the most vehicles of one type that the other can replace with every day still fitting.
type Replacement struct {
	Count  int          `json:"count"`
	Of     int          `json:"of"`
	Hard   int          `json:"days_failing_with_one_more"`
	Proven bool         `json:"proven" doc:"One more cannot be replaced."`
	Totals *StudyTotals `json:"totals"`
	Before *StudyTotals `json:"before,omitempty" doc:"With none replaced."`
}

// NewStudyFindings returns what a study says as a whole.
func NewStudyFindings(s ranges.Summary) StudyFindings {
	unit := unitOf(s.Study.Sample)
	enough, _ := s.Enough()
	return StudyFindings{
		Unit: string(unit), Type: s.Study.Type.Name, Replaces: s.Study.Replaces, Reserve: s.Study.Reserve, Estimated: s.Estimated,
		Enough: NullIfZero(rounded(unit, enough.Dmax)), Answer: append([]string{}, s.Answer()...), Certainty: s.Certainty(), Assumptions: s.Assumptions(),
		Far: each(s.Far, func(c ranges.FarCustomer) FarCustomer { return FarCustomer{c.ID, c.Name, rounded(unit, c.Needs)} }),
	}
}

// NewStudyRow returns one row of a study's summary.
func NewStudyRow(s ranges.Summary, row ranges.Row) StudyRow {
	unit := unitOf(s.Study.Sample)
	totals := func(t *ranges.Totals) *StudyTotals {
		if t == nil {
			return nil
		}
		return &StudyTotals{t.UsualVehicles, t.MostVehicles, unit.Of(t.Distance), unit.Of(t.TypeDistance), cents(t.Cost)}
	}
	out := StudyRow{
		Dmax: rounded(unit, row.Dmax), Limit: rounded(unit, s.Study.Limit(row.Dmax)), Fit: row.Fit, MostExtra: row.MostExtra, Totals: totals(row.Totals),
	}
	if r := row.Replacement; r != nil {
		out.Replacement = &Replacement{r.Count, r.Of, r.Hard, r.Proven, totals(&r.Totals), totals(r.Before)}
	}
	return out
}

func cents(amount fleet.Money) float64 { return math.Round(100*float64(amount)) / 100 }

// StudyFile returns a study's table as CSV. As a workbook it also has a sheet of the days, and one of the answer and its assumptions.
func StudyFile(s ranges.Summary, format Format) (File, error) {
	name := fmt.Sprintf("dmax study %s %s to %s", s.Study.Sample.Depot.Label(), s.Study.From, s.Study.To)
	csv := func(dialect sheet.Dialect) File {
		return File{name + ".csv", CSVType, func(w io.Writer) error {
			table := sheet.NewCSV(w, dialect)
			writeStudyRows(table, s)
			return table.Close()
		}}
	}
	switch format {
	case CSV:
		return csv(sheet.Plain), nil
	case EuropeanCSV:
		return csv(sheet.European), nil
	case XLSX:
		return File{name + ".xlsx", XLSXType, func(w io.Writer) error { return writeStudyBook(w, s) }}, nil
	default:
		return File{}, fleet.Invalid{{Field: "format", Message: "A study has no format " + string(format) + ". Choose csv, csv-european or xlsx."}}
	}
}

func writeStudyBook(w io.Writer, s ranges.Summary) error {
	book := sheet.NewXLSX(w, "Values")
	writeStudyRows(book, s)
	book.AddSheet("Days")
	writeStudyDays(book, s.Study)
	book.AddSheet("Answer")
	for _, line := range slices.Concat([]string{"Answer and assumptions"}, s.Answer(), []string{s.Certainty()}, s.Assumptions()) {
		book.Write(sheet.Text(line))
	}
	return book.Close()
}

func writeStudyRows(table sheet.Writer, s ranges.Summary) {
	unit := unitOf(s.Study.Sample)
	in := "_" + string(unit)
	distance := func(d fleet.Metres) sheet.Cell { return sheet.Number(unit.Exact(d)) }
	table.Write(sheet.Texts("dmax"+in, "limit"+in, "days", "days_fitting", "most_extra_vehicles",
		"usual_vehicles", "most_vehicles", "distance"+in, "cost", "type_share_percent",
		"replaceable", "replaced_distance"+in, "replaced_cost", "replaced_cost_change", "distances")...)
	for _, row := range s.Rows {
		if !row.Complete {
			continue
		}
		totals, replaced := make([]sheet.Cell, 5), make([]sheet.Cell, 4)
		totals[0] = unlessZero(float64(row.UsualVehicles))
		if t := row.Totals; t != nil {
			copy(totals[1:], []sheet.Cell{sheet.Int(t.MostVehicles), distance(t.Distance), unlessZero(cents(t.Cost))})
			if !s.Study.WholeFleet() {
				totals[4] = sheet.Float(math.Round(1000*t.Share()) / 10)
			}
		}
		if r := row.Replacement; r != nil {
			copy(replaced, []sheet.Cell{sheet.Int(r.Count), distance(r.Distance), unlessZero(cents(r.Cost))})
			if r.Before != nil && s.Priced() {
				replaced[3] = sheet.Float(cents(r.Cost - r.Before.Cost))
			}
		}
		table.Write(slices.Concat(
			[]sheet.Cell{distance(row.Dmax), distance(s.Study.Limit(row.Dmax)), sheet.Int(s.Planned), sheet.Int(row.Fit), sheet.Int(row.MostExtra)},
			totals, replaced, sheet.Texts(Source(s.Estimated)))...)
	}
}

// writeStudyDays gives the status with the fleet as it is, and the figures with any extra vehicles.
func writeStudyDays(table sheet.Writer, study fleet.Study) {
	unit := unitOf(study.Sample)
	in := "_" + string(unit)
	table.Write(sheet.Texts("date", "stops", "dmax"+in, "status", "vehicles", "extra_vehicles", "distance"+in, "longest"+in, "cost", "out_of_reach")...)
	for _, day := range study.Days {
		for _, dmax := range study.Values {
			cell, planned := ranges.CellOf(study.Question, day, dmax)
			if !planned {
				continue
			}
			figures := make([]sheet.Cell, 5)
			if p := cell.Shown; p.Status.Valid() {
				figures = []sheet.Cell{
					sheet.Int(p.Vehicles), sheet.Int(p.Extra), sheet.Number(unit.Exact(p.Distance)), sheet.Number(unit.Exact(p.Longest)), unlessZero(cents(p.Cost)),
				}
			}
			table.Write(slices.Concat(
				[]sheet.Cell{sheet.Moment(day.Date.String()), sheet.Int(day.Stops), sheet.Number(unit.Exact(dmax)), sheet.Text(string(cell.Own.Status))},
				figures, []sheet.Cell{sheet.Int(cell.Own.OutOfReach)})...)
		}
	}
}
