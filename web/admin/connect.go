package admin

import (
	"context"
	"fmt"
	"io"
	"net/url"
	"slices"
	"strconv"

	"github.com/gin-gonic/gin"

	"xiaopu/internal/books/accounts"
	"xiaopu/internal/platform/i18n"
	"xiaopu/internal/platform/revision"
	"xiaopu/internal/service/connect"
	"xiaopu/internal/shop/staff"
	"xiaopu/models"
	"xiaopu/payment"
	"xiaopu/web/view"
)

// maxKeyFilesBytes has room for a photo chosen by mistake, so that the rest of the form is still saved.
const maxKeyFilesBytes = 16 << 20

// preparations counts each interface's steps at its provider.
var preparations = map[models.Interface]int{models.OpenAPI: 4, models.WAP: 2, models.WeChat: 4}

func (p *Pages) connectRoutes(owner gin.IRoutes) {
	owner.GET("/payments", p.Handle(p.showAccounts))
	owner.POST("/payments", p.Handle(p.addAccount))
	owner.POST("/payments/:id/on", p.Handle(p.confirmAccount((*connect.Service).SwitchOn, "on")))
	owner.POST("/payments/:id/off", p.Handle(p.confirmAccount((*connect.Service).SwitchOff, "off")))
	owner.POST("/payments/:id/delete", p.Handle(p.confirmAccount((*connect.Service).Delete, "delete")))
}

type accountsPage struct {
	Shut       bool
	Configured []payment.Account
	Stored     []accountRow
	Interfaces []models.Interface
}

// accountRow is what may be shown of a stored account.
type accountRow struct {
	Number          int64
	Interface       models.Interface
	Merchant, State string
	Unconfirmed     bool
}

// accountPage is one step of an account's set-up: keys, on, off or delete. It holds no secret.
type accountPage struct {
	accountRow
	Step         string
	Revision     revision.Revision
	Connected    bool
	PublicKey    string
	Preparations []i18n.Message
	Fields       []credentialField
	Checks       *accountChecks
	// Overruled is whether the configuration has an account of the same provider.
	Overruled bool
	// Outdated is whether the form was refused whole, so that its secrets must be given again.
	Outdated bool
	AsksCode bool
}

type credentialField struct {
	accounts.Field
	// Message is the id of its label. That of its hint ends in ".hint".
	Message, Value string
	Kept, Fixed    bool
	// OpensRare marks the first of the rare fields, which come last and are folded away.
	OpensRare bool
}

func (p *Pages) rowOf(account accounts.Stored) accountRow {
	row := accountRow{Number: account.Number, Interface: account.Interface, Merchant: account.Merchant(), Unconfirmed: account.Unconfirmed()}
	offered := func(a payment.Account) bool { return a.Stored && a.ID == account.AccountID }
	switch {
	case !account.Connected():
		row.State = "unfinished"
	case account.Off:
		row.State = "off"
	case slices.ContainsFunc(p.use.Money.Accounts.Offered(), offered):
		row.State = "on"
	default:
		row.State = "standby"
	}
	return row
}

func (p *Pages) showAccounts(c *gin.Context) error {
	page := accountsPage{
		Shut: p.use.Connect.BaseURL == "", Configured: p.use.Connect.Configured,
		Interfaces: []models.Interface{models.OpenAPI, models.WeChat, models.WAP},
	}
	if number, err := strconv.ParseInt(c.Query("account"), 10, 64); err == nil && !page.Shut {
		return p.showAccount(c, number, c.DefaultQuery("step", "keys"), nil)
	}
	store, err := accounts.LoadStore(p.read(c))
	if err != nil {
		return err
	}
	for _, account := range store.Accounts {
		page.Stored = append(page.Stored, p.rowOf(account))
	}
	page.Interfaces = slices.DeleteFunc(page.Interfaces, func(iface models.Interface) bool { return store.Draft(iface) != nil })
	return p.Page(c, "accounts", page)
}

// showAccount shows a step. Typed is an outdated form's values, of which only those that are no secret come back.
func (p *Pages) showAccount(c *gin.Context, number int64, step string, typed accounts.Credentials) error {
	account, err := p.use.Connect.Find(c.Request.Context(), number)
	if err != nil {
		return err
	}
	page := accountPage{
		accountRow: p.rowOf(*account), Step: step, Revision: revision.Of(account.Fact()), Connected: account.Connected(),
		Fields: credentialFields(account, typed), Outdated: typed != nil, AsksCode: sessionOf(c).User.HasTOTP(),
		Overruled: slices.ContainsFunc(p.use.Connect.Configured, func(a payment.Account) bool {
			return a.Interface.Provider() == account.Interface.Provider()
		}),
	}
	switch {
	case step == "off", step == "delete":
		return p.Page(c, "account-confirm", page)
	case step == "on" && len(account.Unfinished()) == 0:
		page.Checks = newAccountChecks(p.use.Connect.Drivers.Check(c.Request.Context(), *account))
		return p.Page(c, "account-confirm", page)
	case account.Interface != models.WeChat:
		if page.PublicKey, err = account.Entered.PublicKey(); err != nil {
			return err
		}
	}
	address, err := url.Parse(p.use.Connect.BaseURL)
	if err != nil {
		return fmt.Errorf("read the shop's address: %w", err)
	}
	for i := range preparations[account.Interface] {
		id := "connect." + string(account.Interface) + ".how." + strconv.Itoa(i+1)
		page.Preparations = append(page.Preparations, i18n.M(id, "URL", p.use.Connect.BaseURL, "Domain", address.Hostname()))
	}
	return p.Page(c, "account", page)
}

