-- Every form's key is now in idempotency_keys, where an answer is null for as long as its form is at work.
-- +goose Up
alter table plans drop column request_key;
alter table sweeps drop column request_key;

-- +goose Down
alter table plans add column request_key text unique;
alter table sweeps add column request_key text unique;
