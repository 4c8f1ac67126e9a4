package cli

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/signal"
	"path/filepath"
	"syscall"
	"time"

	"github.com/spf13/cobra"

	"xiaopu/internal/platform/backupdir"
	"xiaopu/internal/platform/config"
	"xiaopu/internal/platform/db"
	"xiaopu/internal/platform/i18n"
	"xiaopu/internal/shop/audit"
	"xiaopu/models"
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

const restoreWarning = `
注意：备份之后的订单、发货和退款记录都不在了。再次发货或退款之前，请先核对快递和支付宝里的记录。
备份漏掉的款项会在下次对账时列入“待处理”；使用 WAP 接口的店铺请上传这几天的账单。
员工账号和密码也回到了备份时的样子：请到“更多”里核对员工，删掉已经离开的人。
Warning: orders, shipments and refunds made after the backup are forgotten. Check with the carrier
and Alipay before you ship or refund again. The next bills bring up any money that the backup missed;
on the WAP interface, upload the bills of those days. Staff accounts and passwords are as they were
then too: remove again anybody who has left.
`

const restoredKeysWarning = `
备份里有 %[1]d 个未售出的卡密，其中有的可能在备份之后已经卖出。开店之前请先核对，删掉已经卖出的。
The backup holds %[1]d unsold keys, and some may have been sold since. Remove those before the shop opens.
`

func (p *program) restoreCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "restore FILE",
		Short: "Replace the shop's data with a backup",
		Long: "Verifies a backup and restores it into the configured database, SQLite or PostgreSQL. Stop the shop first.\n" +
			"For an encrypted off-site copy it asks for the recovery key, or reads it from standard input.\n" +
			"What it replaces is kept in the backups folder. Shipments and refunds made after the backup are forgotten.",
		Args: arguments(1, 1),
		RunE: func(cmd *cobra.Command, args []string) error {
			cfg, err := config.Load(p.configPath, p.Environ)
			if err != nil {
				return err
			}
			done, err := p.restore(cmd.Context(), cfg.Location(), args[0])
			if done.Kept != "" {
				fmt.Fprintln(p.Stdout, "原来的数据保存在 The earlier data is kept in:", done.Kept)
			}
			if err != nil {
				return err
			}
			fmt.Fprintln(p.Stdout, "已恢复到 Restored into:", databaseName(cfg))
			fmt.Fprintln(p.Stdout, "所有账号需重新登录。 Everybody must sign in again.")
			if err := writeReport(p.Stdout, done.Books); err != nil {
				return err
			}
			fmt.Fprint(p.Stdout, restoreWarning)
			warnOfRevokedTokens(p.Stdout, done.RevokedTokens)
			if done.FreeKeys > 0 {
				fmt.Fprintf(p.Stdout, restoredKeysWarning, done.FreeKeys)
			}
			return p.withShop(cmd.Context(), refuse, func(d *db.DB) error {
				return p.finishRestore(cmd.Context(), d, args[0])
			})
		},
	}
}

// finishRestore audits a restore, and makes room for another, since the replaced data has taken this one's.
func (p *program) finishRestore(ctx context.Context, d *db.DB, file string) error {
	removed, err := d.TrimBackups(ctx, time.Now(), filepath.Base(file))
	for _, old := range removed {
		fmt.Fprintln(p.Stdout, "为腾出空间，删除了旧备份 Removed an old backup to make room:", old.Name)
	}
	return errors.Join(err, audit.Record(ctx, d, models.AuditEntry{Action: "restore"}, time.Now()), p.warnOfShortage(ctx, d))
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

// databaseName names the database, so that a restore from the wrong folder shows. A URL could hold a password.
func databaseName(cfg config.Config) string {
	if cfg.Database != "" {
		return "PostgreSQL"
	}
	if dir, err := filepath.Abs(cfg.DataDir); err == nil {
		return dir
	}
	return cfg.DataDir
}
