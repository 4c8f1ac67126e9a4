package backupdir

import (
	"fmt"

	"xiaopu/internal/platform/fault"
	"xiaopu/internal/platform/i18n"
)

// Purpose is what room is needed for.
type Purpose string

// The purposes.
const (
	ForBackup  Purpose = "backup"  // A backup in the folder, for which older ones can go.
	ForCopy    Purpose = "copy"    // A backup anywhere else.
	ForRestore Purpose = "restore" // A restore that was asked for.
	ForReserve Purpose = "reserve" // A restore some day, and selling until then.
)

// Shortage is the error of a disk with too little room. It is a fault too.
type Shortage struct {
	For          Purpose
	Needed, Free int64
}

// Require returns a [*Shortage] if fewer bytes are free than needed.
func Require(purpose Purpose, needed, free int64) error {
	if free >= needed {
		return nil
	}
	return &Shortage{For: purpose, Needed: needed, Free: free}
}

// Message says how much is needed, how much is free, and what to do.
func (s *Shortage) Message() i18n.Message {
	return i18n.M("backups.short."+string(s.For), s.Figures()...)
}

// Figures returns the arguments of a message: Needed, Free and Missing. Freeing what Missing says is always enough.
func (s *Shortage) Figures() []any {
	const mb = 1 << 20
	needed, free := (s.Needed+mb-1)/mb, s.Free/mb
	return []any{"Needed", megabytes(needed), "Free", megabytes(free), "Missing", megabytes(needed - free)}
}

func megabytes(count int64) string { return fmt.Sprintf("%d MB", count) }

func (s *Shortage) Error() string { return s.Message().In(i18n.English) }

// Unwrap returns the fault, so that a page shows the message.
func (s *Shortage) Unwrap() error { return &fault.Error{Kind: fault.Conflict, Message: s.Message()} }
