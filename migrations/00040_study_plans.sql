-- +goose Up

-- A plan of a study that uses vehicles which the depot does not have is published only once that is confirmed.
alter table publications drop constraint publications_accepted_check,
    add check (accepted <@ array ['violations', 'unserved', 'out_of_date', 'other_work', 'withdrawn_distances', 'overtaken', 'unowned_vehicles']);

-- +goose Down
update publications set accepted = array_remove(accepted, 'unowned_vehicles');
alter table publications drop constraint publications_accepted_check,
    add check (accepted <@ array ['violations', 'unserved', 'out_of_date', 'other_work', 'withdrawn_distances', 'overtaken']);
