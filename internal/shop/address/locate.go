package address

import (
	"cmp"
	"regexp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

var (
	gap = regexp.MustCompile(`^(?:[\s,/\-、·>]|市辖区|省直辖县级行政区划|县\s)*`)
	// landmark follows a region's name that is only part of another: 南京东路, 中山公园, 杭州市场.
	landmark = regexp.MustCompile(`^(?:[东西南北中]?[路街巷道]|大[道街厦学楼]|[公花]园|广场|新村|小区|[门镇乡村]|市?(?:场|民中心|民广场))`)
	// ownStreet has a name without the district's before it: 西湖文三路, but not 西湖文化广场.
	ownStreet = regexp.MustCompile(`^[^\P{Han}路街大]{2,4}(?:[路街巷镇乡]|大?道|大街)`)
	// houseNumber shows that the street has begun, where shops and offices are named after other places.
	houseNumber = regexp.MustCompile(`\d ?[号栋幢室楼]|\p{Han}{2}[路街]`)
	// ambiguousDistrict matches names that are in many more cities than the data shows.
	ambiguousDistrict = regexp.MustCompile(`开发|高新|工业|经济|^[^浦滨]*新区|新城|园区|^[城郊矿东西南北中]区$|[^市县旗区]$`)

	// People write 广西省 and 恩施州, and go on saying 富阳市 once it has become 富阳区.
	provinceKind = regexp.MustCompile(`^(?:(?:维吾尔族?|[壮回]族)?自治区|省)`)
	cityKind     = regexp.MustCompile(`^(?:(?:自治)?[州县]|地区|市)`)
	districtKind = regexp.MustCompile(`^(?:自治县|[区县市])`)
)

// mention is a run of region names, each within the last, at text[start:end].
type mention struct {
	start, end int
	// places are all that the run could mean.
	places []Place
	levels int
	// inFull is set if the last name has its kind, such as 市.
	inFull bool
	// contradicted is set if the text also names another province.
	contradicted bool
}

// ProvinceOf returns the province that an address names beyond doubt, or "".
func ProvinceOf(text string) string { return PlaceOf(text).Province }

// PlaceOf returns as much of an address's region as it names beyond doubt.
func PlaceOf(text string) Place {
	found, _ := locate(text)
	return found.place()
}

// place returns as much of the mention as is beyond doubt.
func (m mention) place() (common Place) {
	for i, place := range m.places {
		switch {
		case m.contradicted, i > 0 && place.Province != common.Province:
			return Place{}
		case i == 0:
			common = place
		case place != common:
			common = Place{Province: common.Province}
		}
	}
	return common
}

// locate finds an address's region.
func locate(text string) (first mention, found bool) {
	text = simplified(text[:min(len(text), maxPasted*utf8.UTFMax)]) // A form's field can be far longer than any address.
	for at := 0; at < len(text); {
		m := mentionAt(text, at)
		afterProvince := found && first.levels == 1 && first.places[0].City == "" && skipGap(text, first.end) == at
		switch {
		case m.levels == 0, !afterProvince && (found || houseNumber.MatchString(text[:at])) && !m.isStandalone(text):
			_, size := utf8.DecodeRuneInString(text[at:])
			m.end = at + size
		case !found:
			if start, ok := otherProvinceBefore(text, m); ok {
				m.start, m.contradicted = start, true
				return m, true
			}
			first, found = m, true
		case m.places[0].Province == first.places[0].Province:
		case afterProvince && (m.levels > 1 || m.places[0].District == ""):
			m.start, m.contradicted = first.start, true // The city is not in the province before it.
			return m, true
		case m.levels > 1:
			// Two addresses: the text stays whole, whichever is meant.
			return mention{start: first.start, end: first.start, levels: first.levels, places: append(first.places, m.places...), contradicted: true}, true
		}
		at = m.end
	}
	return first, found
}

// isStandalone reports whether a mention within a street is more than the start of a name, like 上海浦东发展银行.
func (m mention) isStandalone(text string) bool {
	return endsWord(text, m.end) || m.inFull && m.levels > 1
}

// otherProvinceBefore finds the 山西 of 山西西安, too short to be believed alone.
func otherProvinceBefore(text string, m mention) (start int, found bool) {
	for _, province := range regions().provinces {
		head, ok := strings.CutSuffix(strings.TrimRight(text[:m.start], " "), province.shortNames[0])
		if ok && startsWord(text, len(head)) && !slices.ContainsFunc(m.places, func(p Place) bool { return p.Province == province.name }) {
			return len(head), true
		}
	}
	return 0, false
}

// leadingMention returns the run that a text starts with.
func leadingMention(text string) mention {
	return mentionAt(simplified(text), 0)
}

// mentionAt returns the longest run that starts here and can be believed.
func mentionAt(text string, at int) mention {
	best := mention{start: at}
	first, _ := utf8.DecodeRuneInString(text[at:])
	for _, r := range regions().byFirst[first] {
		end, inFull := r.matchAt(text, at)
		if end == at || !inFull && surnameOnly.MatchString(text[wordStart(text, at):at]) {
			continue // 刘海南 is a person.
		}
		m := r.descend(text, mention{start: at, end: end, levels: 1, inFull: inFull, places: []Place{r.Place}})
		// Alone, a short name may be a street's or a person's, and a district's the tail of another word.
		if m.levels == 1 && (!inFull || r.District != "" && (ambiguousDistrict.MatchString(r.name) || !startsWord(text, at))) {
			continue
		}
		if m.outranks(best) {
			best = m
		} else if !best.outranks(m) && !slices.Contains(best.places, m.places[0]) {
			best.places = append(best.places, m.places[0])
		}
	}
	return best
}

// outranks prefers the longer run, then the deeper, then the exact name: 伊宁县 is not 伊宁市.
func (m mention) outranks(other mention) bool {
	order := cmp.Or(m.end-other.end, m.levels-other.levels)
	return order > 0 || order == 0 && m.inFull && !other.inFull
}

// descend extends a run that ends with the region's name. A city may be left out, and a city or a province said twice.
func (r *region) descend(text string, run mention) mention {
	best, at := run, skipGap(text, run.end)
	if r.Province == "重庆市" && strings.HasPrefix(text[at:], "县") {
		at += len("县") // Official lists file its counties under a city of this name.
	}
	first, _ := utf8.DecodeRuneInString(text[at:])
	for _, next := range regions().byFirst[first] {
		if !r.contains(next) {
			continue
		}
		end, inFull := next.matchAt(text, at)
		if end == at {
			continue
		}
		longer := run
		longer.levels++
		// A district's short name that may be a building's confirms the run, but stays in the street.
		if inFull || next.District == "" || end > at+len(next.shortNames[0]) || endsWord(text, end) || startsOwnStreet(text[end:]) {
			longer.end, longer.inFull, longer.places = end, inFull, []Place{next.Place}
			longer = next.descend(text, longer)
		}
		if longer.outranks(best) {
			best = longer
		}
	}
	if best.levels == run.levels && r.District == "" && strings.HasPrefix(text[at:], r.name) {
		run.end = at + len(r.name)
		// With no city after it, a province's second name starts another, as in 浙江省人民医院.
		if again := r.descend(text, run); r.City != "" || again.levels > run.levels {
			return again
		}
	}
	return best
}

// contains reports whether another region is one of its cities or districts.
func (r *region) contains(other *region) bool {
	return other != r && r.District == "" && other.Province == r.Province && (r.City == "" || other.City == r.City)
}

// startsOwnStreet reports whether the street begins after a district's short name. 龙华新区 is not 龙华区.
func startsOwnStreet(text string) bool {
	return ownStreet.MatchString(text) && !strings.HasPrefix(text, "新区")
}

// matchAt returns the end of the region's name if it is at text[at:], and otherwise at.
func (r *region) matchAt(text string, at int) (end int, inFull bool) {
	if rest, ok := strings.CutPrefix(text[at:], r.name); ok && (!strings.HasSuffix(r.name, "市") || !landmark.MatchString("市"+rest)) {
		return at + len(r.name), true
	}
	kind := provinceKind
	if r.District != "" {
		kind = districtKind
	} else if r.City != "" {
		kind = cityKind
	}
	for _, short := range r.shortNames {
		rest, ok := strings.CutPrefix(text[at:], short)
		if !ok || landmark.MatchString(rest) {
			continue
		}
		written := kind.FindString(rest)
		// 大理市 and 长沙县 are within their namesakes.
		if slices.ContainsFunc(r.children, func(child *region) bool { return child.District == short+written }) {
			break
		}
		// Only a province is known by a wrong kind alone: 朝阳市 is not 朝阳区.
		return at + len(short) + len(written), written != "" && r.City == ""
	}
	return at, false
}

func skipGap(text string, at int) int { return at + len(gap.FindString(text[at:])) }

// wordStart goes back over the letters before text[at:].
func wordStart(text string, at int) int {
	return len(strings.TrimRightFunc(text[:at], unicode.IsLetter))
}

func startsWord(text string, at int) bool { return wordStart(text, at) == at }

func endsWord(text string, at int) bool { return at == len(text) || skipGap(text, at) > at }
