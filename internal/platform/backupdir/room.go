package backupdir

import (
	"fmt"
	"os"
	"slices"
	"time"
)

const (
	// sellingBytes is the room that is kept for the shop to go on selling.
	sellingBytes = 256 << 20
	// WorkingBytes is the room beside a copy for SQLite's log, and for an estimate that fell short.
	WorkingBytes = 32 << 20
	// replacedDataStays is how long a restore's own backup is spared. No other has the orders that the restore forgot.
	replacedDataStays = 7 * 24 * time.Hour
)

// keptOfKind is how many backups stay while there is room. Those of another kind all do.
var keptOfKind = map[Kind]int{Daily: 7, Manual: 7, BeforeMigration: 2}

// Room shares a disk between a folder's backups, a restore and the shop.
type Room struct {
	Folder Folder
	// FreeBytes measures the disk that holds a folder.
	FreeBytes func(dir string) (int64, error)
	// BackupBytes is about what a new backup takes.
	BackupBytes int64
	// ReplacedBytes is what a restore takes to keep the data that it replaces.
	ReplacedBytes int64
	Now           time.Time
}

// Add has write make and verify a backup, and returns its name. It removes the oldest
// backups: beforehand to make room for this one, and afterwards for a restore. If
// the backup cannot fit, it removes nothing and returns a [*Shortage].
func (r Room) Add(kind Kind, write func(path string) error) (string, error) {
	if err := os.MkdirAll(string(r.Folder), 0o700); err != nil {
		return "", fmt.Errorf("create the backup folder: %w", err)
	}
	needed := r.BackupBytes + sellingBytes
	if kind == BeforeMigration { // Without this one, the shop cannot sell at all.
		needed = r.BackupBytes + WorkingBytes
	}
	if err := r.clear(needed); err != nil {
		return "", err
	}
	name := kind.Name(r.Now)
	if err := write(r.Folder.Path(name)); err != nil {
		return "", fmt.Errorf("write backup %s: %w", name, err)
	}
	if err := r.rotate(kind, name); err != nil {
		return "", err
	}
	_, err := r.Trim(name)
	return name, err
}

// clear removes the oldest backups until some bytes are free, or none if that would not do.
func (r Room) clear(needed int64) error {
	files, free, err := r.survey()
	if err != nil {
		return err
	}
	var oldest []File
	for _, file := range r.removable(files, "") {
		if free < needed {
			oldest, free = append(oldest, file), free+file.Bytes
		}
	}
	if free >= needed {
		if err := r.Folder.remove(oldest...); err != nil {
			return err
		}
		// A file that is being downloaded keeps its room until the download ends.
		if _, free, err = r.survey(); err != nil {
			return err
		}
	}
	return Require(ForBackup, needed, free)
}

// rotate removes the oldest of a kind. The one just added stays, whatever the clock said.
func (r Room) rotate(kind Kind, added string) error {
	kept, rotates := keptOfKind[kind]
	if !rotates {
		return nil
	}
	files, err := r.Folder.List()
	if err != nil {
		return err
	}
	others := slices.DeleteFunc(files, func(file File) bool { return file.Kind != kind || file.Name == added })
	return r.Folder.remove(others[min(len(others), kept-1):]...)
}

// Trim removes the oldest backups, but not the one named, until any of the rest
// could be restored with room left to sell. It returns those that it removed.
func (r Room) Trim(spare string) (removed []File, err error) {
	files, free, err := r.survey()
	if err != nil {
		return nil, err
	}
	for _, file := range r.removable(files, spare) {
		if free >= r.reserve(files) {
			break
		}
		removed, free = append(removed, file), free+file.Bytes
		files = slices.DeleteFunc(files, func(other File) bool { return other.Name == file.Name })
	}
	return removed, r.Folder.remove(removed...)
}

// Check returns a [*Shortage] unless the disk of dir has the room that Trim aims for.
func (r Room) Check(dir string) error {
	files, err := r.Folder.List()
	if err != nil {
		return err
	}
	free, err := r.FreeBytes(dir)
	if err != nil {
		return fmt.Errorf("measure the disk: %w", err)
	}
	return Require(ForReserve, r.reserve(files), free)
}

// reserve returns the room for restoring the largest of the backups, or a new one, and then selling.
func (r Room) reserve(files []File) int64 {
	largest := r.BackupBytes
	for _, file := range files {
		largest = max(largest, file.Bytes)
	}
	return largest + r.ReplacedBytes + sellingBytes
}

func (r Room) survey() (files []File, free int64, err error) {
	if files, err = r.Folder.List(); err != nil {
		return nil, 0, err
	}
	if free, err = r.FreeBytes(string(r.Folder)); err != nil {
		return nil, 0, fmt.Errorf("measure the disk: %w", err)
	}
	return files, free, nil
}

// removable returns the backups that may go for room, oldest first. The newest of the shop as it is never does.
func (r Room) removable(files []File, spare string) (oldestFirst []File) {
	newest := slices.IndexFunc(files, func(file File) bool { return file.Kind != BeforeRestore })
	// A clock that was once ahead has left an older backup that seems the newest.
	newestByNow := slices.IndexFunc(files, func(file File) bool { return file.Kind != BeforeRestore && !file.Taken.After(r.Now) })
	for i, file := range slices.Backward(files) {
		justReplaced := file.Kind == BeforeRestore && r.Now.Sub(file.Taken) < replacedDataStays
		if i != newest && i != newestByNow && file.Name != spare && !justReplaced {
			oldestFirst = append(oldestFirst, file)
		}
	}
	return oldestFirst
}
