-- The addresses that a person has replaced on a customer's form, so that a list which still has one does not bring it back.

-- +goose Up
create table former_addresses (
    customer_id bigint not null references customers,
    address     text not null check (address <> ''),
    primary key (customer_id, address)
);

create index orders_by_number on orders (order_number) where order_number <> '';

-- +goose Down
drop index orders_by_number;
drop table former_addresses;
