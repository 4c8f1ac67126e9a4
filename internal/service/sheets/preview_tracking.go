package sheets

import (
	"context"
	"io"
	"slices"

	"gorm.io/gorm"

	"xiaopu/internal/platform/i18n"
	"xiaopu/internal/shop/staff"
)

// TrackingPreview is what a tracking sheet would do.
type TrackingPreview struct {
	TrackingPlan

	// Token confirms it. It is empty if nothing would be shipped.
	Token string
	// Columns is set beside a refusal too, if the file could be read.
	Columns Columns
	// Blank counts the rows without a tracking number.
	Blank int
	Notes []i18n.Message
}

// PreviewTracking checks a tracking sheet, and stores its plan for ConfirmTracking. Bad rows come as a *RowsError.
func (s *Service) PreviewTracking(ctx context.Context, by staff.Actor, file io.Reader) (TrackingPreview, error) {
	return s.previewTracking(ctx, by, input{file: file})
}

// ChooseTrackingColumns previews a stored sheet with other columns. They are remembered once that preview is confirmed.
func (s *Service) ChooseTrackingColumns(ctx context.Context, by staff.Actor, cmd ChooseColumnsCommand) (TrackingPreview, error) {
	return s.previewTracking(ctx, by, input{token: cmd.Token, choice: &cmd.ColumnChoice})
}

func (s *Service) previewTracking(ctx context.Context, by staff.Actor, in input) (TrackingPreview, error) {
	return withSheet(ctx, s, by, trackingSheet, in, func(from source, t *table) (TrackingPreview, error) {
		return s.previewTrackingTable(ctx, by, from, t)
	})
}

func (s *Service) previewTrackingTable(ctx context.Context, by staff.Actor, from source, t *table) (TrackingPreview, error) {
	t.askForMissing()
	p, refusal := planTracking(s.Commands.DB.Read(ctx), t)
	d := draft{source: from, kind: trackingUpload, table: t, refusal: refusal}
	if len(p.ToShip) > 0 {
		d.preview = storedPreview[TrackingPlan, Dispatch]{head: TrackingPlan{LeftOut: p.LeftOut, Unchanged: p.Unchanged}, items: p.ToShip}.encode
	}
	p.Columns = t.shownColumns()
	p.Columns.NeedsCarrier, p.Columns.Carrier = !t.has(carrier), t.sheetCarrier()
	var err error
	if p.Columns.Token, err = s.storeDraft(ctx, by, d); err != nil {
		return TrackingPreview{}, err
	}
	if d.preview != nil {
		p.Token = p.Columns.Token
	}
	return p, refusal
}

func planTracking(conn *gorm.DB, t *table) (TrackingPreview, error) {
	if t.refusal != nil {
		return TrackingPreview{}, t.refusal
	}
	if err := t.fillCarrier(); err != nil {
		return TrackingPreview{}, err
	}
	file, err := readTrackingFile(conn, t)
	if err != nil {
		return TrackingPreview{}, err
	}
	if err := t.rowsError(nil); err != nil {
		return TrackingPreview{}, err
	}
	preview := TrackingPreview{Blank: file.blank, Notes: slices.Concat(t.notes, file.unreadItemsNotes(), file.sharedNumberNotes())}
	for _, listed := range file.listed {
		if err := preview.addListed(conn, listed); err != nil {
			return TrackingPreview{}, err
		}
	}
	return preview, nil
}
