// Package templates embeds the pages.
//
// Each folder but shared is an area. Its layout.html frames every other file
// in it, except those that start with "_", which hold parts that pages share.
package templates

import "embed"

// Files holds every template.
//
//go:embed */*.html
var Files embed.FS
