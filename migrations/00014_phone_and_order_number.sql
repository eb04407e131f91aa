-- A customer's phone and an order's number, which a plan freezes with its stops.

-- +goose Up
alter table customers add column phone text not null default '';
alter table orders add column order_number text not null default '';
alter table plan_stops add column phone text not null default '', add column order_number text not null default '';

-- +goose Down
alter table plan_stops drop column phone, drop column order_number;
alter table orders drop column order_number;
alter table customers drop column phone;
