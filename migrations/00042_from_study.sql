-- A plan says by itself that it comes from a study, since the study and the plan that was opened from it may both be deleted.

-- +goose Up
alter table plans add column from_study boolean not null default false;

update plans p set from_study = true where (p.ancestors || p.id) && array(select plan_id from study_openings);

-- +goose Down
alter table plans drop from_study;
