// Package records keeps what plans are made from: depots, customers, vehicles, and days with their orders.
package records

import (
	"context"
	"time"

	"github.com/fleetplan/fleetplan/db"
)

// uploadLifetime is short because an upload holds customers' addresses that nobody has agreed to keep.
const uploadLifetime = 24 * time.Hour

// A Service reads and edits records.
type Service struct{ db *db.DB }

// New returns the service of a database.
func New(database *db.DB) *Service { return &Service{db: database} }

// Imports makes records from lists, at once or after a preview.
type Imports struct{ db *db.DB }

// NewImports returns the imports of a database.
func NewImports(database *db.DB) *Imports { return &Imports{db: database} }

// Expire deletes the old uploads.
func (s *Imports) Expire(ctx context.Context) error {
	return s.db.DeleteOldUploads(ctx, uploadLifetime)
}
