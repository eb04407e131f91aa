-- +goose Up

-- A matrix never changes. New distances are a new version.
create table matrices (
    id         bigint generated always as identity primary key,
    depot_id   bigint not null references depots (id),
    version    integer not null check (version > 0),
    name       text not null,
    source     text not null check (source in ('file', 'osrm')),
    size       integer not null check (size > 0),
    timed      boolean not null,
    created_by text not null,
    created_at timestamptz not null default now(),
    unique (depot_id, version)
);

-- One row per origin. A cell is a little-endian 32-bit integer, in metres or seconds; 2147483647 means no road.
-- lat and lon are where a road router was told the place is, and snap is how far from there it found a road.
create table matrix_rows (
    matrix_id bigint not null references matrices (id) on delete cascade,
    origin    integer not null check (origin >= 0),
    ref       text not null check (ref <> ''),
    lat       double precision check (lat between -90 and 90),
    lon       double precision check (lon between -180 and 180),
    snap      integer not null check (snap >= 0),
    distances bytea not null check (length(distances) % 4 = 0),
    durations bytea check (length(durations) = length(distances)),
    primary key (matrix_id, origin),
    unique (matrix_id, ref),
    check ((lat is null) = (lon is null))
);

-- Packed distances hardly compress, and uncompressed rows can be read in part.
alter table matrix_rows
    alter distances set storage external,
    alter durations set storage external;

-- Notes of the source stay. The health report is written anew when it is checked again.
create table matrix_notes (
    matrix_id bigint not null references matrices (id) on delete cascade,
    part      text not null check (part in ('source', 'health')),
    sequence  integer not null,
    kind      text not null,
    message   text not null,
    primary key (matrix_id, part, sequence)
);

create table matrix_fetches (
    id          bigint generated always as identity primary key,
    depot_id    bigint not null references depots (id),
    afresh      boolean not null,
    state       text not null default 'queued' check (state in ('queued', 'running', 'done', 'failed', 'cancelled')),
    tiles       integer not null default 0,
    tiles_done  integer not null default 0 check (tiles_done between 0 and tiles),
    failure     text not null default '',
    matrix_id   bigint references matrices (id),
    created_by  text not null,
    created_at  timestamptz not null default now(),
    updated_at  timestamptz not null default now(),
    check ((state = 'done') = (matrix_id is not null))
);

create index matrix_fetches_by_depot on matrix_fetches (depot_id, id);
create unique index matrix_fetches_one_active on matrix_fetches (depot_id) where state in ('queued', 'running');

-- +goose Down
drop table matrix_fetches, matrix_notes, matrix_rows, matrices;
