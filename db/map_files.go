package db

import (
	"context"
	"errors"
	"io"
	"time"

	"github.com/jackc/pgx/v5/pgtype"
)

const mapPartBytes = 1 << 20

// InsertMapFile stores what write writes, and returns its ID and size. It needs no transaction, which a slow upload would hold
// open: a file that breaks off is one that no map refers to.
func (d *DB) InsertMapFile(ctx context.Context, write func(io.Writer) error) (id, size int64, err error) {
	if err := d.q.QueryRow(ctx, `insert into map_files default values returning id`).Scan(&id); err != nil {
		return 0, 0, err
	}
	parts := &partWriter{save: func(sequence int64, content []byte) error {
		_, err := d.q.Exec(ctx, `insert into map_file_parts (file_id, sequence, content) values ($1, $2, $3)`, id, sequence, content)
		return err
	}}
	if err = write(parts); err == nil {
		err = parts.flush()
	}
	if err != nil {
		_ = d.DeleteMapFile(context.WithoutCancel(ctx), id) // else DeleteLooseMapFiles does
		return 0, 0, err
	}
	return id, parts.saved, nil
}

type partWriter struct {
	save  func(sequence int64, content []byte) error
	part  []byte
	saved int64
}

func (w *partWriter) Write(data []byte) (written int, err error) {
	for written < len(data) && err == nil {
		n := min(len(data)-written, mapPartBytes-len(w.part))
		if w.part, written = append(w.part, data[written:written+n]...), written+n; len(w.part) == mapPartBytes {
			err = w.flush()
		}
	}
	return written, err
}

func (w *partWriter) flush() error {
	if len(w.part) == 0 {
		return nil
	}
	err := w.save(w.saved/mapPartBytes, w.part)
	w.saved, w.part = w.saved+int64(len(w.part)), w.part[:0]
	return err
}

// OpenMapFile returns a file to read from one goroutine. If it is deleted meanwhile, reading fails with fleet.ErrNotFound.
func (d *DB) OpenMapFile(ctx context.Context, id int64) (io.ReadSeeker, error) {
	var size int64
	err := d.q.QueryRow(ctx, `
		select coalesce((select sum(length(content)) from map_file_parts where file_id = $1), 0) from map_files where id = $1`, id).Scan(&size)
	parts := &partReader{held: -1, load: func(sequence int64, into *partBytes) error {
		return notFound(d.q.QueryRow(ctx, `select content from map_file_parts where file_id = $1 and sequence = $2`, id, sequence).Scan(into))
	}}
	return io.NewSectionReader(parts, 0, size), notFound(err)
}

// partBytes reuses its memory from part to part.
type partBytes []byte

var _ pgtype.BytesScanner = (*partBytes)(nil)

func (p *partBytes) ScanBytes(content []byte) error {
	*p = append((*p)[:0], content...)
	return nil
}

type partReader struct {
	load func(sequence int64, into *partBytes) error
	held int64
	part partBytes
}

func (r *partReader) ReadAt(into []byte, offset int64) (read int, err error) {
	for read < len(into) {
		sequence, within := (offset+int64(read))/mapPartBytes, int((offset+int64(read))%mapPartBytes)
		if sequence != r.held {
			if err := r.load(sequence, &r.part); err != nil {
				return read, err
			}
			r.held = sequence
		}
		if within >= len(r.part) {
			return read, errors.New("a part of a map file is too short")
		}
		read += copy(into[read:], r.part[within:])
	}
	return read, nil
}

const looseMapFile = `not exists (select from street_maps where map_files.id in (extract_id, prepared_id))`

// DeleteMapFile deletes a file, unless a map refers to it.
func (d *DB) DeleteMapFile(ctx context.Context, id int64) error {
	_, err := d.q.Exec(ctx, `delete from map_files where id = $1 and `+looseMapFile, id)
	return err
}

// DeleteLooseMapFiles deletes the files that no map refers to and that are too old to be still on their way.
func (d *DB) DeleteLooseMapFiles(ctx context.Context, age time.Duration) error {
	_, err := d.q.Exec(ctx, `delete from map_files where created_at < now() - $1::interval and `+looseMapFile, age)
	return err
}
