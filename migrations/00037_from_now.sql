-- Plans that are made on the road keep the part of the day that was driven by then.

-- +goose Up
alter table plan_depots add column planned_from timestamptz; -- null for a plan that begins at the start of its day

create table plan_underway (
    plan_id   bigint not null references plans on delete cascade,
    vehicle   text not null, -- its name
    left_at   timestamptz,
    heading   text not null, -- a stop's id, as in aboard and short
    idle_at   timestamptz,
    aboard    text[],
    short     text[],
    spare     bigint[] not null,
    breakdown text not null check (breakdown in ('', 'fetch', 'resend', 'put_off')),
    near      text not null, -- a place's ref
    fetches   text not null, -- a vehicle's name
    primary key (plan_id, vehicle)
);

create table plan_calls (
    plan_id      bigint not null,
    vehicle      text not null,
    sequence     integer not null check (sequence >= 1),
    stop_id      text not null,
    kind         text not null check (kind in ('done', 'failed', 'tried', 'assumed', 'next')),
    ended_at     timestamptz,
    idle_at      timestamptz,
    reloaded     boolean not null,
    fetched_from text not null,
    fetched_near text not null,
    rest_before  boolean not null,
    rest_after   boolean not null,
    primary key (plan_id, vehicle, sequence),
    foreign key (plan_id, vehicle) references plan_underway on delete cascade
);

-- Drivers go on marking stops while a proposal waits, so it keeps the marks that it was asked with.
alter table proposals add column road jsonb;

alter table publications drop constraint publications_accepted_check,
    add check (accepted <@ array ['violations', 'unserved', 'out_of_date', 'other_work', 'withdrawn_distances', 'overtaken']);

-- +goose Down
update publications set accepted = array_remove(accepted, 'overtaken');
alter table publications drop constraint publications_accepted_check,
    add check (accepted <@ array ['violations', 'unserved', 'out_of_date', 'other_work', 'withdrawn_distances']);
delete from proposals where road is not null;
alter table proposals drop column road;
drop table plan_calls, plan_underway;
alter table plan_depots drop column planned_from;
