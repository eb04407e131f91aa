-- The planning rules of stops and vehicles, as live records and frozen with a plan. Zero, null and '' mean no rule.
-- more_loads and more_capacities hold the kinds of load after the first, and pickups every kind.
-- more_windows holds the start and the end of each window after the first.

-- +goose Up
alter table depots
    add column load_unit_2 text not null default '',
    add column load_unit_3 text not null default '',
    add column load_unit_4 text not null default '';

alter table customers
    add column more_loads bigint[] check (0 <= all (more_loads)),
    add column pickups bigint[] check (0 <= all (pickups)),
    add column more_windows integer[] check (cardinality(more_windows) % 2 = 0),
    add column skills text not null default '',
    add column ready_at integer not null default 0 check (ready_at >= 0),
    add column priority smallint not null default 0 check (priority between -1 and 1),
    add column usual_vehicle text not null default '';

alter table orders
    add column more_loads bigint[] check (0 <= all (more_loads)),
    add column pickups bigint[] check (0 <= all (pickups)),
    add column more_windows integer[] check (cardinality(more_windows) % 2 = 0),
    add column skills text not null default '',
    add column ready_at integer not null default 0 check (ready_at >= 0),
    add column priority smallint not null default 0 check (priority between -1 and 1),
    add column usual_vehicle text not null default '';

alter table vehicle_types
    add column more_capacities bigint[] check (0 <= all (more_capacities)),
    add column max_stops integer not null default 0 check (max_stops >= 0),
    add column trips integer not null default 0 check (trips >= 0),
    add column reload_s bigint not null default 0 check (reload_s >= 0),
    add column dmax_per_trip boolean not null default false,
    add column cost_per_hour double precision not null default 0 check (cost_per_hour >= 0);

alter table vehicles
    add column driver text not null default '',
    add column skills text not null default '',
    add column shift_from integer not null default 0 check (shift_from >= 0),
    add column shift_to integer not null default 0 check (shift_to >= 0),
    add column own_start boolean not null default false,
    add column break_s bigint not null default 0 check (break_s >= 0),
    add column break_from integer not null default 0 check (break_from >= 0),
    add column break_to integer not null default 0 check (break_to >= 0),
    add column break_after_s bigint not null default 0 check (break_after_s >= 0),
    add column depot_ref text not null default '',
    add column start_ref text not null default '',
    add column end_ref text not null default '';

alter table plan_depots
    add column usual_worth bigint not null default 0 check (usual_worth >= 0),
    add column offer_trips boolean not null default false,
    add column load_unit_2 text not null default '',
    add column load_unit_3 text not null default '',
    add column load_unit_4 text not null default '';

-- A locked route, or one to begin from, may reload before a stop.
alter table plan_stops
    add column more_loads bigint[] check (0 <= all (more_loads)),
    add column pickups bigint[] check (0 <= all (pickups)),
    add column more_windows integer[] check (cardinality(more_windows) % 2 = 0),
    add column skills text not null default '',
    add column ready_at integer not null default 0 check (ready_at >= 0),
    add column priority smallint not null default 0 check (priority between -1 and 1),
    add column usual_vehicle text not null default '',
    add column locked_reload boolean not null default false,
    add column start_reload boolean not null default false;

-- The eased columns say how much of a vehicle's rules a remedy gave it.
alter table plan_vehicles
    add column more_capacities bigint[] check (0 <= all (more_capacities)),
    add column max_stops integer not null default 0 check (max_stops >= 0),
    add column trips integer not null default 0 check (trips >= 0),
    add column reload_s bigint not null default 0 check (reload_s >= 0),
    add column dmax_per_trip boolean not null default false,
    add column cost_per_hour double precision not null default 0 check (cost_per_hour >= 0),
    add column driver text not null default '',
    add column skills text not null default '',
    add column shift_from integer not null default 0 check (shift_from >= 0),
    add column shift_to integer not null default 0 check (shift_to >= 0),
    add column own_start boolean not null default false,
    add column break_s bigint not null default 0 check (break_s >= 0),
    add column break_from integer not null default 0 check (break_from >= 0),
    add column break_to integer not null default 0 check (break_to >= 0),
    add column break_after_s bigint not null default 0 check (break_after_s >= 0),
    add column depot_ref text not null default '',
    add column start_ref text not null default '',
    add column end_ref text not null default '',
    add column eased_trips integer not null default 0 check (eased_trips >= 0),
    add column eased_stops integer not null default 0 check (eased_stops >= 0),
    add column eased_skills text not null default '',
    add column eased_early_s integer not null default 0 check (eased_early_s >= 0),
    add column eased_late_s integer not null default 0 check (eased_late_s >= 0);

-- +goose Down
alter table plan_vehicles drop more_capacities, drop max_stops, drop trips, drop reload_s, drop dmax_per_trip, drop cost_per_hour,
    drop driver, drop skills, drop shift_from, drop shift_to, drop own_start, drop break_s, drop break_from, drop break_to,
    drop break_after_s, drop depot_ref, drop start_ref, drop end_ref, drop eased_trips, drop eased_stops, drop eased_skills,
    drop eased_early_s, drop eased_late_s;
alter table plan_stops drop more_loads, drop pickups, drop more_windows, drop skills, drop ready_at, drop priority,
    drop usual_vehicle, drop locked_reload, drop start_reload;
alter table plan_depots drop usual_worth, drop offer_trips, drop load_unit_2, drop load_unit_3, drop load_unit_4;
alter table vehicles drop driver, drop skills, drop shift_from, drop shift_to, drop own_start, drop break_s, drop break_from,
    drop break_to, drop break_after_s, drop depot_ref, drop start_ref, drop end_ref;
alter table vehicle_types drop more_capacities, drop max_stops, drop trips, drop reload_s, drop dmax_per_trip, drop cost_per_hour;
alter table orders drop more_loads, drop pickups, drop more_windows, drop skills, drop ready_at, drop priority,
    drop usual_vehicle;
alter table customers drop more_loads, drop pickups, drop more_windows, drop skills, drop ready_at, drop priority,
    drop usual_vehicle;
alter table depots drop load_unit_2, drop load_unit_3, drop load_unit_4;
