package cli

import (
	"errors"
	"os"
	"time"

	"github.com/spf13/cobra"

	"xiaopu/internal/platform/db"
	"xiaopu/internal/platform/fault"
	"xiaopu/internal/platform/i18n"
	"xiaopu/internal/service/command"
	"xiaopu/internal/service/products"
	"xiaopu/internal/shop/staff"
)

func (p *program) importKeysCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "keys SKU FILE",
		Short: "Add keys for a variant to deliver, one a line",
		Long: "Adds the keys in a text file, one a line, and makes the variant one that delivers keys.\n" +
			"Its stock is then the number of free keys. A key that the shop already has is skipped and counted.",
		Args: arguments(2, 2),
		RunE: func(cmd *cobra.Command, args []string) error {
			file, err := os.Open(args[1])
			if err != nil {
				return err
			}
			defer file.Close()
			return p.withShop(cmd.Context(), refuse, func(d *db.DB) error {
				service := products.Service{Commands: &command.Runner{DB: d, Now: time.Now}}
				added, err := service.ImportKeys(cmd.Context(), staff.Console(), args[0], file)
				if refusal := fault.As(err); refusal != nil && len(refusal.Fields) > 0 {
					return errors.New(file.Name() + ": " + refusal.Fields[0].Message.In(i18n.English))
				}
				if err != nil {
					return err
				}
				p.say(added.Message())
				return nil
			})
		},
	}
}
