-- Where a position comes from, what orders of past days keep of their customers, and the address server's answers.

-- +goose Up
alter table depots add column basis text not null default '' check (basis in ('', 'found', 'pinned', 'given_earlier', 'pinned_earlier'));
alter table customers add column basis text not null default '' check (basis in ('', 'found', 'pinned', 'given_earlier', 'pinned_earlier'));
alter table plan_depots add column basis text not null default '';
alter table plan_stops add column basis text not null default '';

-- An order has a row here once its customer has changed after its day.
create table past_places (
    order_id bigint primary key references orders on delete cascade,
    day_id   bigint not null references days on delete cascade,
    ref      text not null,
    name     text not null,
    address  text not null,
    phone    text not null,
    lat      double precision,
    lon      double precision,
    basis    text not null,
    check ((lat is null) = (lon is null))
);
create index past_places_day on past_places (day_id);

create table address_answers (
    address    text primary key,
    hits       json not null,
    created_at timestamptz not null default now()
);

-- The latest moment that is booked for a request to the address server.
create table address_turns (
    only_row boolean primary key default true check (only_row),
    last     timestamptz not null
);

-- +goose Down
drop table address_turns, address_answers, past_places;
alter table plan_stops drop column basis;
alter table plan_depots drop column basis;
alter table customers drop column basis;
alter table depots drop column basis;
