-- Menus and reports tell depots apart by name alone. Of those that share one, all but the oldest get their id added.

-- +goose Up
update depots d set name = name || ' (' || id || ')', version = version + 1
where exists (select from depots older where lower(older.name) = lower(d.name) and older.id < d.id) and name <> '';

create unique index depots_by_name on depots (lower(name)) where name <> '';

-- +goose Down
drop index depots_by_name;
