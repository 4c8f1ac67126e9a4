package cli

import (
	"context"
	"errors"
	"fmt"
	"log/slog"
	"os"
	"os/signal"
	"slices"
	"strings"
	"syscall"

	"github.com/spf13/cobra"

	"xiaopu/internal/app"
	"xiaopu/internal/platform/config"
	"xiaopu/internal/shop/staff"
)

func (p *program) serveCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "serve",
		Short: "Run the shop",
		Long: "Runs the shop until it is interrupted. The first start creates the user admin, with the\n" +
			"password in " + config.AdminPasswordVariable + " or else a random one that is printed once.",
		Args: arguments(0, 0),
		RunE: p.serve,
	}
}

func (p *program) serve(cmd *cobra.Command, _ []string) error {
	cfg, err := config.Load(p.configPath, p.Environ)
	if err != nil {
		return err
	}
	ctx, stop := signal.NotifyContext(cmd.Context(), os.Interrupt, syscall.SIGTERM)
	defer stop()
	context.AfterFunc(ctx, stop) // A second signal ends the program at once.

	shop, err := app.New(ctx, cfg, app.Options{
		Log:           slog.New(slog.NewTextHandler(p.Stderr, nil)),
		AdminPassword: p.getenv(config.AdminPasswordVariable),
	})
	if err != nil {
		return err
	}
	if err := p.keepTempFilesIn(cfg.DataDir); err != nil {
		fmt.Fprintf(p.Stderr, "xiaopu: temporary files stay in %s: %v\n", os.TempDir(), err)
	}
	p.printBanner(shop)
	return errors.Join(shop.Run(ctx), shop.Close())
}

func (p *program) getenv(name string) string {
	for _, entry := range slices.Backward(p.Environ) {
		if value, ok := strings.CutPrefix(entry, name+"="); ok {
			return value
		}
	}
	return ""
}

func (p *program) printBanner(shop *app.App) {
	address := strings.TrimSuffix(shop.URL(), "/")
	lines := []string{"小铺已启动。 Xiaopu is running.", "", "  店铺 Shop:  " + address}
	for _, url := range shop.LANURLs() {
		lines = append(lines, "  手机 Phone: "+url)
	}
	lines = append(lines, "  后台 Admin: "+address+"/admin", "")
	if shop.Cashier() != nil {
		lines = append(lines, "测试模式：不会产生真实付款。 Test mode: no real money moves.", "")
	}
	if password := shop.FirstPassword(); password != "" {
		lines = append(lines,
			"请记下密码，它只显示这一次。 Note the password: it is shown only once.",
			"  用户 User:     "+staff.AdminName,
			"  密码 Password: "+password, "")
	}
	reset, stop := p.resetCommand(), "Ctrl+C"
	if p.forService() { // The owner reads this in the journal.
		reset, stop = "sudo "+reset, "sudo systemctl stop xiaopu"
	}
	lines = append(lines, "重设密码 To reset the password: "+reset, "停止 To stop: "+stop)
	fmt.Fprintln(p.Stdout, strings.Join(lines, "\n"))
}

// resetCommand names the config file, or the command would reach another shop.
func (p *program) resetCommand() string {
	args := "password"
	if strings.Contains(p.configPath, " ") {
		args += ` --config "` + p.configPath + `"`
	} else if p.configPath != "" {
		args += " --config " + p.configPath
	}
	// Whoever started the shop with "go run" has no xiaopu command yet.
	if path, err := os.Executable(); err == nil && strings.Contains(path, "go-build") {
		return fmt.Sprintf("xiaopu %[1]s  (或 or: go run . %[1]s)", args)
	}
	return "xiaopu " + args
}
