-- Standing orders, and plans that are copied with their day.

-- +goose Up
-- weekdays has a bit for each, from Monday. weekday_loads holds the four kinds of each weekday in turn, with zero for the usual load.
alter table customers
    add column weekdays smallint not null default 0 check (weekdays between 0 and 127),
    add column weekday_loads bigint[] check (0 <= all (weekday_loads));

-- The dates from which an order of a customer with a standing order was taken, so that filling a week does not bring it back.
-- Triggers keep it, since forms, imports, the API and deleting a day all remove orders.
create table removed_orders (
    customer_id bigint not null references customers,
    date        date not null,
    primary key (customer_id, date)
);

-- +goose StatementBegin
create function remember_removed_orders() returns trigger language plpgsql as $$
begin
    insert into removed_orders
    select c.id, d.date from removed o join days d on d.id = o.day_id join customers c on c.id = o.customer_id where c.weekdays <> 0
    on conflict do nothing;
    return null;
end $$;

-- Once a day's deletion reaches its orders, its date can no longer be read.
create function remove_orders_first() returns trigger language plpgsql as $$
begin
    delete from orders where day_id = old.id;
    return old;
end $$;
-- +goose StatementEnd

create trigger removed after delete on orders referencing old table as removed
    for each statement execute function remember_removed_orders();
create trigger removed before delete on days for each row execute function remove_orders_first();

alter table plans drop constraint plans_origin_check,
    add constraint plans_origin_check check (origin in ('search', 'sweep', 'edit', 'fit', 'copy'));

-- +goose Down
update plans set origin = 'edit' where origin = 'copy';
alter table plans drop constraint plans_origin_check,
    add constraint plans_origin_check check (origin in ('search', 'sweep', 'edit', 'fit'));
drop function remember_removed_orders, remove_orders_first cascade;
drop table removed_orders;
alter table customers drop weekdays, drop weekday_loads;
