package catalog

import (
	"regexp"
	"slices"
	"strings"

	"gorm.io/gorm"

	"xiaopu/internal/shop/images"
)

const paragraphBreak = "\n\n"

var (
	remotePicture    = regexp.MustCompile(`!\[[^\]\n]*\]\(((?i:https?:)?//[^\s)]+)[^)\n]*\)`)
	pictureParagraph = regexp.MustCompile(`^\s*!\[[^\]\n]*\]\([^)\n]*\)\s*$`)
)

// RemotePicture is a picture on another host that stood in a description.
type RemotePicture struct {
	URL string
	// Paragraph is how many paragraphs of text stood before it.
	Paragraph int
}

// CutRemotePictures returns a description without its pictures on other hosts, and where they stood.
func CutRemotePictures(description string) (string, []RemotePicture) {
	var kept []string
	var pictures []RemotePicture
	paragraphs, from := 0, 0
	keep := func(part string) {
		if part = strings.TrimSpace(part); part == "" {
			return
		}
		kept = append(kept, part)
		paragraphs += len(slices.DeleteFunc(strings.Split(part, paragraphBreak), pictureParagraph.MatchString))
	}
	for _, at := range remotePicture.FindAllStringSubmatchIndex(description, -1) {
		keep(description[from:at[0]])
		pictures, from = append(pictures, RemotePicture{URL: description[at[2]:at[3]], Paragraph: paragraphs}), at[1]
	}
	if len(pictures) == 0 {
		return description, nil
	}
	keep(description[from:])
	return strings.Join(kept, paragraphBreak), pictures
}

// WithPicture returns a description with a picture after so many paragraphs of
// text, and after the pictures that stand there. It adds no picture twice.
func WithPicture(description string, paragraph int, picture images.Image) string {
	if description == "" {
		return pictureSource(picture)
	}
	if strings.Contains(description, picture.URL()) {
		return description
	}
	parts, at := strings.Split(description, paragraphBreak), 0
	for ; at < len(parts); at++ {
		if pictureParagraph.MatchString(parts[at]) {
			continue
		}
		if paragraph == 0 {
			break
		}
		paragraph--
	}
	return strings.Join(slices.Insert(parts, at, pictureSource(picture)), paragraphBreak)
}

// InsertPicture puts a stored picture into a product's description as WithPicture does.
func InsertPicture(tx *gorm.DB, productID int64, paragraph int, picture images.Image) error {
	product, err := Lock(tx, productID)
	if err != nil {
		return err
	}
	return setDescription(tx, productID, WithPicture(product.Description, paragraph, picture))
}
