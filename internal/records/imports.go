package records

import (
	"context"
	"errors"
	"slices"
	"time"

	"github.com/fleetplan/fleetplan/db"
	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/imports"
	"github.com/fleetplan/fleetplan/internal/locate"
)

// Import saves a list in one step, all or nothing, and returns the notes on how it was read.
// Unless the request corrects columns itself, it uses those remembered for the file's headers.
func (s *Imports) Import(ctx context.Context, request imports.Request) (outcome imports.Outcome, notes []fleet.Note, err error) {
	if request, err = s.acceptImport(ctx, request); err != nil {
		return outcome, nil, err
	}
	sources, err := s.addresses.Sources(ctx)
	if err != nil {
		return outcome, nil, err
	}
	err = s.db.InTx(ctx, func(tx *db.DB) error {
		preview, err := lockedPreview(ctx, tx, request, sources)
		if err != nil {
			return err
		}
		notes = preview.Remarks()
		outcome, err = s.save(ctx, tx, preview)
		return err
	})
	return outcome, notes, err
}

// acceptImport checks what a request is for, and adds the layout remembered for its headers.
func (s *Imports) acceptImport(ctx context.Context, request imports.Request) (_ imports.Request, err error) {
	if request.Kind, err = imports.ParseKind(string(request.Kind)); err != nil {
		return request, err
	}
	if request.Kind == imports.Vehicles && request.DepotID == 0 {
		return request, fleet.Invalid{{Field: "depot", Message: "Vehicles belong to a depot. Choose one, or import your stops first."}}
	}
	if request.Columns != nil {
		return request, nil
	}
	earlier, err := s.db.ColumnChoices(ctx, request.Kind, imports.Headers(request.Reading(fleet.Depot{})))
	request.Recall(earlier)
	return request, err
}

func previewImport(ctx context.Context, tx *db.DB, request imports.Request, sources locate.Sources) (imports.Preview, error) {
	records, err := importRecords(ctx, tx, request)
	if err != nil {
		return imports.Preview{}, err
	}
	records.Sources = sources
	preview := imports.New(request, records, time.Now())
	if len(preview.Edited) > 0 {
		days, err := tx.DaysReached(ctx, request.DepotID, preview.Depot.DateAt(time.Now()), preview.Edited)
		if err != nil {
			return imports.Preview{}, err
		}
		preview.NoteReach(days)
	}
	for i, day := range preview.Days {
		if faults, ok := errors.AsType[fleet.Invalid](checkDayDate(day.Date)); ok {
			preview.Faults = append(preview.Faults, faults...)
		}
		preview.Days[i].Saved, err = tx.DayOn(ctx, request.DepotID, day.Date)
		if err != nil && !errors.Is(err, fleet.ErrNotFound) {
			return imports.Preview{}, err
		}
	}
	return preview, nil
}

func importRecords(ctx context.Context, tx *db.DB, request imports.Request) (records imports.Records, err error) {
	if records.OtherDepots, err = tx.AllDepots(ctx); err != nil || request.DepotID == 0 {
		return records, err
	}
	if records.Bases, err = tx.AllBases(ctx, request.DepotID); err != nil {
		return records, err
	}
	if records.Depot, err = tx.Depot(ctx, request.DepotID); err != nil {
		return records, err
	}
	if records.Customers, err = tx.AllCustomers(ctx, request.DepotID); err != nil {
		return records, err
	}
	if records.FormerAddresses, err = tx.FormerAddresses(ctx, request.DepotID); err != nil {
		return records, err
	}
	if records.Vehicles, err = tx.AllVehicles(ctx, request.DepotID); err != nil {
		return records, err
	}
	records.Types, err = tx.AllVehicleTypes(ctx, request.DepotID)
	return records, err
}

// lockedPreview returns a preview without faults, which other imports cannot outdate before tx ends.
func lockedPreview(ctx context.Context, tx *db.DB, request imports.Request, sources locate.Sources) (imports.Preview, error) {
	if request.DepotID != 0 {
		if err := tx.LockDepot(ctx, request.DepotID); err != nil {
			return imports.Preview{}, err
		}
	}
	preview, err := previewImport(ctx, tx, request, sources)
	if err != nil {
		return preview, err
	}
	return preview, preview.Faults.Err()
}

// save writes a preview, and has the address server asked about what it leaves unsettled.
func (s *Imports) save(ctx context.Context, tx *db.DB, p imports.Preview) (imports.Outcome, error) {
	outcome, err := saveImport(ctx, tx, p)
	if err != nil || p.Unsettled() == 0 && !p.Depot.Unsettled() && !slices.ContainsFunc(p.Bases, fleet.Base.Unsettled) {
		return outcome, err
	}
	return outcome, s.addresses.AskLater(ctx, tx, outcome.DepotID)
}

func saveImport(ctx context.Context, tx *db.DB, p imports.Preview) (outcome imports.Outcome, err error) {
	outcome = imports.Outcome{DepotID: p.Depot.ID, Added: p.Count(imports.Added), Changed: p.Count(imports.Changed)}
	outcome.Orders, _ = p.Orders()
	if p.DepotChanged && p.Depot.ID != 0 {
		if err := tx.UpdateDepot(ctx, p.Depot); err != nil {
			return outcome, err
		}
	}
	if outcome.DepotID == 0 {
		if outcome.DepotID, err = tx.InsertDepot(ctx, p.Depot); err != nil {
			return outcome, err
		}
	}
	if err := saveImportedBases(ctx, tx, outcome.DepotID, p.Bases); err != nil {
		return outcome, err
	}
	if p.Kind == imports.Vehicles {
		return outcome, tx.UpsertVehicles(ctx, outcome.DepotID, p.Vehicles)
	}
	customerIDs, err := tx.UpsertCustomers(ctx, outcome.DepotID, p.Customers)
	if err != nil {
		return outcome, err
	}
	for i, day := range p.Days {
		if len(day.Orders) == 0 && (p.Choices.Add || len(day.Saved.Orders) == 0) {
			continue
		}
		for j, order := range day.Orders {
			day.Orders[j].Customer.ID = customerIDs[order.Customer.Ref]
		}
		id, err := saveImportedDay(ctx, tx, outcome.DepotID, day, p.Choices.Add)
		if err != nil {
			return outcome, err
		}
		if i == p.NextDay() {
			outcome.DayID = id
		}
	}
	return outcome, nil
}

func saveImportedBases(ctx context.Context, tx *db.DB, depotID int64, bases []fleet.Base) (err error) {
	for _, base := range bases {
		if base.DepotID = depotID; base.ID == 0 {
			_, err = tx.InsertBase(ctx, base)
		} else {
			err = tx.UpdateBase(ctx, base)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

func saveImportedDay(ctx context.Context, tx *db.DB, depotID int64, day imports.Day, add bool) (int64, error) {
	id, err := tx.EnsureDay(ctx, depotID, day.Date)
	if err != nil {
		return 0, err
	}
	if add {
		return id, tx.AddOrders(ctx, id, day.Orders)
	}
	// Edits of a day do not lock its depot, so one may have come in since the preview.
	const firstVersion = 1
	if err := tx.LockDay(ctx, id, max(day.Saved.Version, firstVersion)); err != nil {
		return 0, err
	}
	return id, tx.ReplaceOrders(ctx, id, day.Orders)
}
