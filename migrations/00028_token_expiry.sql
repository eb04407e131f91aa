-- +goose Up
alter table api_tokens add column expires_at timestamptz; -- null for never

-- +goose Down
alter table api_tokens drop column expires_at;
