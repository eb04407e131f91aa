package db

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/jackc/pgx/v5"
)

// A column ties the name of a column to a pointer into a record, which serves both to scan and to write.
// A column that is only written may hold its value instead.
type column struct {
	name string
	at   any
}

// columns are a record's row. Queries take their lists of names and of values from the same columns, so the two cannot drift apart.
type columns []column

func (c columns) names() []string {
	names := make([]string, len(c))
	for i, column := range c {
		names[i] = column.name
	}
	return names
}

// list writes the names for a query.
func (c columns) list() string { return strings.Join(c.names(), ", ") }

func (c columns) pointers() []any {
	pointers := make([]any, len(c))
	for i, column := range c {
		pointers[i] = column.at
	}
	return pointers
}

// of puts a table's name before each column's.
func (c columns) of(table string) columns {
	c = slices.Clone(c)
	for i := range c {
		c[i].name = table + "." + c[i].name
	}
	return c
}

// renamed takes old and new names in turn, for a table that calls some columns otherwise.
func (c columns) renamed(names ...string) columns {
	c = slices.Clone(c)
	for pair := range slices.Chunk(names, 2) {
		c[slices.Index(c.names(), pair[0])].name = pair[1]
	}
	return c
}

// parameters writes a parameter for each column, numbered from first.
func (c columns) parameters(first int) string {
	parameters := make([]string, len(c))
	for i := range c {
		parameters[i] = fmt.Sprintf("$%d", first+i)
	}
	return strings.Join(parameters, ", ")
}

// insert and assign write the parts of an insert and of an update that name the columns.
func (c columns) insert() string { return "(" + c.list() + ") values (" + c.parameters(1) + ")" }

func (c columns) assign(first int) string {
	return "(" + c.list() + ") = (" + c.parameters(first) + ")"
}

// selectAll returns the records of a query, given from the word "from" on. row says what to select, and where it goes.
func selectAll[R any](ctx context.Context, d *DB, row func(*R) columns, from string, args ...any) ([]R, error) {
	return appendSelected(ctx, d, []R{}, row, from, args...)
}

// appendSelected is selectAll into a list that may have room already.
func appendSelected[R any](ctx context.Context, d *DB, list []R, row func(*R) columns, from string, args ...any) ([]R, error) {
	var record R
	c := row(&record)
	_, err := pgx.ForEachRow(d.selectRows(ctx, `select `+c.list()+` `+from, args...), c.pointers(), func() error {
		list = append(list, record)
		return nil
	})
	return list, err
}

// selectOne is selectAll for one record, or fleet.ErrNotFound.
func selectOne[R any](ctx context.Context, d *DB, row func(*R) columns, from string, args ...any) (record R, err error) {
	c := row(&record)
	err = d.q.QueryRow(ctx, `select `+c.list()+` `+from, args...).Scan(c.pointers()...)
	return record, notFound(err)
}

// selectMap returns the rows of a query for an ID and a value.
func selectMap[V any](ctx context.Context, d *DB, sql string, args ...any) (map[int64]V, error) {
	values := map[int64]V{}
	var id int64
	var value V
	_, err := pgx.ForEachRow(d.selectRows(ctx, sql, args...), []any{&id, &value}, func() error {
		values[id] = value
		return nil
	})
	return values, err
}

func (d *DB) selectIDs(ctx context.Context, sql string, args ...any) ([]int64, error) {
	return pgx.CollectRows(d.selectRows(ctx, sql, args...), pgx.RowTo[int64])
}

// copyOf makes so many rows for COPY.
func copyOf(table string, count int, row func(i int) columns) tableRows {
	t := tableRows{table: table, rows: make([][]any, count)}
	for i := range count {
		c := row(i)
		if t.rows[i] = c.pointers(); i == 0 {
			t.columns = strings.Join(c.names(), " ")
		}
	}
	return t
}
