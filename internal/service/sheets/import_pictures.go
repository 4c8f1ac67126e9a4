package sheets

import (
	"archive/zip"
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"path"
	"slices"
	"strings"

	"xiaopu/internal/platform/archive"
	"xiaopu/internal/platform/charset"
	"xiaopu/internal/platform/fault"
	"xiaopu/internal/platform/i18n"
	"xiaopu/internal/platform/spool"
	"xiaopu/internal/service/command"
	"xiaopu/internal/shop/catalog"
	"xiaopu/internal/shop/images"
	"xiaopu/internal/shop/staff"
	"xiaopu/models"
)

// MaxZipBytes is the size of the largest zip of pictures that is read.
const MaxZipBytes = 200 << 20

const (
	maxZipFiles      = 1000
	maxUnpackedBytes = 1 << 30
	encryptedFlag    = 1
)

var errTooManyFiles = fault.New(fault.TooLarge, "zip.too_many", "Max", maxZipFiles)

// ImportPicturesCommand is a zip of pictures that are named by SKU or handle.
type ImportPicturesCommand struct {
	command.Submission
	Zip *io.SectionReader
}

// PicturesReport says what became of each file in a zip.
type PicturesReport struct {
	Added, Present int
	Skipped        []SkippedFile
}

// SkippedFile is a file that matched no product, or could not be used.
type SkippedFile struct {
	Name  string
	Cause i18n.Message
}

// Message counts the files.
func (r PicturesReport) Message() i18n.Message {
	return i18n.M("zip.imported", "Added", r.Added, "Present", r.Present, "Skipped", len(r.Skipped))
}

// zippedPicture is a file with the product that it is named for, which is 0 if there is none.
type zippedPicture struct {
	file      *zip.File
	name      string
	productID int64
	place     int
}

// ImportPictures adds a zip's pictures to their products' galleries. Each is stored by
// itself, to keep memory and locks small: a run that was cut short can simply be repeated.
func (s *Service) ImportPictures(ctx context.Context, by staff.Actor, cmd ImportPicturesCommand) (PicturesReport, error) {
	var report PicturesReport
	req := command.Request{By: by, Access: command.Staff, Submission: cmd.Submission, Action: "products.import.pictures"}
	req.Prepare = func(ctx context.Context) (err error) {
		report, err = s.addZipped(ctx, by, cmd.Zip)
		return err
	}
	return command.Run(ctx, s.Commands, req, func(tx *command.Tx) (PicturesReport, error) {
		if report.Added == 0 {
			tx.SkipAudit()
		}
		return report, nil
	})
}

func (s *Service) addZipped(ctx context.Context, by staff.Actor, packed *io.SectionReader) (report PicturesReport, err error) {
	files, err := listZip(packed)
	if err != nil {
		return report, err
	}
	names, err := loadProductNames(s.Commands.DB.Read(ctx))
	if err != nil {
		return report, err
	}
	for i := range files {
		files[i].productID, files[i].place = names.match(files[i].name)
	}
	slices.SortFunc(files, func(a, b zippedPicture) int {
		return cmp.Or(cmp.Compare(a.productID, b.productID), cmp.Compare(a.place, b.place), cmp.Compare(a.name, b.name))
	})
	for _, file := range files {
		added, err := s.addPicture(ctx, by, file)
		switch refusal := fault.As(err); {
		case refusal != nil && refusal.Kind != fault.Throttled: // In a busy shop every other file would wait as long.
			report.Skipped = append(report.Skipped, SkippedFile{Name: file.name, Cause: refusal.Message})
		case err != nil:
			return report, err
		case added:
			report.Added++
		default:
			report.Present++
		}
	}
	return report, nil
}

func (s *Service) addPicture(ctx context.Context, by staff.Actor, z zippedPicture) (added bool, err error) {
	if z.productID == 0 {
		return false, fault.New(fault.NotFound, "zip.no_match")
	}
	var unpacked spool.Spool
	defer unpacked.Close()
	content, err := unpack(z.file, &unpacked)
	if _, noRoom := errors.AsType[*fs.PathError](err); noRoom {
		return false, fmt.Errorf("unpack a picture: %w", err)
	}
	if err != nil {
		return false, fault.New(fault.Invalid, "zip.damaged_file")
	}
	picture, err := images.Store(ctx, s.Commands.DB, content)
	if err != nil {
		return false, err
	}
	return command.Run(ctx, s.Commands, command.Request{By: by, Access: command.Staff}, func(tx *command.Tx) (bool, error) {
		product, err := catalog.Lock(tx.DB, z.productID)
		if err != nil {
			return false, err
		}
		present := slices.ContainsFunc(product.Pictures, func(p models.Picture) bool { return p.Name == picture.Name })
		return !present, catalog.AddPicture(tx.DB, z.productID, picture)
	})
}

// unpack reads one byte more than a picture may have, which images.Store refuses.
func unpack(file *zip.File, into *spool.Spool) (*io.SectionReader, error) {
	content, err := file.Open()
	if err != nil {
		return nil, err
	}
	defer content.Close()
	return into.Add(io.LimitReader(content, images.MaxFileBytes+1))
}

// listZip returns the files that a person put into a zip. Their names are never used as paths.
func listZip(packed *io.SectionReader) (files []zippedPicture, err error) {
	if packed.Size() > MaxZipBytes {
		return nil, fault.New(fault.TooLarge, "zip.too_large", "MB", MaxZipBytes>>20)
	}
	listed, err := archive.Open(packed)
	if errors.Is(err, archive.ErrTooManyFiles) {
		return nil, errTooManyFiles
	}
	if err != nil {
		return nil, fault.New(fault.Invalid, "zip.not_a_zip")
	}
	var unpacked uint64
	for _, file := range listed.File {
		name, _ := charset.Decode([]byte(file.Name)) // Chinese Windows writes GBK.
		if name = strings.ReplaceAll(name, `\`, "/"); isClutter(name) {
			continue
		}
		if file.Flags&encryptedFlag != 0 {
			return nil, fault.New(fault.Invalid, "zip.encrypted")
		}
		unpacked += min(file.UncompressedSize64, images.MaxFileBytes)
		files = append(files, zippedPicture{file: file, name: name})
	}
	switch {
	case len(files) == 0:
		return nil, fault.New(fault.Invalid, "zip.empty")
	case len(files) > maxZipFiles:
		return nil, errTooManyFiles
	case unpacked > maxUnpackedBytes:
		return nil, fault.New(fault.TooLarge, "zip.too_large_unpacked", "GB", maxUnpackedBytes>>30)
	default:
		return files, nil
	}
}

// isClutter reports whether an entry is a folder, or what macOS and Windows add unasked.
func isClutter(name string) bool {
	base := strings.ToLower(path.Base(name))
	return strings.HasSuffix(name, "/") || strings.Contains(name, "__MACOSX/") ||
		strings.HasPrefix(base, ".") || base == "thumbs.db" || base == "desktop.ini"
}
