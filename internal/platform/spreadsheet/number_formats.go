package spreadsheet

import (
	"errors"

	"github.com/xuri/excelize/v2"
)

// These are above what Excel allows. Past them a number is shown without its format.
const (
	maxStyles      = 1 << 16
	maxFormats     = 1000
	maxFormatBytes = 1000
)

// firstCustomFormat is the lowest id that a workbook must define itself.
const firstCustomFormat = 164

// numberFormats shows numbers as a workbook's styles do. The zero value is ready.
type numberFormats struct {
	from1904 bool
	ofStyle  []int          // The id of each style's format.
	codes    map[int]string // By id.

	// scratch is a workbook with one cell, in which Excelize formats each number. It is nil until one is shown.
	scratch       *excelize.File
	scratchStyles map[int]int // By id.
}

func (f *numberFormats) define(id int, code string) {
	if f.codes == nil {
		f.codes = map[int]string{}
	}
	if len(f.codes) < maxFormats && len(code) <= maxFormatBytes && code != "" {
		f.codes[id] = code
	}
}

func (f *numberFormats) addStyle(id int) {
	if len(f.ofStyle) < maxStyles {
		f.ofStyle = append(f.ofStyle, id)
	}
}

// show returns a number as a cell of that style shows it, or as it is stored if Excelize cannot say.
func (f *numberFormats) show(number string, style int) string {
	const cell = "A1"
	scratchStyle, err := f.scratchStyleOf(style)
	if err != nil {
		return number
	}
	if err := errors.Join(f.scratch.SetCellDefault(firstSheet, cell, number), f.scratch.SetCellStyle(firstSheet, cell, cell, scratchStyle)); err != nil {
		return number
	}
	shown, err := f.scratch.GetCellValue(firstSheet, cell)
	if err != nil {
		return number
	}
	return shown
}

func (f *numberFormats) scratchStyleOf(style int) (int, error) {
	if f.scratch == nil {
		f.scratch, f.scratchStyles = excelize.NewFile(excelize.Options{CultureInfo: excelize.CultureNameZhCN}), map[int]int{}
		if err := f.scratch.SetWorkbookProps(&excelize.WorkbookPropsOptions{Date1904: &f.from1904}); err != nil {
			return 0, err
		}
	}
	if style < 0 || style >= len(f.ofStyle) {
		return 0, nil
	}
	id := f.ofStyle[style]
	if made, ok := f.scratchStyles[id]; ok {
		return made, nil
	}
	wanted := excelize.Style{NumFmt: id}
	if code, defined := f.codes[id]; defined {
		wanted = excelize.Style{CustomNumFmt: &code}
	} else if id <= 0 || id >= firstCustomFormat {
		return 0, nil
	}
	made, err := f.scratch.NewStyle(&wanted)
	f.scratchStyles[id] = made
	return made, err
}
