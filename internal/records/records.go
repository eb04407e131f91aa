// Package records keeps what plans are made from: depots, customers, vehicles, and days with their orders.
package records

import (
	"github.com/fleetplan/fleetplan/db"
	"github.com/fleetplan/fleetplan/internal/addresses"
)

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
