// Package access decides who may use Fleetplan: users, sign-ins, API tokens and the first set-up.
package access

import (
	"github.com/fleetplan/fleetplan/db"
	"github.com/fleetplan/fleetplan/internal/secret"
)

// Config holds what a test may set.
type Config struct {
	// CheapPasswords hashes passwords with little work.
	CheapPasswords bool
}

// A Service keeps users and checks their passwords and tokens.
type Service struct {
	db        *db.DB
	passwords secret.Passwords
}

// New returns the service of a database.
func New(database *db.DB, config Config) *Service {
	return &Service{db: database, passwords: secret.Passwords{Cheap: config.CheapPasswords}}
}