func credentialFields(account *accounts.Stored, typed accounts.Credentials) (all []credentialField) {
	for i, field := range accounts.Fields(account.Interface) {
		shown := credentialField{
			Field: field, Message: fieldMessage(account, field), Fixed: field.Identity && account.Connected(),
		}
		switch {
		case field.Hidden():
			shown.Kept = account.Entered[field.Name] != ""
		case typed != nil && !shown.Fixed:
			shown.Value = typed[field.Name]
		default:
			shown.Value = account.Entered[field.Name]
		}
		shown.OpensRare = field.Rare && !all[i-1].Rare
		all = append(all, shown)
	}
	return all
}

func (p *Pages) addAccount(c *gin.Context) error {
	cmd := connect.AddCommand{Submission: view.Submission(c), Interface: models.Interface(c.PostForm("interface"))}
	number, err := p.use.Connect.Add(c.Request.Context(), actor(c), cmd)
	if err != nil {
		return view.RefuseOn(c, p.showAccounts, err)
	}
	return view.Redirect(c, connect.AdminPath(number))
}

func (p *Pages) enterCredentials(c *gin.Context) error {
	number, err := pathID(c)
	if err != nil {
		return err
	}
	account, err := p.use.Connect.Find(c.Request.Context(), number)
	if err != nil {
		return err
	}
	if ticked(c, "discard") {
		return p.discardCredentials(c, number)
	}
	cmd := connect.EnterCommand{Submission: view.Submission(c), Number: number, NewKeyPair: ticked(c, "new_key_pair")}
	if cmd.Typed, cmd.Files, err = readCredentials(c, account.Interface); err != nil {
		return err
	}
	if err := p.use.Connect.Enter(c.Request.Context(), actor(c), cmd); err != nil {
		if !revision.IsOutOfDate(err) {
			cmd.Typed = nil // What was well formed is stored, and the rest may be a secret in the wrong field.
		}
		return view.RefuseOn(c, func(c *gin.Context) error { return p.showAccount(c, number, "keys", cmd.Typed) }, err)
	}
	if cmd.NewKeyPair {
		return p.Done(c, connect.AdminPath(number), i18n.M("connect.new_key_pair.done"))
	}
	return view.Redirect(c, connect.AdminPath(number)+"&step=on")
}

func (p *Pages) discardCredentials(c *gin.Context, number int64) error {
	if err := p.use.Connect.Discard(c.Request.Context(), actor(c), connect.DiscardCommand{Submission: view.Submission(c), Number: number}); err != nil {
		return view.RefuseOn(c, func(c *gin.Context) error { return p.showAccount(c, number, "keys", nil) }, err)
	}
	return p.Done(c, connect.AdminPath(number), i18n.M("connect.discard.done"))
}

// readCredentials returns the form's values, and enough of each file to tell whether it is too large.
func readCredentials(c *gin.Context, iface models.Interface) (typed, files accounts.Credentials, err error) {
	typed, files = accounts.Credentials{}, accounts.Credentials{}
	for _, field := range accounts.Fields(iface) {
		typed[field.Name] = c.PostForm(field.Name)
		if uploads := view.Uploads(c, field.Name+"_file"); len(uploads) > 0 && field.Kind == accounts.KeyFile {
			content, err := io.ReadAll(io.LimitReader(uploads[0].Open(), accounts.MaxKeyBytes+1))
			if err != nil {
				return nil, nil, fmt.Errorf("read an uploaded key: %w", err)
			}
			files[field.Name] = string(content)
		}
	}
	return typed, files, nil
}

func (p *Pages) confirmAccount(run func(*connect.Service, context.Context, staff.Actor, connect.ConfirmCommand) error, step string) func(*gin.Context) error {
	return func(c *gin.Context) error {
		number, err := pathID(c)
		if err != nil {
			return err
		}
		cmd := confirmation(c)
		cmd.Number = number
		if err := run(p.use.Connect, c.Request.Context(), actor(c), cmd); err != nil {
			return view.RefuseOn(c, func(c *gin.Context) error { return p.showAccount(c, number, step, nil) }, err)
		}
		return p.Done(c, connect.Path, i18n.M("connect.done."+step))
	}
}
