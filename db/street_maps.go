package db

import (
	"context"

	"github.com/fleetplan/fleetplan/internal/fleet"
)

// A StoredMap is a street map with where its files are. An ID of zero means that the file is not there.
type StoredMap struct {
	fleet.StreetMap
	Digest                []byte // of the extract
	ByFlag                bool   // it came from --map
	ExtractID, PreparedID int64
	Format                int // of the prepared file
}

func mapSourceColumns(m *StoredMap) columns {
	return columns{
		{"name", &m.Name}, {"bytes", &m.Bytes}, {"digest", &m.Digest}, {"by_flag", &m.ByFlag}, {"reach", (*int64)(&m.Reach)},
		{"extract_id", (*nullID)(&m.ExtractID)}, {"created_by", &m.CreatedBy},
	}
}

func mapOutcomeColumns(m *StoredMap) columns {
	return columns{
		{"state", &m.State}, {"progress", &m.Progress}, {"failure", &m.Failure}, {"prepared_id", (*nullID)(&m.PreparedID)}, {"format", &m.Format},
		{"street_length", (*int64)(&m.StreetLength)}, {"addresses", &m.Addresses},
		{"south", &m.SouthWest.Lat}, {"west", &m.SouthWest.Lon}, {"north", &m.NorthEast.Lat}, {"east", &m.NorthEast.Lon},
	}
}

func streetMapRow(m *StoredMap) columns {
	return append(append(mapSourceColumns(m), mapOutcomeColumns(m)...), column{"id", &m.ID}, column{"created_at", &m.CreatedAt})
}

// StreetMap returns a map by its ID.
func (d *DB) StreetMap(ctx context.Context, id int64) (StoredMap, error) {
	return selectOne(ctx, d, streetMapRow, `from street_maps where id = $1`, id)
}

// StreetMapInUse returns the map that is prepared, or fleet.ErrNotFound.
func (d *DB) StreetMapInUse(ctx context.Context) (StoredMap, error) {
	return selectOne(ctx, d, streetMapRow, `from street_maps where prepared_id is not null order by id desc limit 1`)
}

// LatestStreetMap returns the map that was added last, whatever became of it, or fleet.ErrNotFound.
func (d *DB) LatestStreetMap(ctx context.Context) (StoredMap, error) {
	return selectOne(ctx, d, streetMapRow, `from street_maps order by id desc limit 1`)
}

// LatestStreetMapByFlag is LatestStreetMap among those from --map.
func (d *DB) LatestStreetMapByFlag(ctx context.Context) (StoredMap, error) {
	return selectOne(ctx, d, streetMapRow, `from street_maps where by_flag order by id desc limit 1`)
}

// LockStreetMaps makes other transactions that change a map wait until this one ends.
func (d *DB) LockStreetMaps(ctx context.Context) error {
	_, err := d.q.Exec(ctx, `lock table street_maps in share row exclusive mode`)
	return err
}

// InsertStreetMap stores a queued map.
func (d *DB) InsertStreetMap(ctx context.Context, m StoredMap) (id int64, err error) {
	row := mapSourceColumns(&m)
	err = d.q.QueryRow(ctx, `insert into street_maps `+row.insert()+` returning id`, row.pointers()...).Scan(&id)
	return id, err
}

// UpdateStreetMap stores the state, progress and outcome of a map that is still being prepared, and reports whether it was.
func (d *DB) UpdateStreetMap(ctx context.Context, m StoredMap) (active bool, err error) {
	row := mapOutcomeColumns(&m)
	tag, err := d.q.Exec(ctx, `update street_maps set `+row.assign(2)+` where id = $1 and state in ('queued', 'running')`,
		append([]any{m.ID}, row.pointers()...)...)
	return tag.RowsAffected() > 0, err
}

// CancelStreetMaps ends every preparation.
func (d *DB) CancelStreetMaps(ctx context.Context) error {
	_, err := d.q.Exec(ctx, `update street_maps set state = 'cancelled' where state in ('queued', 'running')`)
	return err
}

// ReleaseStreetMaps deletes the files of all maps but some.
func (d *DB) ReleaseStreetMaps(ctx context.Context, except ...int64) error {
	files, err := d.selectIDs(ctx, `
		with released as (
			select id, extract_id, prepared_id from street_maps where extract_id is not null and id <> all(coalesce($1::bigint[], '{}'))
		), emptied as (
			update street_maps set extract_id = null, prepared_id = null where id in (select id from released)
		)
		select extract_id from released union select prepared_id from released where prepared_id is not null`, except)
	if err == nil {
		_, err = d.q.Exec(ctx, `delete from map_files where id = any($1) and `+looseMapFile, files)
	}
	return err
}
