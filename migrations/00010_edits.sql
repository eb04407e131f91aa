-- Work on a plan that is not a plan yet: hand edits, and proposals for late changes.

-- +goose Up
create table drafts (
    id         bigint generated always as identity primary key,
    plan_id    bigint not null references plans on delete cascade,
    saved_as   bigint references plans on delete cascade,
    applied    integer not null default 0 check (applied >= 0), -- the edits after this many are undone
    version    integer not null default 1,
    created_by text not null,
    changed_by text not null,
    changed_at timestamptz not null default now()
);

create index drafts_by_plan on drafts (plan_id);
create index drafts_by_saved_plan on drafts (saved_as) where saved_as is not null;
create unique index one_open_draft_a_plan_and_user on drafts (plan_id, created_by) where saved_as is null;

create table draft_edits (
    draft_id bigint not null references drafts on delete cascade,
    step     integer not null check (step >= 1),
    kind     text not null check (kind in ('move', 'pin', 'unpin', 'lock', 'unlock')),
    stop_id  text not null,
    vehicle  text not null, -- its name; empty for a move out of the plan
    position integer not null check (position >= 0),
    primary key (draft_id, step)
);

-- A proposal freezes no input. It holds for as long as its day has the same stamp.
create table proposals (
    id          bigint generated always as identity primary key,
    plan_id     bigint not null references plans on delete cascade,
    accepted_as bigint references plans on delete cascade,
    day_stamp   text not null,
    created_at  timestamptz not null default now(),

    afresh     boolean not null,
    free_locks boolean not null,
    estimate   boolean not null,
    matrix_id  bigint references matrices on delete cascade,

    without_vehicle text not null default '',

    state             text not null default 'queued' check (state in ('queued', 'running', 'done', 'failed', 'cancelled')),
    failure           text not null default '',
    stop_requested    boolean not null default false,
    progress_done     double precision not null default 0,
    progress_left     interval not null default '0',
    progress_distance bigint not null default 0,
    progress_vehicles integer not null default 0,
    progress_valid    boolean not null default false,

    status      text check (status in ('optimal', 'feasible', 'infeasible', 'unresolved')),
    lower_bound double precision not null default 0,
    run_time    interval not null default '0',

    constraint done_proposals_have_a_result check ((state = 'done') = (status is not null)),
    constraint accepted_proposals_are_done check (accepted_as is null or state = 'done')
);

create index proposals_by_plan on proposals (plan_id, id);
create index proposals_by_accepted_plan on proposals (accepted_as) where accepted_as is not null;

create table proposal_routes (
    proposal_id bigint not null references proposals on delete cascade,
    vehicle     text not null,
    stops       text[] not null,
    primary key (proposal_id, vehicle)
);

create table proposal_proofs (
    proposal_id bigint not null references proposals on delete cascade,
    position    integer not null,
    kind        text not null,
    stop        integer not null check (stop >= 0),
    need        bigint not null,
    have        bigint not null,
    primary key (proposal_id, position)
);

-- +goose Down
drop table proposal_proofs, proposal_routes, proposals, draft_edits, drafts;
