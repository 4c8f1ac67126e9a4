// Package address reads who gets a parcel and where, as people in China write it.
package address

import (
	"regexp"
	"strings"

	"golang.org/x/text/width"
)

var (
	// Phones put invisible direction marks around a number copied from the contacts.
	phoneSpacing = regexp.MustCompile(`[\s\p{Z}\p{Cf}\p{Pd}().]`)
	phoneNumber  = regexp.MustCompile(`^(?:\+86|0086|86)?(1[3-9]\d{9}|0[1-9]\d{8,10})(?:(?:转|[,#])(\d{1,6}))?$`)
)

// Phone cleans a mainland mobile or landline number, with an extension if it
// has one. It reports false for anything else.
func Phone(typed string) (string, bool) {
	parts := phoneNumber.FindStringSubmatch(phoneSpacing.ReplaceAllString(width.Fold.String(typed), ""))
	if parts == nil {
		return "", false
	}
	return strings.TrimSuffix(parts[1]+"转"+parts[2], "转"), true
}
