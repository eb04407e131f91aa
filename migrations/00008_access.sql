-- +goose Up
create table users (
    id              bigint generated always as identity primary key,
    name            text not null check (name <> ''),
    -- The name with its case folded by the program, because lower() depends on the database's locale.
    name_key        text not null unique,
    role            text not null check (role in ('viewer', 'dispatcher', 'administrator')),
    password_hash   text not null check (password_hash <> ''),
    disabled        boolean not null default false,
    generation      integer not null default 1,
    version         integer not null default 1,
    created_at      timestamptz not null default now(),
    last_sign_in_at timestamptz
);

-- data names the user and the generation in which they signed in.
create table sign_ins (
    token_hash text primary key,
    data       bytea not null,
    expires_at timestamptz not null
);
create index on sign_ins (expires_at);

-- A key stands for a name, an address or both. It is a hash, as people type passwords into the name field.
create table sign_in_attempts (
    key        bytea primary key,
    attempts   integer not null check (attempts >= 0),
    expires_at timestamptz not null
);
create index on sign_in_attempts (expires_at);

create table setup_links (
    token_hash bytea primary key check (length(token_hash) = 32),
    expires_at timestamptz not null
);

create table api_tokens (
    id           bigint generated always as identity primary key,
    user_id      bigint not null references users,
    name         text not null check (name <> ''),
    role         text not null check (role in ('viewer', 'dispatcher', 'administrator')),
    token_hash   bytea not null unique check (length(token_hash) = 32),
    created_at   timestamptz not null default now(),
    last_used_at timestamptz,
    revoked_at   timestamptz
);
create unique index api_tokens_name_key on api_tokens (user_id, name) where revoked_at is null;

-- +goose Down
drop table api_tokens, setup_links, sign_in_attempts, sign_ins, users;
