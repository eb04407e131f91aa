-- How long anyone may be aboard a vehicle, and how much of that a remedy gave it in a plan. Zero means no limit.

-- +goose Up
alter table vehicle_types add max_ride_s bigint not null default 0 check (max_ride_s >= 0);
alter table plan_vehicles
    add max_ride_s   bigint not null default 0 check (max_ride_s >= 0),
    add eased_ride_s bigint not null default 0 check (eased_ride_s >= 0);

-- +goose Down
alter table plan_vehicles drop max_ride_s, drop eased_ride_s;
alter table vehicle_types drop max_ride_s;
