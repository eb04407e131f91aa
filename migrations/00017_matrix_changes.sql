-- Versions of a matrix that store only what changed, can be withdrawn, and know where their places were.

-- +goose Up
alter table matrices
    add column base_id      bigint references matrices (id), -- the version that holds most of its cells, or null for itself
    add column digest       bytea,                           -- of its labels and cells
    add column withdrawn_at timestamptz;
create index matrices_by_base on matrices (base_id);

-- A version with a base has rows without cells. Their slot is an origin of the base, or else one of its additions.
-- lat, lon and address now say where a place of any matrix was when it was measured.
alter table matrix_rows
    alter distances drop not null,
    add column slot    integer check (slot >= 0),
    add column address text,
    add check ((slot is null) <> (distances is null));

-- An addition is a place that was added to a base or measured anew. Slots count on from the base's origins, and each
-- addition has the cells to and from every slot before its own.
create table matrix_additions (
    base_id        bigint not null references matrices (id) on delete cascade,
    slot           integer not null,
    distances_to   bytea not null check (length(distances_to) = 4 * slot),
    distances_from bytea not null check (length(distances_from) = 4 * slot),
    durations_to   bytea check (length(durations_to) = 4 * slot),
    durations_from bytea check (length(durations_from) = 4 * slot),
    primary key (base_id, slot)
);

-- A matrix may have come before its places' coordinates, or before this schema. Whichever statement first moves such a
-- place leaves there where it was until then.
-- +goose StatementBegin
create function remember_place_in_matrices() returns trigger language plpgsql as $$
begin
    update matrix_rows r
    set lat = coalesce(r.lat, old.lat), lon = coalesce(r.lon, old.lon), address = coalesce(r.address, nullif(old.address, ''))
    from matrices m
    where m.depot_id = (to_jsonb(old) ->> tg_argv[0])::bigint and r.matrix_id = m.id and r.ref = old.ref
        and (r.lat is null and old.lat is not null or r.address is null and old.address <> '');
    return null;
end $$;
-- +goose StatementEnd

create trigger moved after update on depots for each row
    when ((old.lat, old.lon, old.address) is distinct from (new.lat, new.lon, new.address))
    execute function remember_place_in_matrices('id');

-- Erasing a customer is no move, and must leave nothing behind.
create trigger moved after update on customers for each row
    when ((old.lat, old.lon, old.address) is distinct from (new.lat, new.lon, new.address)
        and not (new.archived and new.lat is null and new.address = ''))
    execute function remember_place_in_matrices('depot_id');

-- +goose Down
drop function remember_place_in_matrices cascade;
drop table matrix_additions;
alter table matrix_rows drop column slot, drop column address, alter distances set not null;
alter table matrices drop column base_id, drop column digest, drop column withdrawn_at;
