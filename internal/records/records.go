// Package records keeps what plans are made from: depots, customers, vehicles, and days with their orders.
package records

import (
	"context"
	"time"

	"github.com/fleetplan/fleetplan/db"
	"github.com/fleetplan/fleetplan/internal/addresses"
)

// uploadLifetime is short because an upload holds customers' addresses that nobody has agreed to keep.
const uploadLifetime = 24 * time.Hour

// A Service reads and edits records.
type Service struct {
	db        *db.DB
	addresses *addresses.Service
}

// New returns the service of a database.
func New(database *db.DB, addresses *addresses.Service) *Service {
	return &Service{database, addresses}
}

// Imports makes records from lists, at once or after a preview.
type Imports struct {
	db        *db.DB
	addresses *addresses.Service
}

// NewImports returns the imports of a database.
func NewImports(database *db.DB, addresses *addresses.Service) *Imports {
	return &Imports{database, addresses}
}

// Expire deletes the old uploads.
func (s *Imports) Expire(ctx context.Context) error {
	return s.db.DeleteOldUploads(ctx, uploadLifetime)
}
