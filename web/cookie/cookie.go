// Package cookie keeps short strings in signed cookies.
package cookie

import (
	"crypto/cipher"
	"fmt"
	"net/http"
	"sync"
	"time"

	"github.com/gin-gonic/gin"
	"github.com/gorilla/securecookie"
)

// Year is how long a shopper's cookies are kept.
const Year = 365 * 24 * time.Hour

// Jar signs and verifies the shop's cookies.
type Jar struct {
	codec  *securecookie.SecureCookie
	secure bool
	cipher func() (cipher.AEAD, error)
}

// NewJar makes a Jar. Secure must be set exactly when the shop is served over https.
func NewJar(secret []byte, secure bool) *Jar {
	return &Jar{
		codec:  securecookie.New(secret, nil).MaxAge(int(Year.Seconds())).SetSerializer(securecookie.NopEncoder{}),
		secure: secure,
		cipher: sync.OnceValues(func() (cipher.AEAD, error) { return newCipher(secret) }),
	}
}

// known is the key under which a request keeps a cookie that it has read or set.
type known string

// Get returns a cookie's value as this request last set it or else as it came.
// One that is missing or does not verify is empty.
func (j *Jar) Get(c *gin.Context, name string) string {
	kept, _ := c.Get(known(name))
	value, ok := kept.(string)
	if ok {
		return value
	}
	if value = j.Peek(c.Request, name); value != "" {
		c.Set(known(name), value)
	}
	return value
}

// Peek returns a cookie's value as it came, for a request that has not reached the router.
func (j *Jar) Peek(r *http.Request, name string) string {
	sent, err := r.Cookie(name)
	if err != nil {
		return ""
	}
	var value []byte
	if err := j.codec.Decode(name, sent.Value, &value); err != nil {
		return ""
	}
	return string(value)
}

// Set keeps a value for some time. An empty value removes the cookie.
func (j *Jar) Set(c *gin.Context, name, value string, keep time.Duration) error {
	return j.SetUnder(c, "/", name, value, keep)
}

// SetUnder is Set for a cookie that is sent only to a path and those below it.
func (j *Jar) SetUnder(c *gin.Context, path, name, value string, keep time.Duration) error {
	signed, err := j.codec.Encode(name, []byte(value))
	if err != nil {
		return fmt.Errorf("set the cookie %s: %w", name, err)
	}
	if value == "" {
		keep = -time.Second
	}
	c.Set(known(name), value)
	j.send(c, path, name, signed, keep)
	return nil
}

// Delete removes a cookie that was set under a path, if the browser sent it.
func (j *Jar) Delete(c *gin.Context, path, name string) error {
	if len(c.Request.CookiesNamed(name)) == 0 {
		return nil
	}
	return j.SetUnder(c, path, name, "", 0)
}

// SetPlain keeps an unsigned preference for a year.
func (j *Jar) SetPlain(c *gin.Context, name, value string) { j.send(c, "/", name, value, Year) }

// send sets a cookie. A keep of zero lasts until the browser closes, and a negative one removes the cookie.
func (j *Jar) send(c *gin.Context, path, name, value string, keep time.Duration) {
	cookie := &http.Cookie{ //nolint:gosec // It is Secure whenever the shop is served over https.
		Name: name, Value: value, Path: path, MaxAge: int(keep.Seconds()), HttpOnly: true, Secure: j.secure,
		SameSite: http.SameSiteLaxMode, // Not Strict: the shopper comes back from Alipay by a link on another site.
	}
	if cookie.MaxAge > 0 {
		cookie.Expires = time.Now().Add(keep)
	} else if cookie.MaxAge < 0 {
		cookie.Expires = time.Unix(1, 0)
	}
	http.SetCookie(c.Writer, cookie)
}
