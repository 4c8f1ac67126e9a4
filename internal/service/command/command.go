// Package command runs every use case the same way: it checks the role, answers
// a repeated form with the first answer, owns the transaction, and writes the
// audit row inside it.
package command

import (
	"context"
	"time"

	"golang.org/x/sync/singleflight"
	"gorm.io/gorm"

	"xiaopu/internal/platform/db"
	"xiaopu/internal/platform/fault"
	"xiaopu/internal/platform/revision"
	"xiaopu/internal/shop/audit"
	"xiaopu/internal/shop/staff"
	"xiaopu/models"
)

// Submission is what a command knows of the page that sent it. Every command
// embeds one. A script's is zero, unless it sends a key: it acts on the present state, each time.
type Submission struct {
	// Key is the same only for the same fields sent from the same showing of a page.
	Key string
	// Digest is set when a script chose the Key. It sums up the request, and the same Key with another is refused.
	Digest string
	// Revision is what that page showed.
	Revision revision.Revision
}

// Access says who may run a use case.
type Access int

// The levels of access. The zero value is the narrowest.
const (
	Owner  Access = iota
	Staff         // An owner or a clerk.
	Books         // An owner or an accountant.
	Member        // Anybody who is signed in.
	Anyone        // A shopper too, whose token or cart is checked by the use case.
)

// Check returns a Denied fault unless the actor has the access.
func (a Access) Check(by staff.Actor) error {
	switch {
	case a == Anyone, by.Role == models.RoleOwner:
		return nil
	case by.Role == models.RoleClerk && (a == Staff || a == Member):
		return nil
	case by.Role == models.RoleAccountant && (a == Books || a == Member):
		return nil
	case by.Role == models.RoleAccountant:
		return fault.New(fault.Denied, "staff.read_only")
	default:
		return fault.New(fault.Denied, "staff.owner_only")
	}
}

// Request is one run of a use case.
type Request struct {
	By     staff.Actor
	Access Access
	Submission
	// Action names the audit row's message, less its prefix "audit.". It is empty
	// for a shopper's command, which the order's timeline records instead.
	Action string
	// Prepare, if set, does slow work before the transaction, such as hashing a
	// password or calling a gateway. It is skipped for a repeat.
	Prepare func(context.Context) error
	// RetryOn lists errors that mean that another instance got there first.
	RetryOn []error
}

// Tx is a use case's transaction.
type Tx struct {
	*gorm.DB
	Now time.Time
	// Audit is the row that is written if the use case succeeds. The use case adds its subject.
	Audit models.AuditEntry
}

// SkipAudit is for a use case that finds nothing to change.
func (tx *Tx) SkipAudit() { tx.Audit.Action = "" }

// AuditOrder makes an order the subject of the audit row.
func (tx *Tx) AuditOrder(order *models.Order) {
	tx.Audit.Subject, tx.Audit.Path = order.Number, "/admin/orders/"+order.Number
}

// Runner runs use cases on one database.
type Runner struct {
	DB  *db.DB
	Now func() time.Time

	// running lets a second tap wait for the first, so that Prepare runs once.
	// Between instances only the transaction is held to once, by its receipt.
	running singleflight.Group
}

// Do is Run for a use case whose only answer is that it was done.
func (r *Runner) Do(ctx context.Context, req Request, apply func(*Tx) error) error {
	_, err := Run(ctx, r, req, func(tx *Tx) (struct{}, error) { return struct{}{}, apply(tx) })
	return err
}

// Run carries out a use case, or returns the answer that it gave to the same
// submission before. The answer is stored as JSON, so it needs exported fields.
// Apply locks its rows and then checks the revision. It may run again after a
// deadlock, so it must leave nothing behind outside the transaction.
func Run[Answer any](ctx context.Context, r *Runner, req Request, apply func(*Tx) (Answer, error)) (Answer, error) {
	if err := req.Access.Check(req.By); err != nil {
		var none Answer
		return none, err
	}
	ctx = context.WithoutCancel(ctx) // A second tap drops the first request, which must still finish.
	receipt := receiptFor(req)
	if req.Key == "" {
		return runOnce(ctx, r, req, receipt, apply)
	}
	shared, err, _ := r.running.Do(receipt.id+req.Digest, func() (any, error) { return runOnce(ctx, r, req, receipt, apply) })
	answer, _ := shared.(Answer)
	return answer, err
}

func runOnce[Answer any](ctx context.Context, r *Runner, req Request, receipt receipt, apply func(*Tx) (Answer, error)) (Answer, error) {
	var answer, none Answer
	if req.Prepare != nil {
		repeated, err := prepare(ctx, r.DB, req, receipt, &answer)
		if err != nil {
			return none, err
		}
		if repeated {
			return answer, nil
		}
	}
	err := r.DB.WriteRetrying(ctx, func(conn *gorm.DB) error {
		repeated, err := receipt.lockAndLoad(conn, &answer)
		if err != nil {
			return err
		}
		if repeated {
			return nil
		}
		tx := &Tx{DB: conn, Now: r.Now().UTC(), Audit: models.AuditEntry{UserName: req.By.Name, Address: req.By.Address, Action: req.Action}}
		if answer, err = apply(tx); err != nil {
			return err
		}
		if tx.Audit.Action != "" {
			if err := audit.Write(conn, tx.Audit, tx.Now); err != nil {
				return err
			}
		}
		return receipt.store(conn, answer, tx.Now)
	}, req.RetryOn...)
	if err != nil {
		return none, err
	}
	return answer, nil
}

// prepare runs a request's Prepare, unless the submission has been answered.
func prepare(ctx context.Context, d *db.DB, req Request, receipt receipt, answer any) (repeated bool, err error) {
	if repeated, err = receipt.load(d.Read(ctx), answer); err != nil {
		return false, err
	}
	if repeated {
		return true, nil
	}
	refusal := req.Prepare(ctx)
	if refusal == nil {
		return false, nil
	}
	// The first tap may have finished meanwhile, and so caused the refusal.
	if repeated, err = receipt.load(d.Read(ctx), answer); err != nil {
		return false, err
	}
	if repeated {
		return true, nil
	}
	return false, refusal
}
