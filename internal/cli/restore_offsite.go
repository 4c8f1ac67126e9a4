package cli

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"
	"strings"
	"syscall"
	"time"

	"golang.org/x/term"

	"xiaopu/internal/ops/backup"
	"xiaopu/internal/ops/offsite"
	"xiaopu/internal/platform/db"
)

// maxKeyInput is the most of standard input that is read for a key.
const maxKeyInput = 4 << 10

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
