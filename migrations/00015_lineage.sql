-- +goose Up

-- A plan keeps the ids of all the plans that it comes from, since any of them may be pruned.
alter table plans add ancestors bigint[] not null default '{}';

with recursive line (id, ancestors) as (
    select id, '{}'::bigint[] from plans where parent_id is null
    union all
    select p.id, line.ancestors || line.id from plans p join line on p.parent_id = line.id)
update plans p set ancestors = line.ancestors from line where p.id = line.id and p.parent_id is not null;

alter table publications drop constraint publications_accepted_check,
    add check (accepted <@ array ['violations', 'unserved', 'out_of_date', 'other_work']);

-- Restoring a type restores only the vehicles that were archived with it.
alter table vehicles add archived_with_type boolean not null default false;
update vehicles v set archived_with_type = true from vehicle_types t where t.id = v.type_id and t.archived and v.archived;

-- +goose Down
alter table vehicles drop archived_with_type;
update publications set accepted = array_remove(accepted, 'other_work');
alter table publications drop constraint publications_accepted_check,
    add check (accepted <@ array ['violations', 'unserved', 'out_of_date']);
alter table plans drop ancestors;
