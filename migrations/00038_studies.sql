-- A study freezes each of its days as a row of plans, so that the copy has every column that a plan's has.
-- Such a row belongs to no day, never gets a result, and shows nowhere as a plan.

-- +goose Up
alter table plans
    alter day_id drop not null,
    add constraint only_frozen_days_have_no_day check (day_id is not null or origin = 'sweep' and state in ('queued', 'cancelled'));

-- The only vehicle type that a sweep's values apply to, or nothing for the whole fleet.
alter table sweeps add type_name text not null default '';

create table studies (
    id         bigint generated always as identity primary key,
    depot_id   bigint not null references depots,
    type_name  text not null, -- the type itself is frozen with each day, as its last vehicle
    replaces   text not null,
    joining    integer not null check (joining >= 0),
    reserve    double precision not null check (reserve >= 0 and reserve < 100),
    dmax       bigint[] not null,
    created_by text not null,
    created_at timestamptz not null default now()
);

create index studies_by_depot on studies (depot_id, id);

create table study_days (
    study_id bigint not null references studies on delete cascade,
    date     date not null,
    input_id bigint not null unique references plans on delete cascade,
    on_map   boolean not null, -- its search measures its matrix on the street map

    state   text not null default 'queued' check (state in ('queued', 'running', 'done', 'failed', 'cancelled')),
    failure text not null default '',
    round   integer not null default 1, -- rises whenever it is queued again, so that an older job can no longer write

    replaceable integer not null default 0,
    estimated   boolean not null default false,
    far_stops   text[] not null default '{}',
    far_lengths bigint[] not null default '{}',
    primary key (study_id, date)
);

create table study_plans (
    input_id bigint not null references study_days (input_id) on delete cascade,
    dmax     bigint not null check (dmax > 0),
    joined   integer not null check (joined >= 0),
    helped   boolean not null,

    status        text not null check (status in ('optimal', 'feasible', 'infeasible', 'unresolved')),
    distance      bigint not null,
    type_distance bigint not null,
    longest       bigint not null,
    vehicles      integer not null,
    extra         integer not null,
    cost          double precision not null,
    out_of_reach  integer not null,

    lower_bound double precision not null,
    routes      jsonb not null,
    proofs      jsonb not null,
    primary key (input_id, dmax, joined, helped)
);

-- The cells that were opened as ordinary plans, by a digest of their day, case and routes.
create table study_openings (
    study_id bigint not null references studies on delete cascade,
    digest   bytea not null,
    plan_id  bigint not null unique references plans on delete cascade,
    primary key (study_id, digest)
);

-- +goose Down
drop table study_openings, study_plans, study_days, studies;
delete from plans where day_id is null;
alter table sweeps drop type_name;
alter table plans alter day_id set not null, drop constraint only_frozen_days_have_no_day;
