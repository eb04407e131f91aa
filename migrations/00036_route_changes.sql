-- +goose Up

-- The latest publication of a day that gave a vehicle other work than the one before.
create table route_changes (
    day_id         bigint not null references days,
    vehicle        text not null, -- its name
    publication_id bigint not null references publications,
    kind           text not null check (kind in ('changed', 'retimed', 'added', 'removed')),
    primary key (day_id, vehicle)
);

create index route_changes_by_publication on route_changes (publication_id);

-- +goose Down
drop table route_changes;
