-- +goose Up

-- One row for each message to the operator's receiver. Its job holds only the id, so that erasure has one place to look.
create table webhooks (
    id          bigint generated always as identity primary key,
    message_id  text not null unique, -- the receiver's key for telling a repeat
    type        text not null,
    occurred_at timestamptz not null,
    data        jsonb not null,
    customer_id bigint references customers on delete cascade,
    created_at  timestamptz not null default now(),
    state       text not null default 'waiting' check (state in ('waiting', 'delivered', 'failed')),
    round       integer not null default 0, -- rises when a person has it sent again, which ends the job before
    attempts    integer not null default 0, -- of this round
    tried_at    timestamptz,
    retry_at    timestamptz,
    failure     text not null default ''
);

create index webhooks_by_state on webhooks (state, id);
create index webhooks_by_customer on webhooks (customer_id);

-- +goose Down
drop table webhooks;
