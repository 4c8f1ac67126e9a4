package bill

import (
	"regexp"
	"strconv"
	"time"

	"golang.org/x/text/width"

	"xiaopu/models"
)

// total is a number of rows and their sum.
type total struct {
	count int
	sum   models.Fen
}

func (t *total) add(amount models.Fen) { t.count, t.sum = t.count+1, t.sum+amount }

// claims is what the # lines say of the file.
type claims struct {
	from, until, exported time.Time
	in, out               *total
}

var (
	timeClaim  = regexp.MustCompile(`(起始日期|终止日期|导出时间):\s*\[([^\]]*)\]`)
	totalClaim = regexp.MustCompile(`(交易|收入|退款|支出)合计:\s*(\d+)\s*笔\D*([\d,.]+)\s*元`)
)

func (c *claims) read(line string) {
	line = width.Fold.String(line)
	for _, match := range timeClaim.FindAllStringSubmatch(line, -1) {
		switch t, ok := parseTime(match[2]); {
		case !ok:
		case match[1] == "起始日期":
			c.from = t
		case match[1] == "终止日期":
			c.until = t
		default:
			c.exported = t
		}
	}
	if match := totalClaim.FindStringSubmatch(line); match != nil {
		count, err := strconv.Atoi(match[2])
		switch sum, ok := parseAmount(match[3]); {
		case err != nil || !ok:
		case match[1] == "交易" || match[1] == "收入":
			c.in = &total{count, sum}
		default:
			c.out = &total{count, sum}
		}
	}
}

func (c *claims) period() (from, until time.Time) {
	until = c.until
	if until.Second() == 59 { // The period's last second, not the first after it.
		until = until.Add(time.Second)
	}
	if !c.exported.IsZero() && c.exported.Before(until) {
		until = c.exported
	}
	if c.from.IsZero() || !c.from.Before(until) {
		return time.Time{}, time.Time{}
	}
	return c.from, until
}

func (c *claims) compare(in, out total) Totals {
	switch {
	case c.in != nil && *c.in != in, c.out != nil && *c.out != out:
		return TotalsDiffer
	case c.in == nil, c.out == nil && out.count > 0:
		return TotalsAbsent
	default:
		return TotalsAgree
	}
}
