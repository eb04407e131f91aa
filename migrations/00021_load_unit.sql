-- What a depot's loads and capacities count in, so that a list in another unit can be converted. Empty if nobody has said.

-- +goose Up
alter table depots add column load_unit text not null default '';
alter table plan_depots add column load_unit text not null default '';

-- +goose Down
alter table plan_depots drop column load_unit;
alter table depots drop column load_unit;
