-- Lists that wait in their preview, and the corrections that hold for the next file with the same headers.

-- +goose Up
create table uploads (
    id         bigint generated always as identity primary key,
    kind       text not null check (kind in ('orders', 'customers', 'vehicles')),
    depot_id   bigint references depots on delete cascade, -- null until the import has made its depot
    file_name  text not null,
    content    bytea, -- null once confirmed
    choices    jsonb not null,
    created_at timestamptz not null default now(),

    -- What confirming did, so that confirming again can say the same and do nothing.
    day_id     bigint references days on delete set null,
    added      integer not null default 0,
    changed    integer not null default 0,
    orders     integer not null default 0,
    check (content is not null or depot_id is not null)
);

create table column_choices (
    kind         text not null check (kind in ('orders', 'customers', 'vehicles')),
    headers_hash bytea not null,
    layout       jsonb not null,
    primary key (kind, headers_hash)
);

-- +goose Down
drop table column_choices, uploads;
