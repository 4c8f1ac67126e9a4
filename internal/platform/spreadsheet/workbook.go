package spreadsheet

import (
	"archive/zip"
	"cmp"
	"errors"
	"io"
	"path"
	"strings"

	"xiaopu/internal/platform/archive"
	"xiaopu/internal/platform/fault"
	"xiaopu/internal/platform/memory"
)

const (
	// A few megabytes of zip can unpack to gigabytes.
	maxUnpackedBytes = 200 << 20
	// maxSheets is how many of a workbook's visible sheets are looked at.
	maxSheets = 1000
	// itemCost is the memory that one item of a list or a map takes beside its text, with room for growth.
	itemCost = 64
)

var errDamaged = fault.New(fault.Invalid, "sheets.damaged")

// workbook is what the cells of an xlsx file refer to. Excelize only formats its numbers. To read
// it, Excelize holds every part but the largest sheets, pictures included, and leaves
// those in named temporary files. With that, importing a workbook took up to 900 MB.
type workbook struct {
	parts   *zip.Reader
	sheets  []listedSheet
	strings []string
	formats numberFormats

	meter *memory.Meter
	held  int
}

// listedSheet is a visible sheet. Its part is nil if the file lacks it.
type listedSheet struct {
	name string
	part *zip.File
}

func openParts(file *io.SectionReader) (*zip.Reader, error) {
	parts, err := archive.Open(file)
	if err != nil && !errors.Is(err, archive.ErrTooManyFiles) {
		return nil, errDamaged
	}
	if parts == nil || archive.UnpackedSize(parts) > maxUnpackedBytes {
		return nil, fault.New(fault.TooLarge, "sheets.unpacks_too_large", "Max", maxUnpackedBytes>>20)
	}
	return parts, nil
}

// hold counts one item, which is kept until the workbook is closed.
func (b *workbook) hold(textBytes int) error {
	b.held += itemCost + textBytes
	return b.meter.Add(itemCost + textBytes)
}

func (b *workbook) close() { b.meter.Drop(b.held) }

// load reads all but the sheets' cells.
func (b *workbook) load() error {
	root, err := b.relationsOf("")
	if err != nil {
		return err
	}
	main := root.byKind["officeDocument"]
	related, err := b.relationsOf(main)
	if err != nil {
		return err
	}
	if err := scanPart(findPart(b.parts, main), func(s *scanner) error { return b.loadSheets(s, related) }); err != nil {
		return err
	}
	if part := findPart(b.parts, cmp.Or(related.byKind["styles"], "xl/styles.xml")); part != nil {
		if err := scanPart(part, b.loadStyles); err != nil {
			return err
		}
	}
	if part := findPart(b.parts, cmp.Or(related.byKind["sharedStrings"], "xl/sharedStrings.xml")); part != nil {
		return scanPart(part, b.loadStrings)
	}
	return nil
}

// relations has the names of the parts that one part refers to.
type relations struct{ byID, byKind map[string]string }

// relationsOf takes the empty name for the package's root.
func (b *workbook) relationsOf(name string) (relations, error) {
	folder, base := path.Split(name)
	found := relations{byID: map[string]string{}, byKind: map[string]string{}}
	return found, scanPart(findPart(b.parts, folder+"_rels/"+base+".rels"), func(s *scanner) error {
		for relation := range s.tags(wholePart) {
			id, kind, target := relation.attribute("Id"), relation.attribute("Type"), strings.ReplaceAll(relation.attribute("Target"), `\`, "/")
			if !path.IsAbs(target) {
				target = path.Join("/", folder, target)
			}
			found.byID[id] = path.Clean(target)[1:]
			found.byKind[path.Base(kind)] = found.byID[id]
			if err := b.hold(itemCost + len(id) + len(kind) + len(target)); err != nil {
				return err
			}
		}
		return nil
	})
}

func (b *workbook) loadSheets(s *scanner, related relations) error {
	listsAny := false
	for t := range s.tags(wholePart) {
		switch t.name {
		case "workbookPr":
			b.formats.from1904 = b.formats.from1904 || t.attribute("date1904") == "1" || t.attribute("date1904") == "true"
		case "sheet":
			listsAny = true
			if cmp.Or(t.attribute("state"), "visible") != "visible" || len(b.sheets) == maxSheets {
				continue
			}
			b.sheets = append(b.sheets, listedSheet{name: t.attribute("name"), part: findPart(b.parts, related.byID[t.attribute("id")])})
			if err := b.hold(len(t.attribute("name"))); err != nil {
				return err
			}
		}
	}
	if !listsAny {
		return errDamaged
	}
	return nil
}

func (b *workbook) loadStyles(s *scanner) error {
	for list := range s.tags(wholePart) {
		if list.name != "numFmts" && list.name != "cellXfs" {
			continue
		}
		for t := range s.tags(list.name) {
			switch t.name {
			case "numFmt":
				b.formats.define(t.number("numFmtId"), t.attribute("formatCode"))
			case "xf":
				b.formats.addStyle(t.number("numFmtId"))
			}
		}
	}
	return nil
}

func (b *workbook) loadStrings(s *scanner) error {
	for t := range s.tags(wholePart) {
		if t.name != "si" {
			continue
		}
		text := s.richText(t.name)
		if err := b.hold(len(text)); err != nil {
			return err
		}
		b.strings = append(b.strings, text)
	}
	return nil
}
