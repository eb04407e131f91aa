package api

import (
	"time"

	"github.com/fleetplan/fleetplan/internal/export"
	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/ranges"
)

// A StudySummary is a study without its findings.
type StudySummary struct {
	ID       int64       `json:"id"`
	State    fleet.State `json:"state" enum:"running,done,cancelled" doc:"It is cancelled if a day was stopped or has failed."`
	Progress float64     `json:"progress" doc:"The share of its days that have ended."`

	DepotID   int64     `json:"depot_id"`
	From      string    `json:"from" format:"date"`
	To        string    `json:"to" format:"date"`
	CreatedBy string    `json:"created_by,omitempty"`
	CreatedAt time.Time `json:"created_at"`
}

// NewStudySummary returns a summary as JSON.
func NewStudySummary(s fleet.StudySummary) StudySummary {
	return StudySummary{
		ID: s.ID, State: s.State(), Progress: float64(s.Total-s.Waiting) / float64(max(s.Total, 1)),
		DepotID: s.DepotID, From: s.From.String(), To: s.To.String(), CreatedBy: s.CreatedBy, CreatedAt: s.CreatedAt.UTC(),
	}
}

// Studies are a page of studies.
type Studies struct {
	Studies []StudySummary `json:"studies" nullable:"false" doc:"Newest first."`
	Page
}

// A Study is a run of days, each planned at several values of Dmax.
type Study struct {
	StudySummary
	export.StudyFindings
	Values []StudyValue `json:"values" nullable:"false" doc:"In rising Dmax."`
	Days   []StudyDay   `json:"days" nullable:"false"`
}

// A StudyValue is one Dmax of a study.
type StudyValue struct {
	export.StudyRow
	Days []StudyCell `json:"days" nullable:"false" doc:"Those that are planned so far."`
}

// A StudyCell is one day at one value.
type StudyCell struct {
	Date     string       `json:"date" format:"date"`
	Status   fleet.Status `json:"status" enum:"optimal,feasible,infeasible,unresolved" doc:"With the fleet, and no further vehicle."`
	Extra    int          `json:"extra_vehicles" doc:"How many further vehicles make it fit. The figures are those with them."`
	Vehicles int          `json:"vehicles"`
	Distance float64      `json:"distance"`
	Longest  float64      `json:"longest"`
	Cost     float64      `json:"cost,omitempty"`
}

// A StudyDay says how far the search of one day has come.
type StudyDay struct {
	Date    string      `json:"date" format:"date"`
	Stops   int         `json:"stops"`
	State   fleet.State `json:"state" enum:"queued,running,done,failed,cancelled"`
	Failure string      `json:"failure,omitempty" doc:"Why it failed."`
}

// NewStudy returns a study as JSON.
func NewStudy(s ranges.Summary) Study {
	unit := s.Study.Sample.Depot.Unit
	study := Study{StudySummary: NewStudySummary(s.Study.StudySummary), StudyFindings: export.NewStudyFindings(s)}
	for _, day := range s.Study.Days {
		study.Days = append(study.Days, StudyDay{day.Date.String(), day.Stops, day.State, day.Failure})
	}
	for _, row := range s.Rows {
		value := StudyValue{StudyRow: export.NewStudyRow(s, row), Days: []StudyCell{}}
		for _, day := range s.Study.Days {
			if cell, planned := ranges.CellOf(s.Study.Question, day, row.Dmax); planned {
				p := cell.Shown
				value.Days = append(value.Days, StudyCell{day.Date.String(), cell.Own.Status, p.Extra, p.Vehicles, unit.Of(p.Distance), unit.Of(p.Longest), float64(p.Cost)})
			}
		}
		study.Values = append(study.Values, value)
	}
	return study
}
