package study

import (
	"cmp"
	"context"
	"slices"

	"github.com/fleetplan/fleetplan/db"
	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/planning"
)

// Extend adds values or days to a study, and takes up again the days that were stopped or have failed.
// The plans that it has are where the further search starts, and can only improve.
func (s *Service) Extend(ctx context.Context, id int64, more fleet.StudyExtension) error {
	return s.change(ctx, id, func(ctx context.Context, tx *db.DB) error {
		study, err := tx.Study(ctx, id)
		if err != nil {
			return err
		}
		states := []fleet.State{fleet.Cancelled, fleet.Failed}
		if values := planning.Distinct(slices.Concat(study.Values, more.Values)); len(values) > len(study.Values) {
			if err := planning.CheckValues(values, "study"); err != nil {
				return err
			}
			if err := tx.SetStudyValues(ctx, id, values); err != nil {
				return err
			}
			states = append(states, fleet.Queued, fleet.Running, fleet.Done)
		}
		turns, err := tx.RequeueStudyDays(ctx, id, states...)
		if err != nil {
			return err
		}
		if err := s.enqueue(ctx, tx, study.DepotID, turns); err != nil || more.From.IsZero() && more.To.IsZero() {
			return err
		}
		return s.extendDays(ctx, tx, study, cmp.Or(more.From, study.From), cmp.Or(more.To, study.To))
	})
}

// extendDays adds the days of a period that a study lacks. They have the depot's vehicles as they are now.
func (s *Service) extendDays(ctx context.Context, tx *db.DB, study fleet.Study, from, to fleet.Date) error {
	days, err := s.daysOf(ctx, study.DepotID, from, to)
	if err != nil {
		return err
	}
	days = slices.DeleteFunc(days, func(day fleet.DaySummary) bool {
		return slices.ContainsFunc(study.Days, func(has fleet.StudyDay) bool { return has.Date == day.Date })
	})
	outlook, err := s.Outlook(ctx, study.DepotID)
	if err != nil || len(days) == 0 {
		return err
	}
	var faults fleet.Invalid
	if total := len(study.Days) + len(days); total > fleet.MaxStudyDays {
		faults.Add("from", "That makes %d days, and a study takes at most %d. Choose fewer, or start another study.", total, fleet.MaxStudyDays)
	}
	for _, name := range []string{study.Type.Name, study.Replaces} {
		if name != "" && len(study.Sample.OfType(name)) > 0 && outlook.Count(name) == 0 {
			faults.Add("from", "The depot no longer has vehicles of the type %s, so further days would not compare. Start another study.", name)
		}
	}
	if faults != nil {
		return faults
	}
	was := study.Sample
	return s.addDays(ctx, tx, study, days, fleet.PlanRequest{
		Fleet: new(was.Fleet()), Settings: was.Settings, Distances: &fleet.DistanceChoice{Detour: was.Detour, Speed: was.Depot.Speed},
	})
}
