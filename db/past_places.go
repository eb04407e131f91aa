package db

import (
	"context"
	"time"

	"github.com/fleetplan/fleetplan/internal/fleet"
)

// keepPastPlaces gives the orders of a depot's past days a copy of the name, address, phone and position that their customer
// is about to lose. Every write of those goes through it, in its transaction. edited is by customer ID.
//
// A first position is the exception. It reaches the past days that have no plan, so that those can still get one.
// So does its address, which may have been corrected to find it.
func (d *DB) keepPastPlaces(ctx context.Context, depotID int64, saved []fleet.Customer, edited map[int64]fleet.Place) error {
	changed, located, first := []int64{}, []int64{}, map[int64]fleet.Place{}
	for _, was := range saved {
		now, isEdited := edited[was.ID]
		if was.Position == nil && now.Position != nil {
			first[was.ID] = now
		}
		unplaced := now
		unplaced.Position = nil
		switch {
		case !isEdited, was.Same(now):
		case was.Same(unplaced):
			located = append(located, was.ID)
		default:
			changed = append(changed, was.ID)
		}
	}
	if len(changed)+len(located) == 0 {
		return nil
	}
	depot, err := d.Depot(ctx, depotID)
	if err != nil {
		return err
	}
	place := customerPlaceColumns(&fleet.Place{})
	_, err = d.q.Exec(ctx, `
		insert into past_places (order_id, day_id, `+place.list()+`)
		select o.id, o.day_id, `+place.of("c").list()+`
		from customers c join orders o on o.customer_id = c.id join days d on d.id = o.day_id
		where c.id = any ($1::bigint[] || $2::bigint[]) and d.date < $3
			and (c.id = any ($1) or exists (select from plans where day_id = d.id))
		on conflict (order_id) do nothing`, plannedAnew, changed, located, depot.DateAt(time.Now()).Time())
	if err != nil || len(first) == 0 {
		return err
	}
	return d.locatePastPlaces(ctx, first)
}

// locatePastPlaces gives an address and its position, by customer ID, to the copies that have no position and whose day has no plan.
func (d *DB) locatePastPlaces(ctx context.Context, places map[int64]fleet.Place) error {
	var (
		ids              []int64
		addresses, bases []string
		lats, lons       []float64
	)
	for id, p := range places {
		ids, addresses, bases = append(ids, id), append(addresses, p.Address), append(bases, string(p.Basis))
		lats, lons = append(lats, p.Position.Lat), append(lons, p.Position.Lon)
	}
	_, err := d.q.Exec(ctx, `
		update past_places p set address = n.address, basis = n.basis, lat = n.lat, lon = n.lon
		from unnest($1::bigint[], $2::text[], $3::text[], $4::float8[], $5::float8[]) n (customer_id, address, basis, lat, lon)
			join orders o using (customer_id)
		where p.order_id = o.id and p.lat is null and not exists (select from plans where day_id = p.day_id)`,
		plannedAnew, ids, addresses, bases, lats, lons)
	return err
}

// withPastPlaces puts the copies that a day's orders keep in place of their customers' present details.
func (d *DB) withPastPlaces(ctx context.Context, dayID int64, orders []fleet.Order) error {
	row := func(o *fleet.Order) columns {
		return append(customerPlaceColumns(&o.Customer.Place), column{"order_id", &o.ID})
	}
	kept, err := selectAll(ctx, d, row, `from past_places where day_id = $1`, dayID)
	places := make(map[int64]fleet.Place, len(kept))
	for _, order := range kept {
		places[order.ID] = order.Customer.Place
	}
	for i, order := range orders {
		if place, ok := places[order.ID]; ok {
			orders[i].Customer.Place = place
		}
	}
	return err
}
