package sheets

import (
	"cmp"
	"crypto/sha256"
	"encoding/base32"
	"maps"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"

	markdown "github.com/JohannesKaufmann/html-to-markdown/v2"
	"github.com/PuerkitoBio/goquery"
	"golang.org/x/text/width"

	"xiaopu/internal/platform/fault"
	"xiaopu/internal/platform/i18n"
	"xiaopu/internal/shop/fetching"
)

// Fields that only other shops' files have.
const (
	published field = "published"
	pictures  field = "picture_urls"
)

// translation turns another shop's lines into lines of the shop's own layout.
type translation struct {
	*table
	out []line
	// source is the file's field behind one of the shop's, where the two differ.
	source map[field]field
	// productRow is the row that describes the product of a variant's row.
	productRow map[int]int
	// wanted is the pictures that the file names by their address.
	wanted []fetching.Wanted
	// What the notes tell of.
	notedRows map[string][]int // The rows to which a message applies.
}

func newTranslation(t *table) *translation {
	return &translation{table: t, source: map[field]field{}, productRow: map[int]int{}, notedRows: map[string][]int{}}
}

// translate fills t.out, whatever the file's layout.
func (t *translation) translate(now time.Time) error {
	t.dropControlCharacters()
	switch {
	case t.layout == shopify:
		t.fromShopify()
	case t.layout == wooCommerce:
		t.fromWooCommerce(now)
	case t.has(sku):
		t.out = t.lines
	default:
		t.makeSKUs()
	}
	if err := t.meter.Err(); err != nil {
		return err
	}
	if len(t.out) > maxRows { // One variation can stand for many variants.
		return fault.New(fault.TooLarge, "sheets.too_many_rows", "Max", maxRows)
	}
	if t.isForeign() {
		t.source[variant] = optionValue(0)
		t.fitToCatalog()
	}
	return nil
}

// noteRow adds a row to a note, which lists each once and in order.
func (t *translation) noteRow(id string, l line) {
	if at, listed := slices.BinarySearch(t.notedRows[id], l.number); !listed {
		t.notedRows[id] = slices.Insert(t.notedRows[id], at, l.number)
	}
}

// rowOf returns the row from which a variant's row took a field.
func (t *translation) rowOf(f field, row int) int {
	if slices.Contains([]field{name, description, category, status}, f) {
		return cmp.Or(t.productRow[row], row)
	}
	return row
}

// copyFields copies the fields that the file has, which mean the same in both layouts.
func (t *translation) copyFields(to, from line, fields ...field) {
	for _, f := range fields {
		if t.has(f) {
			to.cells[f] = from.cells[f]
		}
	}
}

// fingerprint returns a short code for a missing SKU or handle, the same on every import.
func fingerprint(parts ...string) string {
	sum := sha256.Sum256([]byte(strings.Join(parts, "\x00")))
	return base32.StdEncoding.EncodeToString(sum[:])[:10]
}

// generateHandle is short enough for a slug even in pinyin, and distinct for each key.
func generateHandle(words, key string) string {
	letters := []rune(words)
	return string(letters[:min(len(letters), 12)]) + "-" + fingerprint(key)
}

// setStock stores a count. The shop has no back orders, so less than none is sold out.
func (t *translation) setStock(l line, count string) {
	if n, err := strconv.ParseFloat(count, 64); err == nil && n < 0 {
		t.noteRow("sheets.note.oversold", l)
		count = "0"
	}
	l.cells[stock] = count
}

// setGrams converts a weight. What is no number is left for the catalog to refuse.
func (l line) setGrams(weight string, gramsPerUnit float64) {
	if units, err := strconv.ParseFloat(width.Fold.String(weight), 64); err == nil {
		weight = strconv.FormatFloat(math.Round(units*gramsPerUnit), 'f', 0, 64)
	}
	l.cells[grams] = weight
}

// No description that the catalog would take comes from more HTML than this.
const maxHTMLBytes = 200 << 10

var blockTag = regexp.MustCompile(`(?i)<(p|div|br|ul|ol|h\d|table)\b`)

// asMarkdown converts a description. Its pictures are still on another host: see takePictures.
func (t *translation) asMarkdown(from line, html string) string {
	if html == "" || t.isOverBudget() {
		return ""
	}
	if len(html) > maxHTMLBytes {
		html = strings.ToValidUTF8(html[:maxHTMLBytes], "")
		t.noteRow("sheets.note.shortened", from)
	}
	if !blockTag.MatchString(html) {
		html = strings.ReplaceAll(html, "\n", "<br>")
	}
	var converted []byte
	page, err := goquery.NewDocumentFromReader(strings.NewReader(html))
	if err == nil {
		keepWebPictures(page)
		page.Find("td, th").AppendHtml(" ")
		page.Find("tr > :last-child").AppendHtml("<br>")
		converted, err = markdown.ConvertNode(page.Get(0))
	}
	if err != nil {
		t.addProblem(from, description, i18n.M("sheets.bad_html"))
	}
	t.hold(len(converted))
	return t.withoutControls(from, string(converted)) // An entity such as &#8; has just become one.
}

func isNo(cell string) bool {
	switch strings.ToLower(cell) {
	case "false", "no", "n", "0", "-1", "否":
		return true
	default:
		return false
	}
}

func (t *translation) addVariant(v, product line) {
	if t.isOverBudget() {
		return
	}
	maps.Copy(v.cells, product.cells)
	t.hold(v.cost() - len(v.cells[description])) // The product's rows share that.
	t.productRow[v.number] = product.number
	t.out = append(t.out, v)
}
