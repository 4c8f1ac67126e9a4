package address

import (
	"regexp"
	"slices"
	"strings"
	"unicode/utf8"
)

var (
	gap = regexp.MustCompile(`^(?:[\s,/\-、·>]|市辖区|省直辖县级行政区划)*`)
	// landmark follows a region's name that is only part of another: 南京东路, 中山公园, 杭州市场.
	landmark = regexp.MustCompile(`^(?:[东西南北中]?[路街巷道]|大[道街厦学楼]|[公花]园|广场|新村|小区|[门镇乡村场])`)
	// vague names are in many more cities than the data shows.
	vague = regexp.MustCompile(`开发|高新|工业|经济|新区|新城|园区|^[城郊矿]区$|[^市县旗区]$`)
)

// mention is a run of region names, each within the last, at text[start:end].
type mention struct {
	start, end int
	// places are all that the run could mean.
	places []Place
	levels int
}

// ProvinceOf gives the province that an address names beyond doubt, or "".
func ProvinceOf(text string) string {
	found, _ := locate(text)
	return agreed(found.places).Province
}

// agreed is what all the places have in common.
func agreed(places []Place) (common Place) {
	for i, place := range places {
		switch {
		case i == 0:
			common = place
		case place.Province != common.Province:
			return Place{}
		case place != common:
			common = Place{Province: common.Province}
		}
	}
	return common
}

// locate finds an address's region. If the text names two provinces, both are among its places.
func locate(text string) (first mention, found bool) {
	for at := 0; at < len(text); {
		m := mentionAt(text, at)
		switch {
		case m.levels == 0:
			_, size := utf8.DecodeRuneInString(text[at:])
			m.end = at + size
		case !found:
			first, found = m, true
		case m.levels > 1 || first.levels == 1 && skipGap(text, first.end) == at && m.places[0].District == "":
			if m.places[0].Province != first.places[0].Province {
				first.places, first.end = append(first.places, m.places...), first.start
				return first, true
			}
		}
		at = m.end
	}
	return first, found
}

// mentionAt gives the longest run that starts here and can be believed.
func mentionAt(text string, at int) mention {
	best := mention{start: at}
	first, _ := utf8.DecodeRuneInString(text[at:])
	for _, r := range regions().byFirst[first] {
		end, inFull := r.matchAt(text, at)
		if end == at {
			continue
		}
		deepest, end, levels := r.descend(text, end)
		// Alone, a short name may be a street's or a person's, and a district's the tail of another word.
		startsWord := at == 0 || strings.ContainsAny(text[at-1:at], " \n,:0123456789")
		if levels == 1 && (!inFull || r.District != "" && (vague.MatchString(r.name) || !startsWord)) {
			continue
		}
		if end > best.end || end == best.end && levels > best.levels {
			best.end, best.levels, best.places = end, levels, nil
		}
		if end == best.end && levels == best.levels && !slices.Contains(best.places, deepest.Place) {
			best.places = append(best.places, deepest.Place)
		}
	}
	return best
}

// descend follows the names that come after a region's own. A city may be left out.
func (r *region) descend(text string, from int) (deepest *region, end, levels int) {
	deepest, end, levels = r, from, 1
	at := skipGap(text, from)
	for _, child := range r.children {
		for _, next := range append([]*region{child}, child.children...) {
			if after, _ := next.matchAt(text, at); after > at {
				if found, last, below := next.descend(text, after); last > end {
					deepest, end, levels = found, last, below+1
				}
			}
		}
	}
	return deepest, end, levels
}

// matchAt gives the end of the region's name if it stands at text[at:], and otherwise at.
func (r *region) matchAt(text string, at int) (end int, inFull bool) {
	if rest, ok := strings.CutPrefix(text[at:], r.name); ok && !strings.HasPrefix(rest, "场") {
		return at + len(r.name), true
	}
	rest, ok := strings.CutPrefix(text[at:], r.short)
	if r.short == "内蒙古" && !ok && strings.HasPrefix(text[at:], "内蒙") {
		return at + len("内蒙"), false
	}
	if r.short == "" || !ok || landmark.MatchString(rest) {
		return at, false
	}
	// People write 广西省 and 恩施州, and go on saying 富阳市 once it has become 富阳区.
	kinds := []string{"自治区", "省"}
	if r.District != "" {
		kinds = []string{"区", "县", "市"}
	} else if r.City != "" {
		kinds = []string{"自治州", "州", "市"}
	}
	for _, kind := range kinds {
		if strings.HasPrefix(rest, kind) && !strings.HasPrefix(rest, "市场") {
			return at + len(r.short) + len(kind), r.City == ""
		}
	}
	return at + len(r.short), false
}

func skipGap(text string, at int) int { return at + len(gap.FindString(text[at:])) }
