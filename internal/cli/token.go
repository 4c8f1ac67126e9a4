package cli

import (
	"errors"
	"fmt"
	"time"

	"github.com/spf13/cobra"

	"xiaopu/internal/platform/db"
	"xiaopu/internal/platform/fault"
	"xiaopu/internal/platform/i18n"
	"xiaopu/internal/service/team"
	"xiaopu/internal/shop/apitokens"
	"xiaopu/internal/shop/staff"
	"xiaopu/models"
)

func (p *program) tokenCommand() *cobra.Command {
	return group("token", "Make, list and revoke API tokens", p.createTokenCommand(), p.listTokensCommand(), p.revokeTokenCommand())
}

func (p *program) createTokenCommand() *cobra.Command {
	var scopes []string
	cmd := &cobra.Command{
		Use:   "create NAME",
		Short: "Print a new API token",
		Long:  "Prints a new API token, alone on standard output. It cannot be shown again.\nIt has every scope unless --scope narrows it.",
		Args:  arguments(1, 1),
		RunE: func(cmd *cobra.Command, args []string) error {
			token := team.CreateTokenCommand{Name: args[0]}
			for _, scope := range scopes {
				token.Scopes = append(token.Scopes, apitokens.Scope(scope))
			}
			if !cmd.Flags().Changed("scope") { // An empty --scope, as from an unset variable, must not grant everything.
				token.Scopes = apitokens.Scopes
			}
			return p.withShop(cmd.Context(), create, func(d *db.DB) error {
				secret, err := newTeam(d).CreateToken(cmd.Context(), staff.Console(), token)
				if refusal := fault.As(err); refusal != nil && len(refusal.Fields) > 0 {
					return errors.New(refusal.Fields[0].Name + ": " + refusal.Fields[0].Message.In(i18n.English))
				}
				if err != nil {
					return err
				}
				_, err = fmt.Fprintln(p.Stdout, secret)
				return err
			})
		},
	}
	cmd.Flags().StringSliceVar(&scopes, "scope", nil, "allow only this `SCOPE`, which may be repeated: "+apitokens.Join(apitokens.Scopes))
	return cmd
}

func (p *program) listTokensCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "list",
		Short: "List the API tokens that work",
		Long:  "Prints a line for each API token that works: its name, when it was made and its scopes, with tabs between.",
		Args:  arguments(0, 0),
		RunE: func(cmd *cobra.Command, _ []string) error {
			return p.withShop(cmd.Context(), refuse, func(d *db.DB) error {
				tokens, err := newTeam(d).Tokens(cmd.Context())
				if err != nil {
					return err
				}
				for _, token := range tokens {
					fmt.Fprintf(p.Stdout, "%s\t%s\t%s\n", token.Name, token.CreatedAt.In(models.ChinaTime).Format(time.DateTime), apitokens.Join(token.Scopes))
				}
				return nil
			})
		},
	}
}

func (p *program) revokeTokenCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "revoke NAME",
		Short: "End an API token at once",
		Args:  arguments(1, 1),
		RunE: func(cmd *cobra.Command, args []string) error {
			return p.withShop(cmd.Context(), refuse, func(d *db.DB) error {
				name, err := newTeam(d).RevokeToken(cmd.Context(), staff.Console(), team.RevokeTokenCommand{Name: args[0]})
				if err != nil {
					return err
				}
				fmt.Fprintln(p.Stdout, "已撤销 Revoked:", name)
				return nil
			})
		},
	}
}
