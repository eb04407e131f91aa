-- +goose Up

-- A sweep has no input of its own: each of its values is a plan from the start, and all of them freeze the same.
create table sweeps (
    id          bigint generated always as identity primary key,
    day_id      bigint not null references days on delete cascade,
    parent_id   bigint references plans on delete set null,
    request_key text unique, -- the same form sent twice finds its first sweep by it
    created_by  text not null,
    created_at  timestamptz not null default now(),

    state    text not null default 'queued' check (state in ('queued', 'running', 'done', 'failed', 'cancelled')),
    failure  text not null default '',
    stopped  boolean not null default false,
    progress double precision not null default 0,

    -- Rises whenever a worker takes the sweep, so that one that was thought dead can no longer write.
    run integer not null default 0
);

create index sweeps_by_day on sweeps (day_id, id);
create index sweeps_by_parent on sweeps (parent_id) where parent_id is not null;

alter table plans add constraint plans_sweep_id_fkey foreign key (sweep_id) references sweeps on delete set null;

-- A finished plan never changes, so a value whose routes improve points to a new one.
create table sweep_values (
    sweep_id bigint not null references sweeps on delete cascade,
    dmax     bigint not null check (dmax > 0),
    plan_id  bigint not null unique references plans on delete cascade,
    at_step  boolean not null, -- added to show a step, and not asked for
    primary key (sweep_id, dmax)
);

create table sweep_steps (
    sweep_id bigint not null references sweeps on delete cascade,
    position integer not null,
    kind     text not null,
    dmax     bigint not null check (dmax >= 0),
    proven   boolean not null,
    message  text not null,
    primary key (sweep_id, position)
);

create table remedy_searches (
    plan_id bigint primary key references plans on delete cascade,
    state   text not null default 'queued' check (state in ('queued', 'done', 'failed')),
    failure text not null default ''
);

create table remedies (
    plan_id      bigint not null references remedy_searches on delete cascade,
    kind         text not null,
    position     integer not null,
    amount       bigint not null check (amount >= 0), -- metres, seconds or a count, as the kind says
    like_vehicle text not null,
    left_out     text[] not null,
    message      text not null,
    detail       text not null,
    distance     bigint not null check (distance >= 0),
    vehicles     integer not null check (vehicles >= 0),
    cost         double precision not null,
    made_plan_id bigint references plans on delete set null,
    primary key (plan_id, kind)
);

create index remedies_by_made_plan on remedies (made_plan_id) where made_plan_id is not null;

-- The routes that prove a remedy.
create table remedy_routes (
    plan_id  bigint not null,
    kind     text not null,
    position integer not null,
    vehicle  text not null,
    stops    text[] not null,
    primary key (plan_id, kind, position),
    foreign key (plan_id, kind) references remedies on delete cascade
);

-- +goose Down
alter table plans drop constraint plans_sweep_id_fkey;
drop table remedy_routes, remedies, remedy_searches, sweep_steps, sweep_values, sweeps;
