package cli

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/signal"
	"syscall"

	"github.com/spf13/cobra"

	"xiaopu/internal/platform/backupdir"
	"xiaopu/internal/platform/db"
	"xiaopu/internal/platform/i18n"
)

func (p *program) backupCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "backup FILE",
		Short: "Write all that the shop stores to one file",
		Long: "Writes all that the shop stores, pictures included, to one file, while the shop sells.\n" +
			"It replaces an earlier backup of that name, and no other file. The config file and its keys are not in it.",
		Args: arguments(1, 1),
		RunE: func(cmd *cobra.Command, args []string) error {
			ctx, stop := signal.NotifyContext(cmd.Context(), os.Interrupt, syscall.SIGTERM)
			defer stop()
			return p.withShop(ctx, refuse, func(d *db.DB) error {
				if err := d.CopyTo(ctx, args[0]); err != nil {
					return fmt.Errorf("back up to %s: %w", args[0], err)
				}
				fmt.Fprintln(p.Stdout, "已备份到 Backed up to:", args[0])
				return p.warnOfShortage(ctx, d)
			})
		},
	}
}

func (p *program) warnOfShortage(ctx context.Context, d *db.DB) error {
	shortage, err := d.RoomShortage(ctx)
	if shortage != nil {
		fmt.Fprintln(p.Stderr, inBothLanguages(shortage))
	}
	return err
}

// inBothLanguages puts the Chinese before an error that is a shortage of room, which the owner must act on.
func inBothLanguages(err error) error {
	if shortage, short := errors.AsType[*backupdir.Shortage](err); short {
		return fmt.Errorf("%s %w", shortage.Message().In(i18n.Chinese), err)
	}
	return err
}
