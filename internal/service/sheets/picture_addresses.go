package sheets

import (
	"cmp"
	"context"
	"regexp"
	"strings"

	"github.com/PuerkitoBio/goquery"
	"gorm.io/gorm"

	"xiaopu/internal/platform/fault"
	"xiaopu/internal/service/command"
	"xiaopu/internal/shop/catalog"
	"xiaopu/internal/shop/fetching"
	"xiaopu/internal/shop/staff"
)

const (
	maxFetches      = 50_000
	maxAddressBytes = 2000
)

var (
	// addressBreak is a separator before another address. A comma alone may be part of one, as in "resize,w_800".
	addressBreak = regexp.MustCompile(`(?i)[\s,;|，；、]+((?:https?:)?//)`)
	webAddress   = regexp.MustCompile(`(?i)^(https?:)?//`)
	htmlPicture  = regexp.MustCompile(`(?i)<img\s[^>]*src\s*=\s*["']?(https?:)?//`)
)

// splitAddresses returns the addresses in a cell.
func splitAddresses(cell string) (addresses []string) {
	for address := range strings.Lines(addressBreak.ReplaceAllString(cell, "\n$1")) {
		if address = strings.Trim(address, " \t\r\n,;|，；、"); address != "" {
			addresses = append(addresses, address)
		}
	}
	return addresses
}

// cleanAddress adds the scheme that Taobao leaves out, and returns text that any database can index.
func cleanAddress(address string) string {
	if strings.HasPrefix(address, "//") {
		address = "https:" + address
	}
	return strings.ToValidUTF8(strings.ReplaceAll(address[:min(len(address), maxAddressBytes)], "\x00", ""), "")
}

// keepWebPictures leaves a page's pictures bare, so that each becomes plain Markdown. It drops those with no web address.
func keepWebPictures(page *goquery.Document) {
	for _, img := range page.Find("img").EachIter() {
		address := strings.TrimSpace(cmp.Or(img.AttrOr("data-src", ""), img.AttrOr("src", "")))
		if !webAddress.MatchString(address) {
			img.Remove()
			continue
		}
		img.RemoveAttr("alt").RemoveAttr("title").SetAttr("src", address)
		for img.Parent().Is("a, b, strong, i, em, span, h1, h2, h3, h4, h5, h6") && strings.TrimSpace(img.Parent().Text()) == "" {
			img.Unwrap()
		}
	}
}

// takePictures moves the pictures' addresses from the translated lines to f.wanted. A description
// gets back the pictures that were fetched for it before, so that importing it again changes nothing.
func (f *productFile) takePictures(conn *gorm.DB) error {
	stored, err := fetching.Described(conn)
	if err != nil {
		return err
	}
	galleryOf := f.galleries()
	seen := map[fetching.Wanted]bool{}
	for _, l := range f.out {
		want := func(w fetching.Wanted) {
			w.SKU = cmp.Or(l.cells[handle], l.cells[sku]) // A product's rows repeat its pictures.
			if !seen[w] {
				seen[w], w.SKU = true, l.cells[sku]
				f.wanted = append(f.wanted, w)
				f.hold(pictureCost + 3*len(w.URL))
			}
		}
		for _, address := range splitAddresses(galleryOf(l)) {
			want(fetching.Wanted{URL: cleanAddress(address), Place: fetching.InGallery})
		}
		delete(l.cells, pictures)
		if f.layout == ownLayout && htmlPicture.MatchString(l.cells[description]) {
			l.cells[description] = f.asMarkdown(l, l.cells[description])
		}
		kept, cut := catalog.CutRemotePictures(l.cells[description])
		for _, picture := range cut {
			address := cleanAddress(picture.URL)
			if image, found := stored[address]; found {
				kept = catalog.WithPicture(kept, picture.Paragraph, image)
			} else {
				want(fetching.Wanted{URL: address, Place: fetching.InDescription, Paragraph: picture.Paragraph})
			}
			l.cells[description] = kept
		}
		if err := f.meter.Err(); err != nil {
			return err
		}
	}
	return nil
}

// galleries returns a function that lists a translated row's addresses: its product's, then its own.
func (f *productFile) galleries() func(line) string {
	byRow, byHandle := map[int]line{}, map[string][]string{}
	for _, l := range f.lines {
		byRow[l.number] = l
		if f.layout == shopify { // Further pictures have rows of their own.
			byHandle[l.cells[handle]] = append(byHandle[l.cells[handle]], l.cells[pictures])
		}
	}
	return func(l line) string {
		own, product := byRow[l.number].cells, byRow[f.productRow[l.number]].cells
		cells := byHandle[own[handle]]
		cells = append(cells, product[pictures], own[pictures], own[variantPicture])
		delete(byHandle, own[handle])
		return strings.Join(cells, "\n")
	}
}

func queuePictures(tx *command.Tx, wanted []fetching.Wanted) error {
	if len(wanted) > maxFetches {
		return fault.New(fault.TooLarge, "fetch.too_many", "Max", maxFetches)
	}
	return fetching.Queue(tx.DB, wanted, tx.Now)
}

// RetryPictures fetches again every picture that failed.
func (s *Service) RetryPictures(ctx context.Context, by staff.Actor, submission command.Submission) error {
	req := command.Request{By: by, Access: command.Staff, Submission: submission, Action: "products.import.fetching"}
	return s.Commands.Do(ctx, req, func(tx *command.Tx) error {
		count, err := fetching.Retry(tx.DB, tx.Now)
		if count == 0 {
			tx.SkipAudit()
		}
		return err
	})
}
