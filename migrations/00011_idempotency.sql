-- The answers to API requests that carried an Idempotency-Key, so that a retry repeats the answer and not the work.

-- +goose Up
create table idempotency_keys (
    actor       text not null, -- a user's name, or empty in single-user mode
    key         text not null,
    fingerprint bytea not null,
    answer      bytea, -- null only within the transaction that does the work
    created_at  timestamptz not null default now(),
    primary key (actor, key)
);

create index on idempotency_keys (created_at);

-- +goose Down
drop table idempotency_keys;
