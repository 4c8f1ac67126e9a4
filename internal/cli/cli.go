// Package cli is the xiaopu command. Each subcommand reads its flags, calls one
// thing and prints the result.
package cli

import (
	"context"
	"fmt"
	"io"
	"strings"

	"github.com/spf13/cobra"
)

// Process is what the operating system passes to a command.
type Process struct {
	Args           []string // Without the program's name.
	Environ        []string
	Stdin          io.Reader
	Stdout, Stderr io.Writer
	// Setenv changes the whole process's environment. It is nil where commands share a process.
	Setenv func(name, value string) error
}

// Run runs a command and returns its exit status. A failure ends with one line on Stderr.
func Run(ctx context.Context, p Process) int {
	return (&program{Process: p, serviceConfig: packagedConfig}).run(ctx)
}

// program is what the subcommands share.
type program struct {
	Process
	configPath    string
	serviceConfig string
	// becameService is whether root has given its rights up for the service's.
	becameService bool
}

func (p *program) run(ctx context.Context) int {
	root := p.rootCommand()
	root.SetArgs(append([]string{}, p.Args...)) // Given nil, cobra would read os.Args.
	root.SetOut(p.Stdout)
	root.SetErr(p.Stderr)
	if err := root.ExecuteContext(ctx); err != nil {
		fmt.Fprintln(p.Stderr, "xiaopu:", oneLine(inBothLanguages(p.adviseOnPermission(err)).Error()))
		return 1
	}
	return 0
}

func (p *program) rootCommand() *cobra.Command {
	root := &cobra.Command{
		Use:     "xiaopu",
		Short:   "小铺 Xiaopu: a mobile shop paid by Alipay or WeChat Pay",
		Long:    "小铺 Xiaopu: a mobile shop paid by Alipay or WeChat Pay.\nWith no command, it runs the shop.",
		Version: buildVersion(),
		Args:    noSubcommand,
		RunE:    p.serve,

		PersistentPreRunE: func(*cobra.Command, []string) (err error) {
			p.becameService, err = becomeServiceAccount(p.configPath)
			return err
		},

		SilenceErrors:              true,
		SilenceUsage:               true,
		SuggestionsMinimumDistance: 2,
		CompletionOptions:          cobra.CompletionOptions{DisableDefaultCmd: true},
	}
	root.SetVersionTemplate("xiaopu {{.Version}}\n")
	root.SetFlagErrorFunc(func(cmd *cobra.Command, err error) error { return usageError(cmd, err.Error()) })
	root.PersistentFlags().StringVar(&p.configPath, "config", "",
		"read the configuration from `FILE` (default: config.yaml, if the current folder has one)")
	root.AddCommand(
		p.serveCommand(),
		p.initCommand(),
		p.doctorCommand(),
		p.checkCommand(),
		p.reconcileCommand(),
		p.backupCommand(),
		p.restoreCommand(),
		p.passwordCommand(),
		p.tokenCommand(),
		p.versionCommand(),
		group("import", "Read a file into the shop", p.importProductsCommand(), p.importPicturesCommand(), p.importKeysCommand()),
		group("export", "Write a spreadsheet from the shop", p.exportProductsCommand(), p.exportOrdersCommand(), p.exportLinesCommand(), p.exportStatementCommand()),
	)
	return root
}

// oneLine flattens text, such as that of joined errors.
func oneLine(text string) string {
	return strings.Join(strings.FieldsFunc(text, func(r rune) bool { return r == '\n' || r == '\r' }), "; ")
}
