// Package addresses finds where depots and customers are, and takes people's answers where it is not sure.
package addresses

import (
	"cmp"
	"context"
	"errors"
	"net/url"
	"slices"
	"time"

	"github.com/fleetplan/fleetplan/db"
	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/jobs"
	"github.com/fleetplan/fleetplan/internal/locate"
	"github.com/fleetplan/fleetplan/internal/streets"
	"github.com/fleetplan/fleetplan/internal/streets/address"
)

// Config names the address server, if there is one.
type Config struct {
	Server *url.URL

	// Interval is the least time between two requests to it, from all processes together. Zero means a second.
	Interval time.Duration
}

// A CurrentMap returns the map in use, or nil if there is none.
type CurrentMap func(context.Context) (*streets.Map, error)

// NoMap is the CurrentMap of an application that has none.
func NoMap(context.Context) (*streets.Map, error) { return nil, nil }

// A Service looks addresses up.
type Service struct {
	db      *db.DB
	queue   *jobs.Queue
	current CurrentMap
	config  Config
}

// New returns the service of a database. It needs the queue only if there is a server.
func New(database *db.DB, queue *jobs.Queue, current CurrentMap, config Config) *Service {
	s := &Service{db: database, queue: queue, current: current, config: config}
	if config.Server != nil {
		jobs.Register(queue, jobs.Lane{Name: "addresses", Workers: 1}, s.askJob)
	}
	return s
}

// Sources returns where addresses can be looked for now. It may load the map, so call it before taking any lock.
func (s *Service) Sources(ctx context.Context) (sources locate.Sources, err error) {
	m, err := s.current(ctx)
	if m != nil {
		sources.Map = m.Addresses
	}
	if err == nil && s.config.Server != nil {
		sources.Answers, err = s.db.AddressAnswers(ctx)
	}
	return sources, err
}

// Place completes an edit of a depot or of one of its customers or bases, as a form makes it: a missing position was
// cleared, and a changed one is a pin.
// The depot's ID is zero if it is new.
func (s *Service) Place(ctx context.Context, depotID int64, was, now fleet.Place) (fleet.Place, error) {
	sources, err := s.Sources(ctx)
	if err != nil {
		return now, err
	}
	placer := locate.Placer{Sources: sources}
	if depotID != 0 {
		all, err := placesOf(ctx, s.db, depotID)
		if err != nil {
			return now, err
		}
		// A place does not lend its pin to itself, or it could never be cleared.
		all.customers = slices.DeleteFunc(all.customers, func(c fleet.Customer) bool { return c.Ref == was.Ref })
		all.bases = slices.DeleteFunc(all.bases, func(b fleet.Base) bool { return b.Ref == was.Ref })
		if all.depot.Ref == was.Ref {
			all.depot = fleet.Depot{}
		}
		placer = all.placer(sources)
	}
	switch {
	case now.Position == nil:
		was.Position = nil
	case was.Ref != "":
		now.Basis = fleet.Pinned
	}
	return placer.Place(was, now), nil
}

// Questions returns what is unsettled at a depot or, unless dayID is zero, among the customers of that day.
// It first places whatever has a sure match by now, so that nobody is asked about that.
func (s *Service) Questions(ctx context.Context, depotID, dayID int64) (locate.Questions, error) {
	sources, err := s.Sources(ctx)
	if err != nil {
		return locate.Questions{}, err
	}
	questions, err := s.questions(ctx, depotID, dayID, sources)
	if err != nil || !slices.ContainsFunc(questions.List, locate.Question.Overdue) {
		return questions, err
	}
	if err := s.lookAgain(ctx, depotID, sources); err != nil {
		return questions, err
	}
	return s.questions(ctx, depotID, dayID, sources)
}

func (s *Service) questions(ctx context.Context, depotID, dayID int64, sources locate.Sources) (locate.Questions, error) {
	all, err := placesOf(ctx, s.db, depotID)
	if err != nil {
		return locate.Questions{}, err
	}
	if dayID != 0 {
		day, err := s.db.Day(ctx, dayID)
		if err != nil || day.DepotID != depotID {
			return locate.Questions{}, cmp.Or(err, fleet.ErrNotFound)
		}
		ordering := make(map[int64]bool, len(day.Orders))
		for _, order := range day.Orders {
			ordering[order.Customer.ID] = true
		}
		all.customers = slices.DeleteFunc(all.customers, func(c fleet.Customer) bool { return !ordering[c.ID] })
	}
	questions := all.questions(sources)
	questions.DayID = dayID
	hasMatrix, err := s.db.HasUploadedMatrix(ctx, depotID)
	if hasMatrix {
		questions = questions.WithMatrix()
	}
	return questions, err
}

// Search looks for what a person has typed. If the map has no sure match it asks the server, and if that fails it
// returns what the map has beside a fleet.Busy.
func (s *Service) Search(ctx context.Context, text string) (address.Result, error) {
	if err := fleet.CheckPlace(text, nil).Err(); err != nil {
		return address.Result{Match: address.None}, err
	}
	sources, err := s.Sources(ctx)
	if err == nil && sources.Awaits(text) {
		var hits []locate.Hit
		if hits, err = s.ask(ctx, text); err == nil {
			sources.Answers[address.Key(text)] = hits
			err = s.db.SaveAddressAnswer(ctx, address.Key(text), hits)
		}
	}
	return sources.Find(text), err
}

// Settle pins the depot, a base or a customer, and with it whatever else is unsettled at the same address.
// It answers fleet.Conflict if the record has changed since the answer's version.
func (s *Service) Settle(ctx context.Context, depotID int64, answer locate.Answer) error {
	if err := fleet.CheckPlace("", &answer.Position).Err(); err != nil {
		return err
	}
	return s.db.InTx(ctx, func(tx *db.DB) error {
		if err := tx.LockDepot(ctx, depotID); err != nil {
			return err
		}
		if err := pin(ctx, tx, depotID, answer); err != nil {
			return err
		}
		return settleAll(ctx, tx, depotID, locate.Sources{})
	})
}

// LookAgain looks up the unsettled addresses of every depot, as is due when a new map is ready.
func (s *Service) LookAgain(ctx context.Context) error {
	depots, err := s.db.DepotsWithUnsettled(ctx)
	if err != nil || len(depots) == 0 {
		return err
	}
	sources, err := s.Sources(ctx)
	if err != nil || !sources.Any() {
		return err
	}
	var failures []error
	for _, id := range depots {
		failures = append(failures, s.lookAgain(ctx, id, sources))
	}
	return errors.Join(failures...)
}

func (s *Service) lookAgain(ctx context.Context, depotID int64, sources locate.Sources) error {
	return s.db.InTx(ctx, func(tx *db.DB) error {
		if err := tx.LockDepot(ctx, depotID); err != nil {
			return err
		}
		if err := settleAll(ctx, tx, depotID, sources); err != nil {
			return err
		}
		return s.AskLater(ctx, tx, depotID)
	})
}
