package backupdir

import (
	"errors"
	"os"
	"slices"
	"testing"
	"time"

	"xiaopu/internal/platform/i18n"
)

const day, size = 24 * time.Hour, 1000

var today = time.Date(2026, time.March, 31, 0, 0, 0, 0, time.UTC)

// disk is a folder on a disk that holds a number of backups beside sellingBytes.
type disk struct {
	Room
	t *testing.T
}

func newDisk(t *testing.T, backups float64, names ...string) disk {
	t.Helper()
	d := disk{t: t, Room: Room{Folder: Folder(t.TempDir()), BackupBytes: size, Now: today}}
	d.FreeBytes = func(string) (int64, error) {
		return sellingBytes + int64(backups*size) - int64(len(d.names()))*size, nil
	}
	for _, name := range names {
		if err := d.write(d.Folder.Path(name)); err != nil {
			t.Fatal(err)
		}
	}
	return d
}

func (d disk) write(path string) error { return os.WriteFile(path, make([]byte, size), 0o600) }

func (d disk) names() (names []string) {
	entries, err := os.ReadDir(string(d.Folder))
	if err != nil {
		d.t.Fatal(err)
	}
	for _, entry := range entries {
		names = append(names, entry.Name())
	}
	return names
}

func (d disk) want(names ...string) {
	d.t.Helper()
	if slices.Sort(names); !slices.Equal(d.names(), names) {
		d.t.Errorf("the folder holds %v, want %v", d.names(), names)
	}
}

func aged(kind Kind, days time.Duration) string { return kind.Name(today.Add(-days * day)) }

func TestTheOldestBackupsOfAnyKindMakeRoomForARestore(t *testing.T) {
	t.Parallel()
	owners := []string{"before-restore-mine.db", "daily-20260101-000000 copy.db"}
	justReplaced := aged(BeforeRestore, 6)
	d := newDisk(t, 7.5, append(owners, aged(BeforeRestore, 9), aged(BeforeMigration, 8), justReplaced, aged(Manual, 2), aged(Daily, 1))...)
	added, err := d.Add(Daily, d.write)
	if err := errors.Join(err, d.Check("")); err != nil {
		t.Fatal(err)
	}
	d.want(append(owners, justReplaced, aged(Manual, 2), aged(Daily, 1), added)...)
}

func TestTheLastBackupGoesOnlyOnceTheNextIsGood(t *testing.T) {
	t.Parallel()
	d := newDisk(t, 2, aged(Daily, 2), aged(Daily, 1))
	if _, err := d.Add(Daily, func(string) error { return os.ErrInvalid }); !errors.Is(err, os.ErrInvalid) {
		t.Fatalf("Add = %v", err)
	}
	d.want(aged(Daily, 1))
	added, err := d.Add(Manual, d.write)
	if err := errors.Join(err, d.Check("")); err != nil {
		t.Fatal(err)
	}
	d.want(added)
}

func TestABackupDatedInTheFutureDoesNotPushOutTheNewest(t *testing.T) {
	t.Parallel()
	d := newDisk(t, 3, aged(Daily, -400), aged(Daily, 2), aged(Daily, 1))
	d.ReplacedBytes = size
	if _, err := d.Trim(""); err != nil {
		t.Fatal(err)
	}
	d.want(aged(Daily, -400), aged(Daily, 1))
}

func TestABackupThatCannotFitRemovesNothing(t *testing.T) {
	t.Parallel()
	d := newDisk(t, 1.5, aged(Daily, 2), aged(Daily, 1))
	_, err := d.Add(Daily, d.write)
	want := Shortage{For: ForBackup, Needed: sellingBytes + size, Free: sellingBytes + size/2}
	if got, ok := errors.AsType[*Shortage](err); !ok || *got != want {
		t.Errorf("Add = %#v, want %#v", err, want)
	}
	d.want(aged(Daily, 2), aged(Daily, 1))

	if _, err := d.Add(BeforeMigration, d.write); err != nil {
		t.Errorf("the shop cannot be upgraded: %v", err)
	}
	d.want(aged(BeforeMigration, 0))
	if got, ok := errors.AsType[*Shortage](d.Check("")); !ok || got.For != ForReserve {
		t.Errorf("with no room for a restore, Check = %v", got)
	}
}

func TestTrimSparesTheNamedBackupAndCountsWhatARestoreReplaces(t *testing.T) {
	t.Parallel()
	d := newDisk(t, 5, aged(Daily, 4), aged(Daily, 3), aged(Daily, 2), aged(Daily, 1))
	d.ReplacedBytes = size
	if removed, err := d.Trim(aged(Daily, 4)); err != nil || len(removed) != 1 {
		t.Fatalf("Trim = %v, %v", removed, err)
	}
	d.want(aged(Daily, 4), aged(Daily, 2), aged(Daily, 1))
}

func TestAShortageNamesFiguresThatAddUp(t *testing.T) {
	t.Parallel()
	for _, purpose := range []Purpose{ForBackup, ForCopy, ForRestore, ForReserve} {
		message := (&Shortage{For: purpose, Needed: 900<<20 + 1, Free: 301<<20 - 1}).Message()
		if want := []any{"Needed", "901 MB", "Free", "300 MB", "Missing", "601 MB"}; !slices.Equal(message.Args, want) {
			t.Errorf("the figures are %v", message.Args)
		}
		for _, lang := range i18n.Languages {
			if _, err := message.Render(lang); err != nil {
				t.Error(err)
			}
		}
	}
}
