-- Depots and their lasting records. Distances are metres, spans are seconds, clocks are seconds from 00:00
-- (above 86400 on the next day) and loads are millionths. A limit or a window's end of zero means none.

-- +goose Up
create table depots (
    id           bigint generated always as identity primary key,
    ref          text not null check (ref <> ''),
    name         text not null,
    address      text not null default '',
    lat          double precision check (lat between -90 and 90),
    lon          double precision check (lon between -180 and 180),
    unit         text not null default 'km' check (unit in ('km', 'mi')),
    time_zone    text not null default 'UTC',
    opens_at     integer not null default 0 check (opens_at >= 0),
    closes_at    integer not null default 0 check (closes_at = 0 or closes_at >= opens_at),
    speed_kmh    double precision not null default 0 check (speed_kmh >= 0),
    currency     text not null default '',
    cost_per_km  double precision not null default 0 check (cost_per_km >= 0),
    cost_per_day double precision not null default 0 check (cost_per_day >= 0),
    archived     boolean not null default false,
    version      integer not null default 1,
    created_at   timestamptz not null default now(),
    check ((lat is null) = (lon is null))
);

create table customers (
    id          bigint generated always as identity primary key,
    depot_id    bigint not null references depots,
    ref         text not null check (ref <> ''),
    name        text not null default '',
    address     text not null default '',
    lat         double precision check (lat between -90 and 90),
    lon         double precision check (lon between -180 and 180),
    load        bigint not null default 0 check (load >= 0),
    service_s   bigint not null default 0 check (service_s >= 0),
    window_from integer not null default 0 check (window_from >= 0),
    window_to   integer not null default 0 check (window_to = 0 or window_to >= window_from),
    note        text not null default '',
    archived    boolean not null default false,
    version     integer not null default 1,
    created_at  timestamptz not null default now(),
    unique (depot_id, ref),
    check ((lat is null) = (lon is null))
);

create table vehicle_types (
    id           bigint generated always as identity primary key,
    depot_id     bigint not null references depots,
    name         text not null check (name <> ''),
    capacity     bigint not null default 0 check (capacity >= 0),
    dmax_m       bigint not null default 0 check (dmax_m >= 0),
    shift_s      bigint not null default 0 check (shift_s >= 0),
    one_way      boolean not null default false,
    cost_per_km  double precision not null default 0 check (cost_per_km >= 0),
    cost_per_day double precision not null default 0 check (cost_per_day >= 0),
    archived     boolean not null default false,
    version      integer not null default 1,
    unique (depot_id, name),
    unique (id, depot_id)
);

create table vehicles (
    id       bigint generated always as identity primary key,
    depot_id bigint not null references depots,
    type_id  bigint not null,
    name     text not null check (name <> ''),
    archived boolean not null default false,
    version  integer not null default 1,
    unique (depot_id, name),
    foreign key (type_id, depot_id) references vehicle_types (id, depot_id)
);
create index vehicles_type on vehicles (type_id);

-- One row once the demo is loaded, so that two requests at once cannot load it twice.
create table demo (
    only_row boolean primary key default true check (only_row),
    depot_id bigint not null references depots
);

-- +goose Down
drop table demo, vehicles, vehicle_types, customers, depots;
