-- What happened on the road.

-- +goose Up

-- Rows are only ever added. Erasure empties their notes.
create table visit_events (
    id          bigint generated always as identity primary key,
    day_id      bigint not null references days,
    stop_id     text not null,    -- means the same stop in every plan of the day
    plan_id     bigint not null,  -- the plan that the marker had before them
    stop        integer not null, -- the stop's place in that plan's input
    customer_id bigint references customers,
    vehicle     text not null,    -- its name; empty if that plan left the stop out
    outcome     text not null check (outcome in ('done', 'failed', 'undone', 'retry', 'moved')),
    reason      text not null check ((reason <> '') = (outcome = 'failed')),
    note        text not null,
    moved_to    date check ((moved_to is not null) = (outcome = 'moved')),
    happened_at timestamptz not null,
    recorded_at timestamptz not null,
    source      text not null check (source in ('driver', 'desk', 'api')),
    marked_by   text not null,
    key         text not null,    -- by which it counts once; may be empty
    foreign key (plan_id, stop) references plan_stops
);

create index visit_events_by_stop on visit_events (day_id, stop_id, id);
create index visit_events_by_plan on visit_events (plan_id, stop);
create index visit_events_by_customer on visit_events (customer_id);
create unique index visit_events_count_once on visit_events (day_id, stop_id, key) where key <> '';

-- The event that stands for a stop. It follows from the events, and is written in the same transaction as each.
create table outcomes (
    day_id   bigint not null references days,
    stop_id  text not null,
    event_id bigint not null references visit_events,
    orders   integer not null check (orders >= 0), -- how many the stop had when it was marked
    primary key (day_id, stop_id)
);

create table vehicle_days (
    day_id        bigint not null references days,
    vehicle       text not null, -- its name
    driven        bigint not null default 0 check (driven >= 0), -- metres; zero if not given
    seen_plan_id  bigint references plans,
    seen_at       timestamptz,
    noted_plan_id bigint references plans,
    primary key (day_id, vehicle),
    check ((seen_plan_id is null) = (seen_at is null))
);

create index vehicle_days_by_seen_plan on vehicle_days (seen_plan_id);
create index vehicle_days_by_noted_plan on vehicle_days (noted_plan_id);

-- +goose Down
drop table vehicle_days, outcomes, visit_events;
