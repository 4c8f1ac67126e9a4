package admin

import (
	"github.com/gin-gonic/gin"

	"xiaopu/internal/ops/offsite"
	"xiaopu/internal/platform/i18n"
	"xiaopu/internal/platform/revision"
	"xiaopu/internal/service/connect"
	"xiaopu/web/view"
)

// offsiteStatus is how the copies that leave the machine stand.
type offsiteStatus struct {
	State offsite.State
	Age   i18n.Message
}

type offsitePage struct {
	offsiteStatus
	Typed    offsite.Bucket
	Revision revision.Revision
	AsksCode bool
	// Stopping shows the form that switches the copies off.
	Stopping bool
	// RecoveryKey is set only in the answer to the form that made it.
	RecoveryKey string
}

func (p *Pages) offsiteStatus(c *gin.Context) (offsiteStatus, error) {
	state, err := p.use.Connect.Offsite(c.Request.Context())
	return offsiteStatus{State: state, Age: state.Age(p.now())}, err
}

func (p *Pages) renderOffsite(c *gin.Context, page offsitePage) (err error) {
	if page.offsiteStatus, err = p.offsiteStatus(c); err != nil {
		return err
	}
	if page.Typed == (offsite.Bucket{}) {
		page.Typed = page.State.Bucket
	}
	page.Revision, page.AsksCode = revision.Of(page.State.Fact()), sessionOf(c).User.HasTOTP()
	return p.Page(c, "offsite", page)
}

func (p *Pages) showOffsite(c *gin.Context) error {
	return p.renderOffsite(c, offsitePage{Stopping: c.Query("step") == "off"})
}

func confirmation(c *gin.Context) connect.ConfirmCommand {
	return connect.ConfirmCommand{Submission: view.Submission(c), Session: sessionOf(c), Password: c.PostForm("current"), Code: c.PostForm("code")}
}

func (p *Pages) switchOffsiteOn(c *gin.Context) error {
	typed := offsite.Bucket{Endpoint: c.PostForm("endpoint"), Name: c.PostForm("bucket"), Region: c.PostForm("region"), KeyID: c.PostForm("key_id")}
	cmd := connect.OffsiteCommand{ConfirmCommand: confirmation(c), Bucket: typed}
	cmd.Bucket.Secret = c.PostForm("secret")
	key, err := p.use.Connect.SwitchOffsiteOn(c.Request.Context(), actor(c), cmd)
	if err != nil {
		return view.RefuseOn(c, func(c *gin.Context) error { return p.renderOffsite(c, offsitePage{Typed: typed}) }, err)
	}
	view.DropDraft(c) // A kept draft would send this form again, and be shown the same key.
	return p.renderOffsite(c, offsitePage{RecoveryKey: key})
}

func (p *Pages) switchOffsiteOff(c *gin.Context) error {
	if err := p.use.Connect.SwitchOffsiteOff(c.Request.Context(), actor(c), confirmation(c)); err != nil {
		return view.RefuseOn(c, func(c *gin.Context) error { return p.renderOffsite(c, offsitePage{Stopping: true}) }, err)
	}
	return p.Done(c, backupsPath, i18n.M("offsite.stopped"))
}
