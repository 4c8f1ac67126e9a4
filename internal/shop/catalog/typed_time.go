package catalog

import (
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"

	"golang.org/x/text/width"

	"xiaopu/internal/platform/fault"
	"xiaopu/models"
)

// typedTime is a date and perhaps a time of day, as people, browsers and spreadsheets write them.
var typedTime = regexp.MustCompile(`^(?P<first>\d{1,4}) ?[-/.年] ?(?P<second>\d{1,2}) ?[-/.月] ?(?P<third>\d{1,4})` +
	`(?: (?P<before>上午|下午)? ?(?P<hours>\d{1,2})[:时点](?P<minutes>\d\d)分?(?::?(?P<seconds>\d\d)(?:\.\d+|秒)?)? ?(?P<after>AM|PM|上午|下午)?)?$`)

// afterDate makes a space of whatever stands between a date and its time.
var afterDate = strings.NewReplacer("T", " ", ",", " ", "日", " ", "号", " ")

// readStart reads a typed time in China. A date alone is the start of that day. An empty text is nil.
func readStart(check *fault.Form, field Field, typed string) *time.Time {
	start, _ := readTime(check, field, typed)
	return start
}

// readEnd is readStart, except that a date alone includes that whole day.
func readEnd(check *fault.Form, field Field, typed string) *time.Time {
	end, dateOnly := readTime(check, field, typed)
	if dateOnly {
		return new(end.AddDate(0, 0, 1))
	}
	return end
}

// HasEnded reports whether a typed end has passed. An empty or unreadable one has not.
func HasEnded(typed string, now time.Time) bool {
	end := readEnd(&fault.Form{}, FieldSaleEnds, typed)
	return end != nil && !now.Before(*end)
}

// readDay reads a typed date, and returns it as time.DateOnly writes it.
func readDay(check *fault.Form, field Field, typed string) string {
	if isBlank(typed) {
		return ""
	}
	day, _, ok := parseTime(typed)
	if !ok {
		check.Add(string(field), "sale.bad_day")
		return ""
	}
	return day.In(models.ChinaTime).Format(time.DateOnly)
}

func readTime(check *fault.Form, field Field, typed string) (moment *time.Time, dateOnly bool) {
	if isBlank(typed) {
		return nil, false
	}
	parsed, dateOnly, ok := parseTime(typed)
	if !ok {
		check.Add(string(field), "sale.bad_time")
		return nil, false
	}
	return new(parsed.UTC()), dateOnly
}

func parseTime(typed string) (moment time.Time, dateOnly, ok bool) {
	typed = strings.ToUpper(strings.TrimSpace(width.Fold.String(typed)))
	if zoned, err := time.Parse(time.RFC3339, typed); err == nil {
		return zoned.Truncate(time.Second), false, plausibleYear(zoned.Year())
	}
	match := typedTime.FindStringSubmatch(strings.Join(strings.Fields(afterDate.Replace(typed)), " "))
	if match == nil {
		return time.Time{}, false, false
	}
	part := func(name string) string { return match[typedTime.SubexpIndex(name)] }
	day, ok := parseDate(part("first"), part("second"), part("third"))
	hours, minutes, seconds := digits(part("hours")), digits(part("minutes")), digits(part("seconds"))
	switch part("before") + part("after") {
	case "AM", "上午":
		ok, hours = ok && hours <= 12, hours%12
	case "PM", "下午":
		ok, hours = ok && hours < 24, hours%12+12
	}
	clock := time.Duration(hours)*time.Hour + time.Duration(minutes)*time.Minute + time.Duration(seconds)*time.Second
	return day.Add(clock), part("hours") == "", ok && minutes < 60 && seconds < 60 && clock <= 24*time.Hour
}

// parseDate takes the parts in any usual order, as long as only one date can be meant: 3/4/2027 is refused.
func parseDate(first, second, third string) (time.Time, bool) {
	var meanings []time.Time
	for _, order := range [][3]string{{first, second, third}, {third, first, second}, {third, second, first}} {
		year, month, day := digits(order[0]), time.Month(digits(order[1])), digits(order[2])
		if len(order[1]) > 2 || len(order[2]) > 2 {
			continue
		}
		if len(order[0]) == 2 {
			year += 2000
		}
		date := time.Date(year, month, day, 0, 0, 0, 0, models.ChinaTime)
		if plausibleYear(year) && date.Month() == month && date.Day() == day && !slices.ContainsFunc(meanings, date.Equal) {
			meanings = append(meanings, date)
		}
	}
	if len(meanings) != 1 {
		return time.Time{}, false
	}
	return meanings[0], true
}

func plausibleYear(year int) bool { return year >= 1970 && year < 3000 }

// digits returns zero for a part that was left out.
func digits(text string) int {
	number, _ := strconv.Atoi(text)
	return number
}

// timeText writes a time in China, with seconds only if it has some. Nil is empty.
func timeText(moment *time.Time) string {
	if moment == nil {
		return ""
	}
	return strings.TrimSuffix(moment.In(models.ChinaTime).Format(time.DateTime), ":00")
}
