-- +goose Up

-- A large file in parts of equal size, so that it is written and read as a stream. One that no map refers to is deleted in time.
create table map_files (
    id         bigint generated always as identity primary key,
    created_at timestamptz not null default now()
);

create table map_file_parts (
    file_id  bigint not null references map_files (id) on delete cascade,
    sequence integer not null check (sequence >= 0),
    content  bytea not null,
    primary key (file_id, sequence)
);

-- Unpacking would take most of the time that loading a map does.
alter table map_file_parts alter content set storage external;

-- The newest map that is done is in use. It keeps its extract, to be prepared again with another reach or by a later release.
-- The rows of earlier maps stay without their files.
create table street_maps (
    id            bigint generated always as identity primary key,
    name          text not null,
    bytes         bigint not null check (bytes > 0),
    digest        bytea not null,
    by_flag       boolean not null,
    reach         bigint not null check (reach >= 0),
    extract_id    bigint references map_files (id),
    prepared_id   bigint references map_files (id),
    format        integer not null default 0,
    state         text not null default 'queued' check (state in ('queued', 'running', 'done', 'failed', 'cancelled')),
    progress      double precision not null default 0 check (progress between 0 and 1),
    failure       text not null default '',
    street_length bigint not null default 0,
    addresses     integer not null default 0,
    south         double precision not null default 0,
    west          double precision not null default 0,
    north         double precision not null default 0,
    east          double precision not null default 0,
    created_by    text not null,
    created_at    timestamptz not null default now(),
    check (prepared_id is null or state = 'done')
);

-- +goose Down
drop table street_maps, map_file_parts, map_files;
