-- What the planning rules add to a result. Where a route starts, ends and reloads follows from the plan's frozen input.

-- +goose Up

-- In seconds: the time out of all routes and of the longest, and the part of it spent waiting.
alter table plans
    add time_out     bigint not null default 0,
    add longest_time bigint not null default 0,
    add idle         bigint not null default 0;

update plans p set time_out = r.total, longest_time = r.longest
from (select plan_id, extract(epoch from sum(ends_at - starts_at)) as total, extract(epoch from max(ends_at - starts_at)) as longest
    from routes where starts_at is not null group by plan_id) r
where p.id = r.plan_id;

update plans p set idle = s.idle
from (select plan_id, extract(epoch from sum(begins_at - arrives_at)) as idle
    from route_stops where begins_at > arrives_at group by plan_id) s
where p.id = s.plan_id;

-- The beginning and the end of each break there, in turn.
alter table route_stops add breaks timestamptz[] check (cardinality(breaks) % 2 = 0);

create table route_reloads (
    plan_id    bigint not null,
    vehicle    integer not null,
    sequence   integer not null, -- of the stop that follows
    leg        bigint not null check (leg >= 0),
    arrives_at timestamptz,
    begins_at  timestamptz,
    departs_at timestamptz,
    breaks     timestamptz[] check (cardinality(breaks) % 2 = 0),
    primary key (plan_id, vehicle, sequence),
    foreign key (plan_id, vehicle, sequence) references route_stops on delete cascade
);

alter table violations add trip integer not null default 0, add load_kind integer not null default 0;
alter table plan_notes add words text[];
alter table unserved_stops add words text[];

alter table remedies add skills jsonb; -- by the name of the vehicle that gains them
alter table remedy_routes add reloads integer[]; -- the places in stops, from 0, before which it reloads
alter table proposal_routes add reloads integer[];
alter table proposal_proofs add load_kind integer not null default 0, add skills text not null default '';

-- +goose Down
alter table proposal_proofs drop load_kind, drop skills;
alter table proposal_routes drop reloads;
alter table remedy_routes drop reloads;
alter table remedies drop skills;
alter table unserved_stops drop words;
alter table plan_notes drop words;
alter table violations drop trip, drop load_kind;
drop table route_reloads;
alter table route_stops drop breaks;
alter table plans drop time_out, drop longest_time, drop idle;
