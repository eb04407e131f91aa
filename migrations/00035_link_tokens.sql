-- A driver's link belongs to a vehicle and a day. Its plan_id is only the plan that it was first given for.

-- +goose Up

-- Only hashes are kept, so each time that a link is shown it gets a further token. They all end with the link.
create table driver_link_tokens (
    token_hash bytea primary key check (length(token_hash) = 32),
    link_id    bigint not null references driver_links
);

create index driver_link_tokens_by_link on driver_link_tokens (link_id);

insert into driver_link_tokens (token_hash, link_id) select token_hash, id from driver_links;
alter table driver_links drop token_hash;

create index visit_events_by_vehicle on visit_events (day_id, vehicle);

-- +goose Down
drop index visit_events_by_vehicle;
alter table driver_links add token_hash bytea unique check (length(token_hash) = 32);
update driver_links l set token_hash = coalesce(
    (select token_hash from driver_link_tokens where link_id = l.id limit 1), sha256(gen_random_uuid()::text::bytea));
alter table driver_links alter token_hash set not null;
drop table driver_link_tokens;
