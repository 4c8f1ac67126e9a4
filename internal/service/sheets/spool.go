package sheets

import (
	"context"
	"fmt"
	"io"
	"os"

	"xiaopu/internal/platform/spreadsheet"
	"xiaopu/internal/shop/staff"
)

// spool writes an export to a temporary file, audits it, and then sends it, so that a slow reader holds no connection.
func (s *Service) spool(ctx context.Context, by staff.Actor, w io.Writer, action string, format spreadsheet.Format, write func(io.Writer) error) error {
	done, err := s.startExport()
	if err != nil {
		return err
	}
	defer done()
	file, err := os.CreateTemp("", "xiaopu-export-")
	if err != nil {
		return fmt.Errorf("create a temporary file: %w", err)
	}
	_ = os.Remove(file.Name()) // So that a kill leaves nothing behind. Windows refuses until it is closed.
	defer os.Remove(file.Name())
	defer file.Close()

	if err := s.writeInTurn(file, write); err != nil {
		return err
	}
	if _, err := file.Seek(0, io.SeekStart); err != nil {
		return fmt.Errorf("rewind the export: %w", err)
	}
	s.auditExport(ctx, by, action, format)
	if _, err := io.Copy(w, file); err != nil {
		return fmt.Errorf("send the export: %w", err)
	}
	return nil
}

// writeInTurn runs one write at a time. Each holds a connection throughout, and checkouts need the others.
func (s *Service) writeInTurn(file io.Writer, write func(io.Writer) error) error {
	s.spooling.Lock()
	defer s.spooling.Unlock()
	return write(file)
}
