-- A plan is called by what sets it apart from the others of its day. The name never changes, since sheets carry it.

-- +goose Up
alter table plans add name text not null default '', add vehicles integer not null default 0;

update plans p set vehicles = (select count(*) from plan_vehicles where plan_id = p.id);

update plans p set name = n.name || case when n.number > 1 and p.origin <> 'sweep' then ' (' || n.number || ')' else '' end
from (select id, name, row_number() over (partition by day_id, name order by id) as number
    from (select p.id, p.day_id, case
            when p.origin = 'edit' then 'Edited'
            when p.origin = 'fit' and exists (select from proposals where accepted_as = p.id and without_vehicle <> '') then 'After the breakdown'
            when p.origin = 'fit' then 'Late changes'
            when exists (select from plan_notes where plan_id = p.id and kind = 'remedy') then 'With a remedy'
            when p.dmax = 0 then 'No Dmax'
            when d.unit = 'km' then 'Dmax ' || trim_scale(p.dmax / 1000.0) || ' km'
            else 'Dmax ' || trim_scale(ceil((p.dmax - 0.5) / 16.09344) / 100) || ' mi'
        end || case when p.origin = 'sweep' then ' (sweep)' else '' end as name
        from plans p join plan_depots d on d.plan_id = p.id) named) n
where n.id = p.id;

-- +goose Down
alter table plans drop name, drop vehicles;
