-- +goose Up

-- A plan whose distances were withdrawn is published only once that is confirmed.
alter table publications drop constraint publications_accepted_check,
    add check (accepted <@ array ['violations', 'unserved', 'out_of_date', 'other_work', 'withdrawn_distances']);

-- +goose Down
update publications set accepted = array_remove(accepted, 'withdrawn_distances');
alter table publications drop constraint publications_accepted_check,
    add check (accepted <@ array ['violations', 'unserved', 'out_of_date', 'other_work']);
