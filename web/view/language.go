package view

import (
	"slices"

	"github.com/gin-gonic/gin"

	"xiaopu/internal/i18n"
)

// languageCookie is unsigned, so that the test cashier can follow it too.
const languageCookie = "lang"

// Language is the one that the visitor chose, or else her browser's.
func Language(c *gin.Context) i18n.Language {
	if chosen, err := c.Cookie(languageCookie); err == nil && slices.Contains(i18n.Languages, i18n.Language(chosen)) {
		return i18n.Language(chosen)
	}
	return i18n.Match(c.GetHeader("Accept-Language"))
}

// SwitchLanguage remembers the language in the path and goes back to the page in "next".
func (s Site) SwitchLanguage(c *gin.Context) error {
	s.Cookies.SetPlain(c, languageCookie, string(i18n.Match(c.Param("lang"))))
	return Redirect(c, LocalPath(c.Query("next"), "/"))
}
