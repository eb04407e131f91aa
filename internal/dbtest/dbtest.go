// Package dbtest gives each test a database of its own on a real Postgres.
//
// A test process starts one private server on first use, migrates a template once, and clones it for each test.
package dbtest

import (
	"context"
	"fmt"
	"os"
	"strings"
	"sync"
	"sync/atomic"
	"testing"

	"github.com/jackc/pgx/v5"

	"github.com/fleetplan/fleetplan/db"
	"github.com/fleetplan/fleetplan/db/local"
)

const template = "migrated"

var (
	server    = sync.OnceValues(start)
	databases atomic.Int64
)

// postgres is the one server of a test process.
type postgres struct {
	*local.Server

	// cloning is the option of "create database" that copies a template most quickly.
	cloning string
}

// Open returns a fresh, migrated database that lasts as long as the test.
func Open(t testing.TB) *db.DB {
	t.Helper()
	d, err := db.Open(t.Context(), URL(t))
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(d.Close)
	return d
}

// URL returns the address of a fresh, migrated database that lasts as long as the test.
func URL(t testing.TB) string {
	t.Helper()
	return clone(t, template)
}

// EmptyURL is like URL, but the database has no tables.
func EmptyURL(t testing.TB) string {
	t.Helper()
	return clone(t, "template0")
}

// Exec runs SQL, for a test that must put a database in a state that the application would not.
func Exec(t testing.TB, d *db.DB, sql string, args ...any) {
	t.Helper()
	if _, err := d.Pool().Exec(t.Context(), sql, args...); err != nil {
		t.Fatalf("%v in:\n%s", err, sql)
	}
}

// Value returns the one value that a query selects.
func Value[T any](t testing.TB, d *db.DB, sql string, args ...any) T {
	t.Helper()
	var value T
	if err := d.Pool().QueryRow(t.Context(), sql, args...).Scan(&value); err != nil {
		t.Fatalf("%v in:\n%s", err, sql)
	}
	return value
}

func clone(t testing.TB, from string) string {
	t.Helper()
	s, err := server()
	if err != nil {
		t.Fatal(err)
	}
	name := fmt.Sprintf("test_%d", databases.Add(1))
	if err := s.administer("create database " + name + " template " + from + s.cloning); err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() {
		if err := s.administer("drop database " + name + " with (force)"); err != nil {
			t.Error(err)
		}
	})
	return s.urlOf(name)
}

func start() (*postgres, error) {
	dir, err := os.MkdirTemp("", "fleetplan-test")
	if err != nil {
		return nil, err
	}
	if err := removeAfterExit(dir); err != nil {
		return nil, err
	}
	ctx := context.Background()
	s := &postgres{}
	if s.Server, err = local.Start(ctx, local.Config{Dir: dir, Disposable: true}); err != nil {
		return nil, err
	}
	if err := s.administer("create database " + template); err != nil {
		return nil, err
	}
	d, err := db.Open(ctx, s.urlOf(template))
	if err != nil {
		return nil, err
	}
	defer d.Close()
	// From version 15 on, Postgres copies a template through its log unless told otherwise, at three times the cost.
	err = d.Pool().QueryRow(ctx, `
		select case when current_setting('server_version_num')::int >= 150000 then ' strategy file_copy' else '' end`).Scan(&s.cloning)
	return s, err
}

func (s *postgres) administer(sql string) error {
	ctx := context.Background()
	conn, err := pgx.Connect(ctx, s.URL())
	if err != nil {
		return err
	}
	defer conn.Close(ctx)
	_, err = conn.Exec(ctx, sql)
	return err
}

func (s *postgres) urlOf(database string) string {
	return strings.Replace(s.URL(), "/postgres?", "/"+database+"?", 1)
}
