package cli

import (
	"context"
	"errors"
	"fmt"
	"log/slog"
	"os"

	"github.com/spf13/cobra"

	"xiaopu/internal/app"
	"xiaopu/internal/books/bills"
	"xiaopu/internal/platform/config"
	"xiaopu/internal/platform/db"
	"xiaopu/internal/platform/fault"
	"xiaopu/internal/platform/i18n"
	"xiaopu/internal/service/money"
	"xiaopu/internal/shop/staff"
	"xiaopu/models"
	"xiaopu/payment"
)

func (p *program) reconcileCommand() *cobra.Command {
	var billPath string
	cmd := &cobra.Command{
		Use:   "reconcile",
		Short: "Ask the gateways about whatever is unsettled, or match a bill",
		Long: "Asks the gateways about every unsettled payment and refund, and fetches the bills that are due.\n" +
			"A call that gets no answer is reported, and is no failure: it will be made again.",
		Args: arguments(0, 0),
		RunE: func(cmd *cobra.Command, _ []string) error {
			ctx := cmd.Context()
			return p.withParts(ctx, func(shop *app.Parts) error {
				if cmd.Flags().Changed("bill") {
					return p.matchBill(ctx, shop.Money, billPath)
				}
				return errors.Join(p.settle(ctx, shop), p.fetchBills(ctx, shop.Bills))
			})
		},
	}
	cmd.Flags().StringVar(&billPath, "bill", "", "match the bill in `FILE`, zipped or not, instead")
	return cmd
}

// withParts runs fn on the configured shop, whether or not its server runs.
func (p *program) withParts(ctx context.Context, fn func(*app.Parts) error) error {
	cfg, err := config.Load(p.configPath, p.Environ)
	if err != nil {
		return err
	}
	return p.withShop(ctx, refuse, func(d *db.DB) error {
		shop, err := app.OpenParts(ctx, cfg, d, app.Options{Log: slog.New(slog.NewTextHandler(p.Stderr, nil))})
		if err != nil {
			return err
		}
		return fn(shop)
	})
}

func (p *program) say(messages ...i18n.Message) {
	for _, lang := range i18n.Languages {
		for _, message := range messages {
			fmt.Fprintln(p.Stdout, message.In(lang))
		}
	}
}

func (p *program) matchBill(ctx context.Context, useCases *money.Service, path string) error {
	file, err := os.Open(path) //nolint:gosec // The owner names the file.
	if err != nil {
		return fmt.Errorf("open the bill: %w", err)
	}
	defer file.Close()
	summary, err := useCases.UploadBill(ctx, staff.Console(), money.UploadBillCommand{File: file})
	if refusal := fault.As(err); refusal != nil {
		return fmt.Errorf("%s: %s %w", path, refusal.Message.In(i18n.Chinese), err)
	} else if err != nil {
		return err
	}
	p.say(summary.Messages()...)
	return nil
}

func (p *program) settle(ctx context.Context, shop *app.Parts) error {
	tally, err := shop.Reconciler.Everything(ctx)
	p.say(i18n.M("bills.reconciled", "Payments", tally.Payments, "Refunds", tally.Refunds))
	var failures []error
	for _, err := range unjoin(err) {
		switch cause, _ := errors.AsType[payment.Cause](err); cause {
		case payment.CauseUnreachable, payment.CauseBadReply, payment.CauseAlipayFault:
			fmt.Fprintln(p.Stdout, "没有答复，稍后再问 No answer, to be asked again:", oneLine(err.Error()))
		default:
			failures = append(failures, err)
		}
	}
	return errors.Join(failures...)
}

// unjoin undoes errors.Join.
func unjoin(err error) (parts []error) {
	if err == nil {
		return nil
	}
	joined, ok := err.(interface{ Unwrap() []error })
	if !ok {
		return []error{err}
	}
	for _, part := range joined.Unwrap() {
		parts = append(parts, unjoin(part)...)
	}
	return parts
}

func (p *program) fetchBills(ctx context.Context, matcher *bills.Service) error {
	fetched, err := matcher.FetchAll(ctx)
	if fetched.Matched > 0 {
		p.say(i18n.M("bills.fetched", "Days", fetched.Matched))
	}
	for _, job := range fetched.Failed {
		if job.Failure == models.BillUnreadable {
			err = errors.Join(err, fmt.Errorf("the bill of %s cannot be read: %s: %s", job.Day, job.Interface, job.FailureDetail))
		} else {
			fmt.Fprintf(p.Stdout, "未取到账单，稍后再取 No bill for %s yet, to be asked again: %s: %s\n", job.Day, job.Interface, oneLine(job.FailureDetail))
		}
	}
	return err
}
