package cli

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"
	"path/filepath"
	"strings"
	"syscall"
	"time"

	"github.com/spf13/cobra"
	"golang.org/x/term"

	"xiaopu/internal/ops/backup"
	"xiaopu/internal/ops/offsite"
	"xiaopu/internal/platform/config"
	"xiaopu/internal/platform/db"
	"xiaopu/internal/shop/audit"
	"xiaopu/models"
)

// maxKeyInput is the most of standard input that is read for a key.
const maxKeyInput = 4 << 10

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

//nolint:gosec // A message, not a token.
const restoredTokensWarning = `
备份里的 API 令牌已全部撤销，因为其中有的可能在备份之后撤销过。还要用的请重新创建：%[1]s
The backup's API tokens are revoked, since some may have been revoked after it. Make again those that you need: %[1]s
`

func warnOfRevokedTokens(out io.Writer, names []string) {
	if len(names) > 0 {
		fmt.Fprintf(out, restoredTokensWarning, strings.Join(names, ", "))
	}
}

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

// restore restores a backup, or an off-site copy of one.
func (p *program) restore(ctx context.Context, at db.Location, file string) (backup.Restored, error) {
	from := db.Source{Path: file}
	if offsite.IsEncrypted(file) { // Asked before signals are caught, so that Ctrl-C ends the prompt.
		key, err := p.readRecoveryKey()
		if err != nil {
			return backup.Restored{}, err
		}
		if from, err = offsite.Source(file, key); err != nil {
			return backup.Restored{}, err
		}
	}
	ctx, stop := signal.NotifyContext(ctx, os.Interrupt, syscall.SIGTERM)
	defer stop()
	return backup.Restore(ctx, at, from, time.Now())
}

// readRecoveryKey asks on the terminal or reads standard input. An argument would show in ps.
func (p *program) readRecoveryKey() (string, error) {
	var typed []byte
	var err error
	if file, ok := p.Stdin.(*os.File); ok && term.IsTerminal(int(file.Fd())) {
		fmt.Fprint(p.Stderr, "恢复密钥（粘贴后回车，不会显示） Recovery key: ")
		typed, err = term.ReadPassword(int(file.Fd()))
		fmt.Fprintln(p.Stderr)
	} else {
		typed, err = io.ReadAll(io.LimitReader(p.Stdin, maxKeyInput))
	}
	if err != nil {
		return "", fmt.Errorf("read the recovery key: %w", err)
	}
	key := strings.TrimSpace(strings.TrimPrefix(string(typed), "\ufeff"))
	if key == "" {
		return "", errors.New("this copy is encrypted: type its recovery key on a terminal, or send it to standard input")
	}
	return key, nil
}
