// Package backupdir keeps the folder of the shop's own backups: their names, and the room that they leave on the disk.
package backupdir

import (
	"crypto/rand"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"time"

	"xiaopu/internal/platform/fault"
)

// Kind is why a backup was taken, and the start of its name.
type Kind string

// The kinds.
const (
	Daily           Kind = "daily"
	Manual          Kind = "manual"
	BeforeMigration Kind = "before-format"
	BeforeRestore   Kind = "before-restore"
)

const timeInName = "20060102-150405"

// ownNames match only what the shop names, so that no file of the owner's is ever removed.
var ownNames = map[Kind]*regexp.Regexp{
	Daily:           regexp.MustCompile(`^daily-(\d{8}-\d{6})\.db$`),
	Manual:          regexp.MustCompile(`^manual-(\d{8}-\d{6})\.db$`),
	BeforeMigration: regexp.MustCompile(`^before-format-(\d{8}-\d{6})\.db$`),
	BeforeRestore:   regexp.MustCompile(`^before-restore-(\d{8}-\d{6})-[a-z2-7]{4}\.db$`),
}

// Name returns the name for a new backup.
func (k Kind) Name(taken time.Time) string {
	stem := string(k) + "-" + taken.UTC().Format(timeInName)
	if k == BeforeRestore { // Two restores in one second replace different data.
		stem += "-" + strings.ToLower(rand.Text()[:4])
	}
	return stem + ".db"
}

// File is a backup in the folder.
type File struct {
	Name  string
	Kind  Kind
	Taken time.Time
	Bytes int64
}

// Folder is the path of a backup folder, which need not exist yet.
type Folder string

// Path returns the path of a file in the folder.
func (f Folder) Path(name string) string { return filepath.Join(string(f), name) }

// List returns the backups that the shop took, newest first.
func (f Folder) List() ([]File, error) {
	entries, err := os.ReadDir(string(f))
	if errors.Is(err, fs.ErrNotExist) {
		return nil, nil
	}
	if err != nil {
		return nil, fmt.Errorf("list the backups: %w", err)
	}
	var files []File
	for _, entry := range entries {
		if file, ok := parseEntry(entry); ok {
			files = append(files, file)
		}
	}
	slices.SortFunc(files, func(a, b File) int { return b.Taken.Compare(a.Taken) })
	return files, nil
}

func parseEntry(entry fs.DirEntry) (File, bool) {
	info, err := entry.Info()
	if err != nil {
		return File{}, false // It has just been removed.
	}
	for kind, pattern := range ownNames {
		if match := pattern.FindStringSubmatch(entry.Name()); match != nil && info.Mode().IsRegular() {
			taken, err := time.Parse(timeInName, match[1])
			return File{Name: entry.Name(), Kind: kind, Taken: taken, Bytes: info.Size()}, err == nil
		}
	}
	return File{}, false
}

// Open opens one of the listed backups.
func (f Folder) Open(name string) (*os.File, error) {
	files, err := f.List()
	if err != nil {
		return nil, err
	}
	if !slices.ContainsFunc(files, func(file File) bool { return file.Name == name }) {
		return nil, fault.New(fault.NotFound, "backups.gone")
	}
	return os.OpenInRoot(string(f), name)
}

func (f Folder) remove(files ...File) error {
	for _, file := range files {
		if err := os.Remove(f.Path(file.Name)); err != nil && !errors.Is(err, fs.ErrNotExist) {
			return fmt.Errorf("remove an old backup: %w", err)
		}
	}
	return nil
}
