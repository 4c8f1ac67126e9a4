package sheets

import (
	"context"
	"crypto/sha256"
	"encoding/hex"
	"encoding/json"
	"fmt"
	"slices"
	"strings"

	"gorm.io/gorm"

	"xiaopu/internal/platform/i18n"
	"xiaopu/internal/platform/memory"
)

// maxRemembered is how many sets of headings keep the owner's choice.
const maxRemembered = 200

// rememberedChoice is the owner's choice for every sheet that has the same headings.
type rememberedChoice struct {
	ID   int64
	Kind uploadKind
	// Headings is their headingsKey, and Choice is a headedChoice as JSON.
	Headings string
	Choice   []byte
}

// TableName tells GORM where choices are.
func (rememberedChoice) TableName() string { return "sheet_choices" }

// headedChoice is a choice with the headings that its positions refer to.
type headedChoice struct {
	ColumnChoice

	Headings []string
}

// appliedTo returns the choice for the same headings in any order. Equal headings keep their order.
func (c headedChoice) appliedTo(headings []string) *ColumnChoice {
	positions := map[string][]int{}
	for i, heading := range c.Headings {
		simple := normalizeHeading(heading)
		positions[simple] = append(positions[simple], i)
	}
	moved := &ColumnChoice{Fields: map[int]field{}, Carrier: c.Carrier}
	for i, heading := range headings {
		simple := normalizeHeading(heading)
		earlier := positions[simple]
		if len(earlier) == 0 {
			continue
		}
		if f, chosen := c.Fields[earlier[0]]; chosen {
			moved.Fields[i] = f
		}
		positions[simple] = earlier[1:]
	}
	return moved
}

// headingsKey is the same for headings that differ only in order, case, spacing, punctuation or empty cells.
func headingsKey(headings []string) string {
	var names []string
	for _, heading := range headings {
		if simple := normalizeHeading(heading); simple != "" {
			names = append(names, simple)
		}
	}
	slices.Sort(names)
	sum := sha256.Sum256([]byte(strings.Join(names, "\n")))
	return hex.EncodeToString(sum[:])
}

// readSource reads a file with the columns that were chosen for it, now or for an earlier file with its headings.
func (s *Service) readSource(ctx context.Context, spec sheetSpec, from source, meter *memory.Meter) (*table, error) {
	var stored []rememberedChoice
	if err := s.Commands.DB.Read(ctx).Where("kind = ?", spec.kind).Find(&stored).Error; err != nil {
		return nil, fmt.Errorf("list the remembered columns: %w", err)
	}
	spec.chosen, spec.remembered, spec.meter = from.choice, map[string]headedChoice{}, meter
	for _, row := range stored {
		var choice headedChoice
		if err := json.Unmarshal(row.Choice, &choice); err != nil {
			return nil, fmt.Errorf("decode the remembered columns: %w", err)
		}
		spec.remembered[row.Headings] = choice
	}
	t, err := readTable(from.file, spec)
	if err != nil {
		return nil, err
	}
	if t.remembered {
		t.notes = append(t.notes, i18n.M("sheets.columns.remembered"))
	}
	return t, nil
}

// rememberChoice keeps the choice that an upload was read with, if the owner made one.
func rememberChoice(tx *gorm.DB, token string) error {
	err := tx.Exec(`INSERT INTO sheet_choices (kind, headings, choice)
		SELECT kind, headings, choice FROM sheet_uploads WHERE token = ? AND headings <> ''
		ON CONFLICT (kind, headings) DO UPDATE SET choice = excluded.choice`, token).Error
	if err != nil {
		return fmt.Errorf("remember the columns: %w", err)
	}
	err = tx.Exec("DELETE FROM sheet_choices WHERE id NOT IN (SELECT id FROM sheet_choices ORDER BY id DESC LIMIT ?)", maxRemembered).Error
	if err != nil {
		return fmt.Errorf("forget the oldest columns: %w", err)
	}
	return nil
}
