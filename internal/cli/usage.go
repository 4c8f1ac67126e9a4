package cli

import (
	"fmt"
	"strings"

	"github.com/spf13/cobra"
)

// group is a command that only holds others. Left to cobra, an unknown or missing
// subcommand would print the help and succeed, and a script would carry on.
func group(name, short string, subcommands ...*cobra.Command) *cobra.Command {
	names := make([]string, len(subcommands))
	for i, sub := range subcommands {
		names[i] = sub.Name()
	}
	cmd := &cobra.Command{
		Use:   name,
		Short: short,
		Args:  noSubcommand,
		RunE: func(cmd *cobra.Command, _ []string) error {
			return usageError(cmd, fmt.Sprintf("say what to %s: %s", name, strings.Join(names, " or ")))
		},
		SuggestionsMinimumDistance: 2,
	}
	cmd.AddCommand(subcommands...)
	return cmd
}

// noSubcommand refuses a word that named none of a command's subcommands.
func noSubcommand(cmd *cobra.Command, args []string) error {
	if len(args) == 0 {
		return nil
	}
	problem := fmt.Sprintf("unknown command %q", args[0])
	if similar := cmd.SuggestionsFor(args[0]); len(similar) > 0 {
		problem += fmt.Sprintf(", perhaps %q", similar[0])
	}
	return usageError(cmd, problem)
}

// arguments accepts from least to most arguments. It quotes none, since one too
// many after "password" is likely to be the password.
func arguments(least, most int) cobra.PositionalArgs {
	return func(cmd *cobra.Command, args []string) error {
		switch {
		case len(args) < least:
			return usageError(cmd, "an argument is missing: the form is "+cmd.UseLine())
		case len(args) > most:
			return usageError(cmd, "too many arguments: the form is "+cmd.UseLine())
		}
		return nil
	}
}

func usageError(cmd *cobra.Command, problem string) error {
	return fmt.Errorf("%s (see %s --help)", problem, cmd.CommandPath())
}
