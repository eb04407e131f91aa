-- A remedy of schema 12 took the stops that it left out from its plan's input, so the plan counted none as left out.

-- +goose Up
update plans p set stops_unserved = p.stops_unserved + cardinality(d.omitted)
from plan_depots d where d.plan_id = p.id and d.omitted is not null and p.state = 'done';

-- +goose Down
update plans p set stops_unserved = (select count(*) from plan_stops where plan_id = p.id) - p.stops_served
from plan_depots d where d.plan_id = p.id and d.omitted is not null and p.state = 'done';
