package cli

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io/fs"
	"slices"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"xiaopu/internal/app"
	"xiaopu/internal/ops/doctor"
	"xiaopu/internal/platform/config"
	"xiaopu/internal/platform/db"
	"xiaopu/internal/platform/i18n"
)

const doctorTimeout = 30 * time.Second

func (p *program) doctorCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "doctor",
		Short: "Check the payment set-up, and say how to mend it",
		Long: "Checks the keys, the gateway, base_url, the clock, certificates, the disk and backups.\n" +
			"It makes no trade and moves no money. It exits with status 1 on a failure.",
		Args: arguments(0, 0),
		RunE: func(cmd *cobra.Command, _ []string) error {
			ctx, cancel := context.WithTimeout(cmd.Context(), doctorTimeout)
			defer cancel()
			report, err := p.runDoctor(ctx)
			if report == nil {
				return err
			}
			p.printResults(report)
			p.remindOfService()
			if failures := report.Count(doctor.Failure); failures > 0 {
				return errors.Join(fmt.Errorf("the set-up needs mending (failed checks: %d)", failures), err)
			}
			return err
		},
	}
}

// runDoctor runs the checks. It makes no data folder: the shop may be going to run as another user.
func (p *program) runDoctor(ctx context.Context) (doctor.Report, error) {
	cfg, err := config.Load(p.configPath, p.Environ)
	if errors.Is(err, fs.ErrPermission) { // The file may be sound.
		return nil, err
	} else if err != nil {
		return doctor.BadConfig(err), err
	}
	if neverStarted(cfg) {
		return app.NewDoctor(cfg, nil, app.Options{}).Run(ctx)
	}
	opening, cancel := context.WithTimeout(ctx, doctorTimeout/2)
	defer cancel()
	d, openErr := db.Open(opening, cfg.Location())
	report, err := app.NewDoctor(cfg, d, app.Options{}).Run(ctx)
	if openErr != nil {
		return append(report, doctor.BadDatabase(openErr)), err
	}
	return report, errors.Join(err, d.Close())
}

var statusMarks = map[doctor.Status]string{doctor.Pass: "✓", doctor.Warning: "!", doctor.Failure: "✗"}

// printResults puts the failures last, where a terminal leaves them in view.
func (p *program) printResults(report doctor.Report) {
	languages := i18n.Languages
	// Servers in China are often set to English, so only a Chinese locale tells who is reading.
	if strings.HasPrefix(cmp.Or(p.getenv("LC_ALL"), p.getenv("LANG")), "zh") {
		languages = []i18n.Language{i18n.Chinese}
	}
	printMessage := func(indent string, message i18n.Message) {
		for _, lang := range languages {
			fmt.Fprintln(p.Stdout, indent+message.In(lang))
		}
	}
	for _, result := range slices.Concat(report.With(doctor.Pass), report.With(doctor.Warning), report.With(doctor.Failure)) {
		heading := []string{statusMarks[result.Status]}
		for _, lang := range languages {
			heading = append(heading, result.Status.Label().In(lang))
		}
		subject := result.Key
		if result.Field != nil {
			subject = i18n.M("doctor.field", "Name", result.Field.Label).In(languages[0])
		}
		fmt.Fprintln(p.Stdout, strings.TrimSpace(strings.Join(heading, " ")+"  "+subject))
		printMessage("    ", result.Finding)
		if result.Status != doctor.Pass {
			printMessage("    → ", result.Remedy())
		}
		if result.Detail != "" {
			fmt.Fprintf(p.Stdout, "    (%s)\n", oneLine(result.Detail))
		}
	}
	fmt.Fprintln(p.Stdout)
	printMessage("", report.Summary())
}
