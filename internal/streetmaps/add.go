package streetmaps

import (
	"bytes"
	"context"
	"crypto/sha256"
	"errors"
	"fmt"
	"io"

	"github.com/fleetplan/fleetplan/db"
	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/streets/osmfile"
)

// MaxBytes is the size of the largest extract.
const MaxBytes = 2 << 30

// FieldMap is the fleet.Fault.Field of a fault of the file.
const FieldMap = "map"

// An Extract is an OpenStreetMap file to add.
type Extract struct {
	Name string
	Body io.Reader

	// Reach, if not zero, keeps only what lies so far around the depots.
	Reach fleet.Metres
}

// Add stores an extract and queues its preparation. The map in use stays until that succeeds.
// A file that is plainly wrong or cut off is a fleet.Invalid at once.
func (s *Service) Add(ctx context.Context, extract Extract) error {
	if err := s.checkReach(ctx, extract.Reach); err != nil {
		return err
	}
	return s.add(ctx, extract, false)
}

// AddOnce is Add for the file that a process is started with. It does nothing if that was the last such file, with the same
// reach, so a restart neither prepares it again nor undoes a later upload.
func (s *Service) AddOnce(ctx context.Context, name string, file io.ReadSeeker, reach fleet.Metres) error {
	if err := osmfile.Check(file); err != nil {
		return asFault(name, err)
	}
	digest := sha256.New()
	if _, err := file.Seek(0, io.SeekStart); err != nil {
		return err
	}
	if _, err := io.Copy(digest, file); err != nil {
		return err
	}
	if added, err := addedByFlag(ctx, s.db, digest.Sum(nil), reach); added || err != nil {
		return err
	}
	if err := s.checkReach(ctx, reach); err != nil {
		return err
	}
	if _, err := file.Seek(0, io.SeekStart); err != nil {
		return err
	}
	return s.add(ctx, Extract{name, file, reach}, true)
}

func addedByFlag(ctx context.Context, store *db.DB, digest []byte, reach fleet.Metres) (bool, error) {
	last, err := found(store.LatestStreetMapByFlag(ctx))
	return last != nil && last.State != fleet.Failed && bytes.Equal(last.Digest, digest) && last.Reach == reach, err
}

func (s *Service) add(ctx context.Context, extract Extract, byFlag bool) error {
	m, err := s.storeExtract(ctx, extract)
	if err != nil {
		return err
	}
	defer s.discard(ctx, m.ExtractID)
	file, err := s.db.OpenMapFile(ctx, m.ExtractID)
	if err != nil {
		return err
	}
	if err := osmfile.Check(file); err != nil {
		return asFault(extract.Name, err)
	}
	m.ByFlag = byFlag
	return s.change(ctx, func(tx *db.DB) error {
		// A server and a worker may start together, with the same file.
		if added, err := addedByFlag(ctx, tx, m.Digest, m.Reach); added && byFlag || err != nil {
			return err
		}
		return s.enqueue(ctx, tx, m)
	})
}

func (s *Service) storeExtract(ctx context.Context, extract Extract) (m db.StoredMap, err error) {
	digest := sha256.New()
	m.ExtractID, m.Bytes, err = s.db.InsertMapFile(ctx, func(w io.Writer) error {
		size, err := io.Copy(io.MultiWriter(w, digest), io.LimitReader(extract.Body, MaxBytes+1))
		if size > MaxBytes {
			return asFault(extract.Name, osmfile.Error(fmt.Sprintf("The file is larger than %d GB. Take the extract of a smaller region.", MaxBytes>>30)))
		}
		return err
	})
	m.Name, m.Reach, m.Digest, m.CreatedBy = extract.Name, extract.Reach, digest.Sum(nil), fleet.Actor(ctx)
	return m, err
}

// discard deletes a file unless a map has taken it. If that fails, tidy makes up for it.
func (s *Service) discard(ctx context.Context, fileID int64) {
	_ = s.db.DeleteMapFile(context.WithoutCancel(ctx), fileID)
}

func asFault(name string, err error) error {
	if fault, ok := errors.AsType[osmfile.Error](err); ok {
		return fleet.Invalid{{File: name, Field: FieldMap, Message: fault.Error()}}
	}
	return err
}

func (s *Service) checkReach(ctx context.Context, reach fleet.Metres) error {
	if reach == 0 {
		return nil
	}
	centres, err := s.depotPoints(ctx)
	if err == nil && len(centres) == 0 {
		return fleet.Invalid{{Message: "No depot has coordinates to measure the reach from. Give one its coordinates first, or keep the whole map."}}
	}
	return err
}
