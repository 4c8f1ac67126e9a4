// Package images turns the owner's photos into pictures that are safe and
// quick to show, and keeps them in the database under their content's hash.
package images

import (
	"fmt"
	"regexp"
	"strconv"
	"strings"
)

// Prefix is the path under which pictures are served.
const Prefix = "/images/"

// maxWidth is the widest that a picture is kept, and smallerWidths are its other sizes.
const maxWidth = 1280

var smallerWidths = []int{200, 400, 800}

// Image is a stored picture. Its name holds its size, so a page needs no query to show it.
type Image struct {
	// Name is like "<hash>-1280x960.jpg".
	Name          string
	Width, Height int
}

const nameSyntax = `[0-9a-f]{32}-(\d{1,5})x(\d{1,5})\.(?:jpg|png)`

var (
	namePattern = regexp.MustCompile(`^` + nameSyntax + `$`)
	nameInText  = regexp.MustCompile(nameSyntax)
)

// NamesIn returns the names of the pictures that a text shows or links to.
func NamesIn(text string) []string { return nameInText.FindAllString(text, -1) }

// Parse reads a picture's name, and reports whether it is one.
func Parse(name string) (Image, bool) {
	match := namePattern.FindStringSubmatch(name)
	if match == nil {
		return Image{}, false
	}
	width, _ := strconv.Atoi(match[1]) // The pattern allows only short numbers.
	height, _ := strconv.Atoi(match[2])
	return Image{Name: name, Width: width, Height: height}, true
}

// URL returns the address of the largest size.
func (i Image) URL() string { return Prefix + i.Name }

// URLFor returns the address of the smallest size that is at least this wide, or else of the largest.
func (i Image) URLFor(width int) string {
	for _, stored := range smallerWidths {
		if width <= stored && stored < i.Width {
			return Prefix + strconv.Itoa(stored) + "/" + i.Name
		}
	}
	return i.URL()
}

// Srcset returns every size, for the HTML attribute.
func (i Image) Srcset() string {
	var sizes []string
	for _, width := range i.widths() {
		sizes = append(sizes, fmt.Sprintf("%s %dw", i.URLFor(width), width))
	}
	return strings.Join(sizes, ", ")
}

// widths returns those that the picture is kept in, narrowest first. It is never enlarged.
func (i Image) widths() (widths []int) {
	for _, width := range smallerWidths {
		if width < i.Width {
			widths = append(widths, width)
		}
	}
	return append(widths, i.Width)
}

// paths returns the address of each size, narrowest first.
func (i Image) paths() (paths []string) {
	for _, width := range i.widths() {
		paths = append(paths, i.URLFor(width))
	}
	return paths
}
