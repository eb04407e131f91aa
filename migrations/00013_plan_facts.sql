-- +goose Up

-- A row with an empty sentence is worded from its kind, ids and numbers when it is read. Older rows keep their sentences.
alter table violations alter message set default '';
alter table plan_notes add ids text[], add numbers bigint[];
alter table unserved_stops add kind text not null default '', add ids text[], add numbers bigint[];

-- +goose Down
alter table unserved_stops drop kind, drop ids, drop numbers;
alter table plan_notes drop ids, drop numbers;
alter table violations alter message drop default;
