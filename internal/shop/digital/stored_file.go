package digital

import (
	"fmt"
	"time"
)

// StoredFile describes a file whose content is kept in chunks.
type StoredFile struct {
	ID int64
	// VariantID is nil while the file is uploaded, and again once it is replaced.
	VariantID *int64
	Name      string
	Size      int64
	Digest    string // SHA-256, in hexadecimal.
	CreatedAt time.Time
}

// SizeText returns the size as people read it, such as "12 KB" or "3.5 MB".
func (f StoredFile) SizeText() string {
	if f.Size < 1<<20 {
		return fmt.Sprintf("%d KB", (f.Size+1023)>>10)
	}
	return fmt.Sprintf("%.1f MB", float64(f.Size)/(1<<20))
}
