package records

import (
	"context"
	"time"

	"github.com/fleetplan/fleetplan/db"
	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/imports"
	"github.com/fleetplan/fleetplan/internal/locate"
)

// Upload keeps a list for its preview, and returns the upload's ID. It changes no record.
// It refuses a file that no correction could make readable.
func (s *Imports) Upload(ctx context.Context, request imports.Request) (int64, error) {
	request, err := s.acceptImport(ctx, request)
	if err != nil {
		return 0, err
	}
	preview, err := previewImport(ctx, s.db, request, locate.Sources{})
	if err != nil {
		return 0, err
	}
	if len(preview.Reading.Columns) == 0 && len(preview.Reading.Format.Sheets) < 2 {
		return 0, preview.Faults
	}
	return s.db.InsertUpload(ctx, request)
}

// Preview returns an upload and, unless it has been confirmed, what confirming it would do now.
func (s *Imports) Preview(ctx context.Context, id int64) (imports.Upload, imports.Preview, error) {
	upload, err := s.db.Upload(ctx, id)
	if err != nil || upload.Outcome != nil {
		return upload, imports.Preview{}, err
	}
	sources, err := s.addresses.Sources(ctx)
	if err != nil {
		return upload, imports.Preview{}, err
	}
	preview, err := previewImport(ctx, s.db, upload.Request, sources)
	return upload, preview, err
}

// Correct saves the user's choices, which may give a field for every column. It does nothing to a confirmed upload.
func (s *Imports) Correct(ctx context.Context, id int64, choices imports.Choices) error {
	upload, err := s.db.Upload(ctx, id)
	if err != nil || upload.Outcome != nil {
		return err
	}
	var depot fleet.Depot
	if upload.DepotID != 0 {
		if depot, err = s.db.Depot(ctx, upload.DepotID); err != nil {
			return err
		}
	}
	upload.Choices = upload.Corrected(choices, depot)
	request, err := s.acceptImport(ctx, upload.Request)
	if err != nil {
		return err
	}
	return s.db.SetUploadChoices(ctx, id, request.Choices)
}

// Confirm saves an upload, all or nothing, and remembers its corrections. Confirming again changes nothing.
// It refuses a preview with open questions, and answers fleet.Conflict if it does more than the one whose stamp the user saw.
func (s *Imports) Confirm(ctx context.Context, id int64, stamp string) (upload imports.Upload, err error) {
	sources, err := s.addresses.Sources(ctx)
	if err != nil {
		return upload, err
	}
	err = s.db.InTx(ctx, func(tx *db.DB) error {
		if upload, err = tx.LockUpload(ctx, id); err != nil || upload.Outcome != nil {
			return err
		}
		preview, err := lockedPreview(ctx, tx, upload.Request, sources)
		if err != nil {
			return err
		}
		if len(preview.Questions) > 0 {
			return fleet.Invalid{{Message: preview.Questions[0].Message}}
		}
		if !preview.Seen(stamp) {
			return fleet.Conflict("Nothing is saved yet, because the preview has changed. Check it and confirm again.")
		}
		outcome, err := s.save(ctx, tx, preview)
		if err != nil {
			return err
		}
		upload.Outcome = &outcome
		if err := tx.SetColumnChoices(ctx, upload.Kind, imports.Headers(preview.Reading), upload.Layout); err != nil {
			return err
		}
		return tx.ConfirmUpload(ctx, id, outcome)
	})
	return upload, err
}

// Discard removes an upload that has not been confirmed.
func (s *Imports) Discard(ctx context.Context, id int64) error {
	return s.db.DeleteUpload(ctx, id)
}

// uploadLifetime is short because an upload holds customers' addresses that nobody has agreed to keep.
const uploadLifetime = 24 * time.Hour

// Expire deletes the old uploads.
func (s *Imports) Expire(ctx context.Context) error {
	return s.db.DeleteOldUploads(ctx, uploadLifetime)
}
