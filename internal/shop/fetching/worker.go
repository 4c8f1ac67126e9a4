package fetching

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"net/http"
	"time"

	"golang.org/x/sync/errgroup"
	"gorm.io/gorm"

	"xiaopu/internal/platform/db"
	"xiaopu/internal/platform/fault"
	"xiaopu/internal/platform/spool"
	"xiaopu/internal/shop/catalog"
	"xiaopu/internal/shop/images"
)

const (
	// lease outlasts a download and the wait for its turn to be decoded.
	lease = 2 * time.Minute
	// maxAttempts keeps a picture that kills the process from doing so for ever.
	maxAttempts = 3
	// parallel is how many products' pictures are downloaded at once.
	parallel = 3
)

// Worker fetches the pictures that are due. Several can share a database.
type Worker struct {
	DB  *db.DB
	Now func() time.Time
	// AllowLoopback lets it dial this machine too.
	AllowLoopback bool
}

// Pass fetches until nothing is due.
func (w Worker) Pass(ctx context.Context) error {
	first, err := w.findDue(ctx)
	if err != nil {
		return err
	}
	if first == nil {
		return nil
	}
	client := newClient(w.AllowLoopback)
	defer client.CloseIdleConnections()
	var group errgroup.Group
	for range parallel {
		group.Go(func() error { return w.drain(ctx, client) })
	}
	return group.Wait()
}

// Finish fetches until nothing waits, not even under another process's lease.
func (w Worker) Finish(ctx context.Context) (Progress, error) {
	for {
		if err := w.Pass(ctx); err != nil {
			return Progress{}, err
		}
		progress, err := ReadProgress(w.DB.Read(ctx))
		if err != nil {
			return Progress{}, err
		}
		if progress.Waiting == 0 {
			return progress, nil
		}
		select {
		case <-ctx.Done():
			return Progress{}, ctx.Err()
		case <-time.After(time.Second / 4):
		}
	}
}

// findDue returns the first due row, or nil. A product's rows go one by one, which keeps its pictures in order.
func (w Worker) findDue(ctx context.Context) (*pictureFetch, error) {
	row, err := db.Find[pictureFetch](w.DB.Read(ctx).Where(`state = 'waiting' AND due_at <= ? AND NOT EXISTS (
		SELECT 1 FROM picture_fetches e WHERE e.product_id = picture_fetches.product_id AND e.state = 'waiting' AND e.id < picture_fetches.id)`,
		w.Now().UTC()).Order("id"))
	if err != nil {
		return nil, fmt.Errorf("find a picture to fetch: %w", err)
	}
	return row, nil
}

func (w Worker) drain(ctx context.Context, client *http.Client) error {
	for {
		row, err := w.findDue(ctx)
		if err != nil {
			return err
		}
		if row == nil {
			return nil
		}
		// ErrChanged means that another worker has the row, or that its product was deleted.
		if err := w.attempt(ctx, client, *row); err != nil && !errors.Is(err, db.ErrChanged) {
			return fmt.Errorf("fetch picture %d: %w", row.ID, err)
		}
	}
}

func (w Worker) attempt(ctx context.Context, client *http.Client, row pictureFetch) error {
	if err := w.write(ctx, row, "attempts = attempts + 1, due_at = ?", w.Now().UTC().Add(lease)); err != nil {
		return err
	}
	row.Attempts++
	err := w.fetch(ctx, client, row)
	if err != nil && ctx.Err() != nil { // The next start need not wait for the lease.
		return errors.Join(ctx.Err(), w.write(context.WithoutCancel(ctx), row, "attempts = attempts - 1, due_at = ?", w.Now().UTC()))
	}
	refusal := fault.As(err)
	if refusal == nil {
		return err
	}
	if refusal.Kind == fault.Throttled { // The shop was busy, which is not the picture's doing.
		return w.write(ctx, row, "attempts = attempts - 1, due_at = ?", w.Now().UTC().Add(refusal.RetryAfter))
	}
	cause, err := json.Marshal(refusal.Message)
	if err != nil {
		return fmt.Errorf("encode a failure: %w", err)
	}
	return w.write(ctx, row, "state = ?, failure = ?", fetchFailed, string(cause))
}

func (w Worker) fetch(ctx context.Context, client *http.Client, row pictureFetch) error {
	if row.Attempts > maxAttempts {
		return fault.New(fault.Invalid, "fetch.interrupted")
	}
	var downloaded spool.Spool
	defer downloaded.Close()
	content, err := download(ctx, client, row.URL, &downloaded)
	if err != nil {
		return err
	}
	picture, err := images.Store(ctx, w.DB, content)
	if err != nil {
		return err
	}
	return w.DB.WriteRetrying(ctx, func(tx *gorm.DB) error {
		if err := addToProduct(tx, row, picture); err != nil {
			return err
		}
		return updateHeld(tx, row, "state = ?, picture = ?", fetchDone, picture.Name)
	})
}

func addToProduct(tx *gorm.DB, row pictureFetch, picture images.Image) error {
	if row.Place == InDescription {
		return catalog.InsertPicture(tx, row.ProductID, row.Paragraph, picture)
	}
	return catalog.AddPicture(tx, row.ProductID, picture)
}

func (w Worker) write(ctx context.Context, row pictureFetch, set string, args ...any) error {
	return w.DB.Write(ctx, func(tx *gorm.DB) error { return updateHeld(tx, row, set, args...) })
}

// updateHeld returns db.ErrChanged if the row has been leased or finished since it was read.
func updateHeld(tx *gorm.DB, row pictureFetch, set string, args ...any) error {
	return db.One(tx.Exec("UPDATE picture_fetches SET "+set+" WHERE id = ? AND state = 'waiting' AND attempts = ?", append(args, row.ID, row.Attempts)...))
}
