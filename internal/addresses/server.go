package addresses

import (
	"cmp"
	"context"
	"errors"
	"time"

	"github.com/fleetplan/fleetplan/db"
	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/jobs"
	"github.com/fleetplan/fleetplan/internal/locate"
	"github.com/fleetplan/fleetplan/internal/locate/nominatim"
	"github.com/fleetplan/fleetplan/internal/streets/address"
)

const (
	// answerLifetime lets an address that was not found be asked again, once the server's map may have gained it.
	answerLifetime = 30 * 24 * time.Hour

	// patience is the longest wait for a turn at the server.
	patience = 20 * time.Second
)

// Expire deletes the server's old answers.
func (s *Service) Expire(ctx context.Context) error {
	return s.db.DeleteOldAddressAnswers(ctx, answerLifetime)
}

// ask waits for its turn, and puts one question to the server.
func (s *Service) ask(ctx context.Context, text string) ([]locate.Hit, error) {
	wait, err := s.db.TakeAddressTurn(ctx, cmp.Or(s.config.Interval, time.Second), patience)
	if errors.Is(err, fleet.ErrNotFound) {
		return nil, fleet.Busy("Too many questions are waiting for the address server. Try again in a minute.")
	} else if err != nil {
		return nil, err
	}
	select {
	case <-time.After(wait):
		return nominatim.Search(ctx, *s.config.Server, text)
	case <-ctx.Done():
		return nil, ctx.Err()
	}
}

type askArgs struct {
	DepotID int64 `json:"depot_id"`
}

func (askArgs) Kind() string { return "ask_addresses" }

// AskLater queues a job that asks the server, if there is one, about a depot's unsettled addresses.
func (s *Service) AskLater(ctx context.Context, tx *db.DB, depotID int64) error {
	if s.config.Server == nil {
		return nil
	}
	err := s.queue.Enqueue(ctx, tx, askArgs{depotID}, depotID)
	if _, full := errors.AsType[fleet.Busy](err); full {
		return nil // the hourly LookAgain makes up for it
	}
	return err
}

// askJob records no failure: what is unanswered shows as such, and is asked again within the hour.
func (s *Service) askJob(args askArgs) jobs.Job {
	return jobs.Job{
		Run:  func(ctx context.Context) error { return s.askAll(ctx, args.DepotID) },
		Fail: func(context.Context, string) error { return nil },
	}
}

func (s *Service) askAll(ctx context.Context, depotID int64) error {
	sources, err := s.Sources(ctx)
	if err != nil {
		return err
	}
	all, err := placesOf(ctx, s.db, depotID)
	if err != nil {
		return err
	}
	for _, question := range all.questions(sources).List {
		if _, asked := sources.Answers[address.Key(question.Address)]; asked || !question.Awaited {
			continue
		}
		hits, err := s.ask(ctx, question.Address)
		if err != nil {
			return err
		}
		sources.Answers[address.Key(question.Address)] = hits
		err = s.db.InTx(ctx, func(tx *db.DB) error { return saveAnswer(ctx, tx, depotID, question, sources) })
		if err != nil {
			return err
		}
	}
	return nil
}

func saveAnswer(ctx context.Context, tx *db.DB, depotID int64, question locate.Question, sources locate.Sources) error {
	if err := tx.LockDepot(ctx, depotID); err != nil {
		return err
	}
	if asked, err := stillAsked(ctx, tx, question); err != nil || !asked {
		return err
	}
	key := address.Key(question.Address)
	if err := tx.SaveAddressAnswer(ctx, key, sources.Answers[key]); err != nil || len(sources.Answers[key]) == 0 {
		return err
	}
	return settleAll(ctx, tx, depotID, sources)
}
