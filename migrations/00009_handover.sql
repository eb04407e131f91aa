-- +goose Up

-- One row for each time a plan was published. Rows are only ever added, and they keep their plans from being deleted.
create table publications (
    id           bigint generated always as identity primary key,
    day_id       bigint not null references days,
    plan_id      bigint not null references plans,
    published_by text not null,
    published_at timestamptz not null,
    accepted     text[] not null check (accepted <@ array ['violations', 'unserved', 'out_of_date']) -- what the publisher confirmed
);

create index publications_by_day on publications (day_id, id);
create index publications_by_plan on publications (plan_id);

create table driver_links (
    id         bigint generated always as identity primary key,
    plan_id    bigint not null,
    vehicle    integer not null,
    token_hash bytea not null unique check (length(token_hash) = 32),
    created_by text not null,
    created_at timestamptz not null default now(),
    expires_at timestamptz not null,
    revoked_at timestamptz,
    foreign key (plan_id, vehicle) references routes
);

create index driver_links_by_route on driver_links (plan_id, vehicle);

-- +goose Down
drop table driver_links, publications;
