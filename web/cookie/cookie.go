// Package cookie keeps short strings in signed cookies.
package cookie

import (
	"fmt"
	"net/http"
	"time"

	"github.com/gin-gonic/gin"
	"github.com/gorilla/securecookie"
	"github.com/gorilla/sessions"
)

// Year is how long a shopper's cookies are kept.
const Year = 365 * 24 * time.Hour

// Jar signs and verifies the shop's cookies.
type Jar struct {
	store  *sessions.CookieStore
	secret string
}

// NewJar makes a Jar. Secure must be set exactly when the shop is served over https.
func NewJar(secret []byte, secure bool) *Jar {
	codec := securecookie.New(secret, nil).MaxAge(int(Year.Seconds())).SetSerializer(oneString{})
	return &Jar{
		store: &sessions.CookieStore{
			Codecs: []securecookie.Codec{codec},
			// Lax, not Strict: the shopper comes back from Alipay by a link on another site.
			Options: &sessions.Options{Path: "/", HttpOnly: true, Secure: secure, SameSite: http.SameSiteLaxMode},
		},
		secret: string(secret),
	}
}

// known is the key under which a request keeps a cookie that it has read or set. The
// store's own registry would make a session for every cookie that is asked about, sent or not.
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
	if _, err := r.Cookie(name); err != nil {
		return ""
	}
	session, _ := j.store.New(r, name) // A cookie that does not verify yields an empty session.
	value, _ := session.Values[valueKey].(string)
	return value
}

// Set keeps a value for some time. An empty value removes the cookie.
func (j *Jar) Set(c *gin.Context, name, value string, keep time.Duration) error {
	return j.SetUnder(c, "/", name, value, keep)
}

// SetUnder is Set for a cookie that is sent only to a path and those below it.
func (j *Jar) SetUnder(c *gin.Context, path, name, value string, keep time.Duration) error {
	session, options := sessions.NewSession(j.store, name), *j.store.Options
	options.Path, options.MaxAge = path, int(keep.Seconds())
	if value == "" {
		options.MaxAge = -1
	}
	session.Options, session.Values[valueKey] = &options, value
	if err := session.Save(c.Request, c.Writer); err != nil {
		return fmt.Errorf("set the cookie %s: %w", name, err)
	}
	c.Set(known(name), value)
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
func (j *Jar) SetPlain(c *gin.Context, name, value string) {
	options := *j.store.Options
	options.MaxAge = int(Year.Seconds())
	http.SetCookie(c.Writer, sessions.NewCookie(name, value, &options))
}

const valueKey = "value"

// oneString stores a session's only value as it is. The default, gob, would
// double a cookie's size and compile a decoder for every request.
type oneString struct{}

func (oneString) Serialize(src any) ([]byte, error) {
	values, _ := src.(map[any]any)
	value, ok := values[valueKey].(string)
	if !ok {
		return nil, fmt.Errorf("cannot store %T in a cookie", src)
	}
	return []byte(value), nil
}

func (oneString) Deserialize(src []byte, dst any) error {
	values, ok := dst.(*map[any]any)
	if !ok {
		return fmt.Errorf("cannot read a cookie into %T", dst)
	}
	(*values)[valueKey] = string(src)
	return nil
}
