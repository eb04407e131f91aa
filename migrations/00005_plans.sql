-- +goose Up

-- Distances are metres, spans are seconds, and loads are millionths of the dispatcher's unit.
-- A limit of zero means no limit.
create table plans (
    id          bigint generated always as identity primary key,
    day_id      bigint not null references days,
    depot_id    bigint not null references depots,
    date        date not null,
    parent_id   bigint references plans on delete set null,
    sweep_id    bigint,
    origin      text not null check (origin in ('search', 'sweep', 'edit', 'fit')),
    request_key text unique, -- the same form sent twice finds its first plan by it
    program     text not null,
    created_by  text not null,
    created_at  timestamptz not null default now(),

    published    boolean not null default false, -- is the day's published plan now
    published_at timestamptz,                    -- stays set once it has been

    state             text not null check (state in ('queued', 'running', 'done', 'failed', 'cancelled')),
    failure           text not null default '',
    stop_requested    boolean not null default false,
    progress_done     double precision not null default 0,
    progress_left     interval not null default '0',
    progress_distance bigint not null default 0,
    progress_vehicles integer not null default 0,
    progress_valid    boolean not null default false,

    stops            integer not null check (stops >= 0),
    matrix_id        bigint references matrices,
    detour           double precision not null check (detour >= 0),
    dmax             bigint not null check (dmax >= 0),
    objective        text not null,
    use_all_vehicles boolean not null,
    drop_stops       boolean not null,
    stay_close       boolean not null,
    algorithm        text not null,
    seconds          double precision not null check (seconds >= 0),
    iterations       bigint not null check (iterations >= 0),
    seed             bigint not null,

    status         text check (status in ('optimal', 'feasible', 'infeasible', 'unresolved')),
    lower_bound    double precision not null default 0,
    timed          boolean not null default false,
    estimated      boolean not null default false,
    distance       bigint not null default 0,
    longest        bigint not null default 0,
    shortest       bigint not null default 0,
    vehicles_used  integer not null default 0,
    stops_served   integer not null default 0,
    stops_unserved integer not null default 0,
    violations     integer not null default 0,
    dmax_use       double precision not null default 0,
    capacity_use   double precision not null default 0,
    waiting        bigint not null default 0, -- seconds if timed, else metres
    cost           double precision not null default 0,
    run_time       interval not null default '0',

    constraint done_plans_have_a_result check ((state = 'done') = (status is not null)),
    constraint published_plans_are_done check (not published or (state = 'done' and published_at is not null))
);

create index plans_by_date on plans (date, id);
create index plans_by_depot on plans (depot_id, date, id);
create index plans_by_day on plans (day_id, id);
create index plans_by_parent on plans (parent_id) where parent_id is not null;
create index plans_by_sweep on plans (sweep_id) where sweep_id is not null;
create index plans_by_matrix on plans (matrix_id) where matrix_id is not null;
create unique index one_published_plan_a_day on plans (day_id) where published;

-- The frozen input: the depot, vehicles and stops as they were when the plan was made.

create table plan_depots (
    plan_id      bigint primary key references plans on delete cascade,
    ref          text not null,
    name         text not null,
    address      text not null,
    lat          double precision,
    lon          double precision,
    unit         text not null,
    time_zone    text not null,
    opens        integer not null,
    closes       integer not null,
    speed        double precision not null,
    currency     text not null,
    cost_per_km  double precision not null,
    cost_per_day double precision not null,
    check ((lat is null) = (lon is null))
);

create table plan_vehicles (
    plan_id      bigint not null references plans on delete cascade,
    vehicle      integer not null check (vehicle >= 0), -- its place in the input
    vehicle_id   bigint references vehicles,            -- null if it exists only in this plan
    name         text not null,
    type_id      bigint references vehicle_types,
    type_name    text not null,
    capacity     bigint not null check (capacity >= 0),
    dmax         bigint not null check (dmax >= 0),
    shift        bigint not null check (shift >= 0),
    one_way      boolean not null,
    cost_per_km  double precision not null,
    cost_per_day double precision not null,
    locked       boolean not null,
    primary key (plan_id, vehicle)
);

create table plan_stops (
    plan_id     bigint not null references plans on delete cascade,
    stop        integer not null check (stop >= 0), -- its place in the input
    stop_id     text not null,
    customer_id bigint references customers,
    ref         text not null,
    name        text not null,
    address     text not null,
    lat         double precision,
    lon         double precision,
    load        bigint not null check (load >= 0),
    service     bigint not null check (service >= 0),
    window_from integer not null,
    window_to   integer not null,
    note        text not null,

    -- What the search was told: the only vehicle allowed, a place on a locked route, a place to begin from.
    pinned_vehicle  integer,
    locked_vehicle  integer,
    locked_sequence integer,
    start_vehicle   integer,
    start_sequence  integer,

    primary key (plan_id, stop),
    check ((lat is null) = (lon is null)),
    check ((locked_vehicle is null) = (locked_sequence is null)),
    check ((start_vehicle is null) = (start_sequence is null))
);

create index plan_stops_by_customer on plan_stops (customer_id, plan_id) where customer_id is not null;

-- The result. Moments are null in a plan without driving times.

create table routes (
    plan_id    bigint not null,
    vehicle    integer not null,
    return_leg bigint not null check (return_leg >= 0),
    distance   bigint not null check (distance >= 0),
    dmax       bigint not null check (dmax >= 0),
    load       bigint not null check (load >= 0),
    cost       double precision not null,
    starts_at  timestamptz,
    ends_at    timestamptz,
    primary key (plan_id, vehicle),
    foreign key (plan_id, vehicle) references plan_vehicles on delete cascade
);

create table route_stops (
    plan_id    bigint not null,
    vehicle    integer not null,
    sequence   integer not null check (sequence >= 1),
    stop       integer not null,
    leg        bigint not null check (leg >= 0),
    arrives_at timestamptz,
    begins_at  timestamptz,
    departs_at timestamptz,
    primary key (plan_id, vehicle, sequence),
    unique (plan_id, stop),
    foreign key (plan_id, vehicle) references routes on delete cascade,
    foreign key (plan_id, stop) references plan_stops on delete cascade
);

create table violations (
    plan_id  bigint not null references plans on delete cascade,
    position integer not null,
    kind     text not null,
    vehicle  text not null, -- its name
    stop_id  text not null, -- empty if it concerns the whole route
    excess   bigint not null,
    message  text not null,
    primary key (plan_id, position)
);

create table unserved_stops (
    plan_id bigint not null,
    stop    integer not null,
    reason  text not null,
    primary key (plan_id, stop),
    foreign key (plan_id, stop) references plan_stops on delete cascade
);

create table plan_notes (
    plan_id  bigint not null references plans on delete cascade,
    position integer not null,
    kind     text not null,
    message  text not null,
    primary key (plan_id, position)
);

-- +goose Down
drop table plan_notes, unserved_stops, violations, route_stops, routes, plan_stops, plan_vehicles, plan_depots, plans;
