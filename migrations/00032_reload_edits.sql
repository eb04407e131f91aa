-- A hand edit may add or remove the reload before a stop. A move's position counts reloads as well as stops.

-- +goose Up
alter table draft_edits drop constraint draft_edits_kind_check,
    add constraint draft_edits_kind_check check (kind in ('move', 'pin', 'unpin', 'lock', 'unlock', 'reload', 'unreload'));

-- +goose Down
delete from drafts where id in (select draft_id from draft_edits where kind in ('reload', 'unreload'));
alter table draft_edits drop constraint draft_edits_kind_check,
    add constraint draft_edits_kind_check check (kind in ('move', 'pin', 'unpin', 'lock', 'unlock'));
