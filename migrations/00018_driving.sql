-- What decides a depot's ways on the street map: metres, tonnes and a factor. Zero means that of a usual van.

-- +goose Up
alter table depots
    add column vehicle_height double precision not null default 0 check (vehicle_height >= 0),
    add column vehicle_weight double precision not null default 0 check (vehicle_weight >= 0),
    add column time_factor    double precision not null default 0 check (time_factor >= 0);

alter table plan_depots
    add column vehicle_height double precision not null default 0,
    add column vehicle_weight double precision not null default 0,
    add column time_factor    double precision not null default 0;

-- +goose Down
alter table plan_depots drop column vehicle_height, drop column vehicle_weight, drop column time_factor;
alter table depots drop column vehicle_height, drop column vehicle_weight, drop column time_factor;
