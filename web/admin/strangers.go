package admin

import (
	"net/http"

	"github.com/gin-gonic/gin"

	"xiaopu/internal/platform/fault"
)

// maxLargeStrangerForms is how many large forms without a session are read at once.
const maxLargeStrangerForms = 8

// LimitStrangers returns a middleware for an /admin group that has not read the body. A form
// whose session has ended is read into memory, to be held through the sign-in, and so is
// anybody else's. Only a few of those may be above smallBytes at a time.
func (p *Pages) LimitStrangers(smallBytes int64) func(*gin.Context) error {
	reading := make(chan struct{}, maxLargeStrangerForms)
	return func(c *gin.Context) error {
		length := c.Request.ContentLength // Negative if it is not known.
		if c.Request.Method != http.MethodPost || (0 <= length && length <= smallBytes) {
			return nil
		}
		if err := p.loadSession(c); err != nil {
			return err
		}
		if SignedIn(c) {
			return nil
		}
		select {
		case reading <- struct{}{}:
			defer func() { <-reading }()
			c.Next()
			return nil
		default:
			return fault.New(fault.Throttled, "upload.signed_out_busy")
		}
	}
}
