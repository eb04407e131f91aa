-- An order says from which day it was moved, since its customer may have another just like it on the new one.

-- +goose Up
alter table orders add column moved_from date;

-- +goose Down
alter table orders drop moved_from;
