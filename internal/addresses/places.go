package addresses

import (
	"cmp"
	"context"

	"github.com/fleetplan/fleetplan/db"
	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/locate"
)

// places are the records of a depot that have an address, archived or not.
type places struct {
	depot     fleet.Depot
	customers []fleet.Customer
	bases     []fleet.Base
}

func placesOf(ctx context.Context, d *db.DB, depotID int64) (all places, err error) {
	if all.depot, err = d.Depot(ctx, depotID); err != nil {
		return all, err
	}
	if all.customers, err = d.AllCustomers(ctx, depotID); err != nil {
		return all, err
	}
	all.bases, err = d.AllBases(ctx, depotID)
	return all, err
}

func (p places) placer(sources locate.Sources) locate.Placer {
	return locate.NewPlacer(sources, p.depot, p.customers, p.bases...)
}

func (p places) questions(sources locate.Sources) locate.Questions {
	return locate.NewQuestions(sources, p.depot, p.customers, p.bases...)
}

func pin(ctx context.Context, tx *db.DB, depotID int64, answer locate.Answer) error {
	all, err := placesOf(ctx, tx, depotID)
	if err != nil {
		return err
	}
	// pinned sets the pin of a record if the answer means it.
	pinned := func(subject locate.Subject, place *fleet.Place, version *int) bool {
		meant := answer.Subject == subject
		if answer.Ref != "" {
			meant = answer.Ref == place.Ref
		}
		if meant {
			place.Position, place.Basis, *version = &answer.Position, fleet.Pinned, cmp.Or(answer.Version, *version)
		}
		return meant
	}
	if pinned(locate.Subject{}, &all.depot.Place, &all.depot.Version) {
		return tx.UpdateDepot(ctx, all.depot)
	}
	for _, b := range all.bases {
		if pinned(locate.Subject{BaseID: b.ID}, &b.Place, &b.Version) {
			return tx.UpdateBase(ctx, b)
		}
	}
	for _, c := range all.customers {
		if pinned(locate.Subject{CustomerID: c.ID}, &c.Place, &c.Version) {
			return tx.UpdateCustomer(ctx, c)
		}
	}
	return fleet.ErrNotFound
}

// settleAll places whatever the sources or a remembered pin now settle. The caller holds the depot's lock.
func settleAll(ctx context.Context, tx *db.DB, depotID int64, sources locate.Sources) error {
	all, err := placesOf(ctx, tx, depotID)
	if err != nil {
		return err
	}
	placer := all.placer(sources)
	settled := func(place *fleet.Place) bool {
		was := *place
		*place = placer.Settle(was)
		return *place != was
	}
	if settled(&all.depot.Place) {
		if err := tx.UpdateDepot(ctx, all.depot); err != nil {
			return err
		}
	}
	for _, base := range all.bases {
		if !base.Archived && settled(&base.Place) {
			if err := tx.UpdateBase(ctx, base); err != nil {
				return err
			}
		}
	}
	var placed []fleet.Customer
	for _, customer := range all.customers {
		if !customer.Archived && settled(&customer.Place) {
			placed = append(placed, customer)
		}
	}
	return tx.PlaceCustomers(ctx, depotID, placed)
}

// stillAsked reports whether a question's record has that address yet. One that was erased meanwhile must not come back through an answer.
func stillAsked(ctx context.Context, tx *db.DB, question locate.Question) (bool, error) {
	switch {
	case question.CustomerID != 0:
		customer, err := tx.Customer(ctx, question.CustomerID)
		return customer.Address == question.Address, err
	case question.BaseID != 0:
		base, err := tx.Base(ctx, question.BaseID)
		return base.Address == question.Address, err
	}
	return true, nil
}
