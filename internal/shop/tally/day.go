package tally

import (
	"fmt"
	"time"

	"xiaopu/models"
)

// Day is a day in China that scans from a column of times.
type Day models.Day

// Scan implements sql.Scanner.
func (d *Day) Scan(value any) error {
	moment, ok := value.(time.Time)
	if !ok {
		return fmt.Errorf("a %T is no time", value)
	}
	*d = Day(models.DayOf(moment))
	return nil
}
