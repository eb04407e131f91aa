-- What a page says of a plan comes from the plan's own rows and its day's, and never from an ancestor that may be pruned.

-- +goose Up

-- The vehicles that broke down and are not the depot's own. They have no record, so their name stands for them.
alter table days add broken_down text[];

alter table plan_depots
    add broken_down text[],                     -- the day's, when the plan was made
    add early_s     integer not null default 0, -- by how much remedies have moved the opening and the closing
    add late_s      integer not null default 0,
    add leave_near  integer not null default 0,
    add omitted     text[];                     -- the stops that a remedy of an earlier release took out of the input

alter table plan_vehicles add overtime_s bigint not null default 0; -- the part of the shift that remedies added
alter table plan_stops add placed boolean not null default false;   -- pinned by a move, and so also to its place

update days d set broken_down = b.names
from (select p.day_id, array_agg(distinct o.without_vehicle) as names
    from proposals o join plans p on p.id = o.plan_id where o.without_vehicle <> '' group by p.day_id) b
where d.id = b.day_id;

update plan_depots pd set broken_down = nullif(array(
    select unnest(d.broken_down) except select name from plan_vehicles where plan_id = p.id), '{}')
from plans p join days d on d.id = p.day_id where p.id = pd.plan_id and d.broken_down is not null;

-- Each plan that comes from a remedy, beside the first plan that a remedy of that kind was applied to.
create temporary table remedied on commit drop as
select distinct on (p.id, r.kind) p.id, r.kind, r.plan_id as before, r.made_plan_id as made
from remedies r join plans m on m.id = r.made_plan_id join plans p on p.day_id = m.day_id and m.id = any (p.ancestors || p.id)
order by p.id, r.kind, r.plan_id;

update plan_depots pd set early_s = b.opens - pd.opens
from remedied r join plan_depots b on b.plan_id = r.before
where r.kind = 'earlier_start' and pd.plan_id = r.id and pd.opens <= (select opens from plan_depots where plan_id = r.made);

update plan_depots pd set late_s = pd.closes - b.closes
from remedied r join plan_depots b on b.plan_id = r.before
where r.kind = 'later_return' and pd.plan_id = r.id and pd.closes >= (select closes from plan_depots where plan_id = r.made);

update plan_vehicles v set overtime_s = v.shift - b.shift
from remedied r join plan_vehicles b on b.plan_id = r.before
where r.kind = 'longer_shift' and v.plan_id = r.id and v.vehicle_id = b.vehicle_id and b.shift > 0
    and v.shift >= (select shift from plan_vehicles where plan_id = r.made and vehicle_id = v.vehicle_id);

-- Where the remedy was pruned already, the note of the plan that it made still lists the stops.
with left_out (made, stop_id) as (
    select made_plan_id, unnest(left_out) from remedies where kind = 'leave_out' and made_plan_id is not null
    union
    select plan_id, unnest(string_to_array(substring(message from 'with a remedy: Leave out [^(]*\((.*)\)\.$'), ', '))
    from plan_notes where kind = 'remedy')
update plan_depots pd set omitted = o.ids
from (select p.id, array_agg(distinct l.stop_id) as ids
    from left_out l join plans m on m.id = l.made join plans p on p.day_id = m.day_id and m.id = any (p.ancestors || p.id)
    where p.origin <> 'fit' and not exists (select from plan_stops where plan_id = p.id and stop_id = l.stop_id) group by p.id) o
where pd.plan_id = o.id;

-- +goose Down
alter table plan_stops drop placed;
alter table plan_vehicles drop overtime_s;
alter table plan_depots drop broken_down, drop early_s, drop late_s, drop leave_near, drop omitted;
alter table days drop broken_down;
