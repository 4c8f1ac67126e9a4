package sheets

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"xiaopu/internal/service/command"
	"xiaopu/internal/shop/orders"
	"xiaopu/internal/shop/staff"
)

// shipBatch is the orders in one transaction, so that payments get their turn during a long sheet.
const shipBatch = 500

// ConfirmTrackingCommand is the form under the preview of a tracking sheet.
type ConfirmTrackingCommand struct {
	command.Submission
	// Token is the preview's.
	Token string
}

// TrackingResult is what a tracking sheet did.
type TrackingResult struct {
	Shipped, Unchanged int
	// LeftOut has the rows that the preview left out, and those whose orders have changed since.
	LeftOut []LeftOut
}

// ConfirmTracking ships the orders that a preview listed, and leaves out any that is no
// longer as it was. Each batch has its own transaction and audit row. The last one ends
// the preview, so a confirmation that was cut short can be sent again.
func (s *Service) ConfirmTracking(ctx context.Context, by staff.Actor, cmd ConfirmTrackingCommand) (TrackingResult, error) {
	release, err := s.reserveForPreview(ctx, trackingUpload, cmd.Token)
	if err != nil {
		return TrackingResult{}, err
	}
	defer release()
	var (
		soFar TrackingResult
		rest  []Dispatch
	)
	req := confirmation(by, "orders.tracking.confirm", cmd.Token, cmd.Submission)
	req.Prepare = func(ctx context.Context) error {
		var shown storedPreview[TrackingPlan, Dispatch]
		err := s.loadPreview(ctx, trackingUpload, cmd.Token, shown.decode)
		if err != nil {
			return err
		}
		// Locked in one order, so that two sheets cannot deadlock.
		slices.SortFunc(shown.items, func(a, b Dispatch) int { return cmp.Compare(a.OrderID, b.OrderID) })
		soFar = TrackingResult{Unchanged: shown.head.Unchanged, LeftOut: shown.head.LeftOut}
		batch := command.Request{By: by, Access: req.Access, Action: req.Action}
		for rest = shown.items; len(rest) > shipBatch; rest = rest[shipBatch:] {
			soFar, err = command.Run(ctx, s.Commands, batch, func(tx *command.Tx) (TrackingResult, error) {
				return shipParcels(tx, rest[:shipBatch], soFar)
			})
			if err != nil {
				return err
			}
		}
		return nil
	}
	return command.Run(ctx, s.Commands, req, func(tx *command.Tx) (result TrackingResult, err error) {
		err = applyUpload(tx.DB, cmd.Token, func() (err error) {
			result, err = shipParcels(tx, rest, soFar)
			return err
		})
		return result, err
	})
}

// shipParcels ships one batch, and returns its result added to that of the earlier ones.
func shipParcels(tx *command.Tx, dispatches []Dispatch, earlier TrackingResult) (TrackingResult, error) {
	var batch TrackingPlan
	for _, d := range dispatches {
		if err := batch.ship(tx, d); err != nil {
			return TrackingResult{}, err
		}
	}
	if len(batch.ToShip) == 0 {
		tx.SkipAudit()
	}
	leftOut := slices.Concat(earlier.LeftOut, batch.LeftOut)
	slices.SortFunc(leftOut, func(a, b LeftOut) int { return cmp.Compare(a.Row, b.Row) })
	return TrackingResult{Shipped: earlier.Shipped + len(batch.ToShip), Unchanged: earlier.Unchanged + batch.Unchanged, LeftOut: leftOut}, nil
}

// ship sends all of an order's parcels if the order is as the preview found it, and files it either way.
func (plan *TrackingPlan) ship(tx *command.Tx, d Dispatch) error {
	order, err := orders.Lock(tx.DB, d.OrderID)
	if err != nil {
		return fmt.Errorf("lock order %s: %w", d.Order, err)
	}
	if !slices.ContainsFunc(d.Parcels, func(p Parcel) bool { return sentWith(order, p.Shipment) == nil }) {
		plan.Unchanged++
		return nil
	}
	if err := checkShippable(tx.DB, order); err != nil {
		return plan.leaveOut(d, err)
	}
	packing, err := orders.PackingOf(tx.DB, order)
	if err != nil {
		return err
	}
	if err := d.Revision.Check(packing.Facts()...); err != nil {
		return plan.leaveOut(d, err)
	}
	for _, p := range d.Parcels {
		if len(p.Items) == 0 {
			err = orders.AddBox(tx.DB, order, p.Shipment, tx.Now)
		} else {
			_, err = orders.Ship(tx.DB, order, p.Shipment, orders.UnitsOf(p.Items), tx.Now)
		}
		if err != nil {
			return fmt.Errorf("ship order %s: %w", d.Order, err)
		}
	}
	plan.ToShip = append(plan.ToShip, d)
	return nil
}
