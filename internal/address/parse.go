package address

import (
	"regexp"
	"slices"
	"strings"

	"golang.org/x/text/width"
)

// maxPasted bounds the work on one block. A longer one is all kept as detail.
const maxPasted = 2000

// Parsed is a pasted block, split. What it does not say beyond doubt is left empty.
type Parsed struct {
	Name, Phone string
	Place
	Detail string
	// Candidates are the places that it could mean, when they do not agree.
	Candidates []Place
}

var (
	invisible  = regexp.MustCompile(`\p{Cf}`)
	separators = strings.NewReplacer("\r", "\n", ";", "\n", "。", "\n", "|", "\n", "\t", " ", "\u00a0", " ")
	nameLabel  = regexp.MustCompile(`(?:^|[\s,\d])((?:收货人|收件人|联系人)(?:姓名)?|姓\s?名|(?i:name))\s*:?\s*([^\s,\d:+]+(?: [A-Za-z]+)*)`)
	label      = regexp.MustCompile(`(?:联系|收货|收件|详细|所在|收货人|收件人)?(?:手机号码?|手机|电话号码|电话|地址|地区|方式|邮政编码|邮编|信息|(?i:tel|phone|address))\s*:|` +
		`(?m)(?:^|[ ,])(?:联系电话|手机号码?|手机|电话|[收详][货件细]地址|所在地区|地址|邮编)\s*:?`)
	pastedPhone = regexp.MustCompile(`(?:^|\D)((?:\(?(?:\+86|0086|86)\)?[ -]?)?1[3-9]\d[ -]?[\d*]{4}[ -]?\d{4}|\(?0[1-9]\d{1,2}[) -]{0,2}\d{3,4}[ -]?\d{4})` +
		`(?: ?(?:转|分机号?:?|[-#,]) ?(\d{3,5})(?:$|[\s,)\]]|(\p{Han}{2})))?`)
	postcode = regexp.MustCompile(`^\(?\d{6}\)?$`)
	// A name has none of the characters that end a part of an address, or only as its surname.
	personName = regexp.MustCompile(`^(?:\p{Han}[^\P{Han}号室楼栋幢座层路街巷弄村镇区店厂柜站院苑厦馆司口元边旁处库仓台部]{1,3}|\p{Han}{1,3}(?:先生|女士|小姐|老师)|\p{Han}+(?:·\p{Han}+)+|[A-Za-z]{2,}(?: [A-Za-z]+)*)(?:\[\d+\])?$`)
	gluedName  = regexp.MustCompile(`^(.*(?:\d|[号室楼栋幢]))(\p{Han}{2,4})$`)
	// chat is what people say around an address.
	chat    = regexp.MustCompile(`(?m)(?:^|[ ,])(?:(?:你好|您好|老板|麻烦你?|请?(?:帮我)?[寄发送][到往]|我的地址[是为]?|(?:收货)?地址[是为])[ ,:!]*)+|(?:谢谢[你您]?|多谢|感谢)[ ,!~]*$`)
	forWhom = regexp.MustCompile(`\(收\)$|收$`)
)

// Parse splits a block that holds a name, a phone and an address in any order.
// It never guesses a province.
func Parse(pasted string) Parsed {
	if len(pasted) > maxPasted {
		return Parsed{Detail: pasted}
	}
	var p Parsed
	text := separators.Replace(invisible.ReplaceAllString(width.Fold.String(pasted), ""))
	text = label.ReplaceAllString(chat.ReplaceAllString(text, "\n"), "\n")
	if at := nameLabel.FindStringSubmatchIndex(text); at != nil {
		p.Name, text = text[at[4]:at[5]], text[:at[2]]+"\n"+text[at[5]:]
	}
	p.Phone, text = cutPhone(text)

	before, after := "", text
	if m, found := locate(text); found {
		before, after = strings.TrimSuffix(strings.TrimSpace(text[:m.start]), "中国"), text[m.end:]
		if p.Place = agreed(m.places); p.Province == "" {
			p.Candidates = m.places
		}
		// The street line often says the region again.
		if again := mentionAt(after, skipGap(after, 0)); p.Province != "" && again.levels > 1 && agreed(again.places) == p.Place {
			after = after[again.end:]
		}
	}
	p.split(pieces(before), pieces(after))
	return p
}

// cutPhone takes out the first number. One that is masked is taken out and given as empty.
func cutPhone(text string) (phone, rest string) {
	for _, at := range pastedPhone.FindAllStringSubmatchIndex(text, -1) {
		number, end := text[at[2]:at[3]], at[3]
		if end < len(text) && text[end] >= '0' && text[end] <= '9' {
			continue // Part of a longer figure.
		}
		if at[4] >= 0 && (at[6] < 0 || !strings.ContainsAny(text[at[6]:at[6]+len("号")], "号室栋幢弄")) {
			number, end = number+"转"+text[at[4]:at[5]], at[5]
		}
		phone, _ = Phone(number)
		return phone, text[:at[2]] + "\n" + text[end:]
	}
	return "", text
}

// pieces splits at line ends and commas, and drops postcodes.
func pieces(text string) (parts []string) {
	for part := range strings.FieldsFuncSeq(text, func(r rune) bool { return r == '\n' || r == ',' }) {
		words := slices.DeleteFunc(strings.Fields(part), postcode.MatchString)
		if part = strings.Trim(strings.Join(words, " "), " :/-、"); strings.Trim(part, "()[] ") != "" {
			parts = append(parts, part)
		}
	}
	return parts
}

// split picks the name from what stands before and after the region. The rest is the detail.
func (p *Parsed) split(before, after []string) {
	switch {
	case p.Name != "":
	case len(before) > 0:
		p.Name, before = before[0], before[1:]
	case len(after) > 1 && p.Province == "" && p.Candidates == nil && isName(after[0]):
		p.Name, after = after[0], after[1:]
	default:
		p.Name, after = cutName(after)
	}
	if name := strings.TrimSpace(forWhom.ReplaceAllString(p.Name, "")); len([]rune(name)) > 1 {
		p.Name = name
	}
	p.Detail = strings.Join(append(before, after...), " ")
}

// cutName looks from the end, and never takes the whole of the street.
func cutName(parts []string) (name string, rest []string) {
	for i, part := range slices.Backward(parts) {
		if i > 0 && isName(part) {
			return part, slices.Delete(parts, i, i+1)
		}
		if space := strings.LastIndex(part, " "); space > 0 && isName(part[space+1:]) {
			parts[i] = part[:space]
			return part[space+1:], parts
		}
		if glued := gluedName.FindStringSubmatch(part); glued != nil && isName(glued[2]) && !strings.ContainsAny(glued[2], "门面侧") {
			parts[i] = glued[1]
			return glued[2], parts
		}
	}
	return "", parts
}

func isName(text string) bool {
	return personName.MatchString(text) || personName.MatchString(strings.TrimSpace(forWhom.ReplaceAllString(text, "")))
}
