-- The places that a depot's vehicles use and that are no stops: further depots, garages and drivers' homes.

-- +goose Up
create table bases (
    id        bigint generated always as identity primary key,
    depot_id  bigint not null references depots,
    ref       text not null check (ref <> ''),
    name      text not null default '',
    address   text not null default '',
    lat       double precision check (lat between -90 and 90),
    lon       double precision check (lon between -180 and 180),
    basis     text not null default '' check (basis in ('', 'found', 'pinned', 'given_earlier', 'pinned_earlier')),
    opens_at  integer not null default 0 check (opens_at >= 0),
    closes_at integer not null default 0 check (closes_at = 0 or closes_at >= opens_at),
    archived  boolean not null default false,
    version   integer not null default 1,
    unique (depot_id, ref),
    check ((lat is null) = (lon is null))
);

-- Erasing a home is no move, and must leave nothing behind.
create trigger moved after update on bases for each row
    when ((old.lat, old.lon, old.address) is distinct from (new.lat, new.lon, new.address)
        and not (new.archived and new.lat is null and new.address = ''))
    execute function remember_place_in_matrices('depot_id');

create table plan_bases (
    plan_id   bigint not null references plans on delete cascade,
    base      integer not null check (base >= 0), -- its place in the input
    base_id   bigint references bases,
    ref       text not null,
    name      text not null,
    address   text not null,
    lat       double precision,
    lon       double precision,
    basis     text not null,
    opens_at  integer not null,
    closes_at integer not null,
    early_s   integer not null, -- by how much remedies have moved the opening and the closing
    late_s    integer not null,
    primary key (plan_id, base),
    check ((lat is null) = (lon is null))
);
create index plan_bases_by_base on plan_bases (base_id, plan_id);

alter table plan_depots add leave text not null default '' check (leave in ('', 'earliest', 'latest'));

-- +goose Down
alter table plan_depots drop leave;
drop table plan_bases, bases;
