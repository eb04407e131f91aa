package dispatch

import (
	"context"
	"slices"
	"time"

	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/progress"
)

// Report returns the figures of the published plans of a depot, or of all depots for zero, within a period.
// The week of today closes the period's open ends.
func (s *Handover) Report(ctx context.Context, depotID int64, period fleet.Period) (fleet.Report, error) {
	today := fleet.DateOf(time.Now())
	if depotID != 0 {
		depot, err := s.db.Depot(ctx, depotID)
		if err != nil {
			return fleet.Report{}, err
		}
		today = depot.DateAt(time.Now())
	}
	period = period.OrWeek(today)
	if err := period.Check().Err(); err != nil {
		return fleet.Report{Period: period}, err
	}
	plans, _, err := s.db.Plans(ctx, fleet.PlanFilter{DepotID: depotID, From: period.From, To: period.To, Published: true})
	if err != nil {
		return fleet.Report{}, err
	}
	report, planIDs, dayIDs := fleet.NewReport(period, plans), make([]int64, len(plans)), make([]int64, len(plans))
	for i, plan := range plans {
		planIDs[i], dayIDs[i] = plan.ID, plan.DayID
	}
	if report.Goods, err = s.db.PlanGoods(ctx, planIDs); err != nil {
		return report, err
	}
	if report.Shares, err = s.db.LoadingShares(ctx, planIDs); err != nil {
		return report, err
	}
	reported, err := s.db.ReportedPlans(ctx, dayIDs)
	for _, plan := range report.Plans {
		if id := reported[plan.DayID]; id != 0 {
			report.Reported = append(report.Reported, id)
		}
	}
	return report, err
}

// Actuals sets what happened on a report's days against what was planned. It holds a few days in memory at a time.
func (s *Handover) Actuals(ctx context.Context, report fleet.Report, by fleet.Grouping) (fleet.Actuals, error) {
	const daysAtOnce = 8
	ledger := progress.NewLedger(by)
	for ids := range slices.Chunk(report.Reported, daysAtOnce) {
		plans, err := s.db.WholePlans(ctx, ids)
		for i := 0; i < len(plans) && err == nil; i++ {
			err = s.addDay(ctx, ledger, plans[i])
		}
		if err != nil {
			return fleet.Actuals{}, err
		}
	}
	return ledger.Actuals(), nil
}

func (s *Handover) addDay(ctx context.Context, ledger *progress.Ledger, published fleet.Plan) error {
	log, err := s.db.DayLog(ctx, published)
	if err != nil {
		return err
	}
	day, planned := progress.Of(log, time.Now()), published
	if id := progress.PlannedID(day); id != published.ID {
		if planned, err = s.db.Plan(ctx, id); err != nil {
			return err
		}
	}
	ledger.Add(day, planned, log.Vehicles)
	return nil
}
