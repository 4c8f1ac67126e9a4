package sheets

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"

	"xiaopu/internal/platform/chunks"
	"xiaopu/internal/platform/fault"
	"xiaopu/internal/platform/memory"
	"xiaopu/internal/platform/spool"
	"xiaopu/internal/platform/spreadsheet"
	"xiaopu/internal/service/command"
	"xiaopu/internal/shop/staff"
)

// MaxFileBytes is the size of the largest file that is read.
const MaxFileBytes = 50 << 20

// input is a new file, or else the token of a stored one.
type input struct {
	file  io.Reader
	token string
	// choice replaces the one that the stored file had.
	choice *ColumnChoice
}

// source is a file to read, with the columns that the owner chose for it, if any.
type source struct {
	file   *io.SectionReader
	choice *ColumnChoice
}

// withSheet reads a file as a table, and calls use while memory is reserved for all that is
// made of it. Use may be called twice, so it must change nothing until it has counted all that it holds.
func withSheet[Answer any](
	ctx context.Context, s *Service, by staff.Actor, spec sheetSpec, in input, use func(source, *table) (Answer, error),
) (answer Answer, err error) {
	if err := command.Staff.Check(by); err != nil {
		return answer, err
	}
	var files spool.Spool
	defer files.Close()
	from, err := s.open(ctx, spec.kind, in, &files)
	if err != nil {
		return answer, err
	}
	unpacked, err := spreadsheet.UnpackedSize(from.file)
	if err != nil {
		return answer, err
	}
	err = memory.Metered(ctx, baseCost+costPerByte*unpacked, func(meter *memory.Meter) error {
		if err := meter.Add(baseCost); err != nil {
			return err
		}
		t, err := s.readSource(ctx, spec, from, meter)
		if err != nil {
			return err
		}
		answer, err = use(from, t)
		return err
	})
	if errors.Is(err, memory.ErrOverBudget) {
		return answer, fault.New(fault.TooLarge, "sheets.too_much_text")
	}
	return answer, err
}

// open copies a file to the spool, where it can be read more than once.
func (s *Service) open(ctx context.Context, kind uploadKind, in input, files *spool.Spool) (from source, err error) {
	if in.file == nil {
		u, err := s.findUpload(ctx, kind, in.token)
		if err != nil {
			return source{}, err
		}
		if in.choice == nil && len(u.Choice) > 0 {
			if err := json.Unmarshal(u.Choice, &in.choice); err != nil {
				return source{}, fmt.Errorf("decode a choice of columns: %w", err)
			}
		}
		in.file = uploadChunks.Open(s.Commands.DB.Read(ctx), u.ID, u.FileBytes)
	}
	file, err := files.Add(io.LimitReader(in.file, MaxFileBytes+1))
	switch {
	case errors.Is(err, chunks.ErrMissing):
		return source{}, errExpired
	case err != nil:
		return source{}, fmt.Errorf("read the sheet: %w", err)
	case file.Size() > MaxFileBytes:
		return source{}, fault.New(fault.TooLarge, "sheets.too_large", "Max", MaxFileBytes>>20)
	default:
		return source{file: file, choice: in.choice}, nil
	}
}
