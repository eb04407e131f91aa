-- A matrix from the street map is measured for a plan's places, and is none of its depot's versions.
-- Its digest is of what it was measured from, and claimed_at is when a further plan last took it.

-- +goose Up
alter table matrices
    alter version drop not null,
    add column claimed_at timestamptz,
    drop constraint matrices_source_check,
    add constraint matrices_source_check check (source in ('file', 'osrm', 'map') and (source = 'map') = (version is null));
create index matrices_from_map on matrices (depot_id, digest) where source = 'map';

-- +goose Down
drop index matrices_from_map;
update matrices m set source = 'file', version = n.version
from (select id, (select coalesce(max(version), 0) from matrices) + row_number() over (order by id) version from matrices where source = 'map') n
where m.id = n.id;
alter table matrices
    alter version set not null,
    drop column claimed_at,
    drop constraint matrices_source_check,
    add constraint matrices_source_check check (source in ('file', 'osrm'));
