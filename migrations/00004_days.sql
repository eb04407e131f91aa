-- A depot's days, with their orders and the vehicles that cannot drive. Units are those of the customers table.

-- +goose Up
create table days (
    id         bigint generated always as identity primary key,
    depot_id   bigint not null references depots,
    date       date not null,
    version    integer not null default 1,
    created_at timestamptz not null default now(),
    unique (depot_id, date)
);

create table orders (
    id          bigint generated always as identity primary key,
    day_id      bigint not null references days on delete cascade,
    customer_id bigint not null references customers,
    load        bigint not null default 0 check (load >= 0),
    service_s   bigint not null default 0 check (service_s >= 0),
    window_from integer not null default 0 check (window_from >= 0),
    window_to   integer not null default 0 check (window_to = 0 or window_to >= window_from),
    note        text not null default ''
);
create index orders_day on orders (day_id, id);
create index orders_customer on orders (customer_id);

create table unavailable_vehicles (
    day_id     bigint not null references days on delete cascade,
    vehicle_id bigint not null references vehicles,
    primary key (day_id, vehicle_id)
);

-- +goose Down
drop table unavailable_vehicles, orders, days;
