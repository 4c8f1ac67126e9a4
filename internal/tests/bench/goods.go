//go:build linux

package main

import (
	"fmt"
	"math/rand/v2"
	"strings"
)

// The words that products are made of.
var (
	categories = strings.Fields("口粮茶 送礼 新品 老茶 冷泡 办公室 茶样 收藏")
	nameWords  = [][]string{
		strings.Fields("武夷 安溪 福鼎 政和 西湖 安吉 黄山 祁门 六安 信阳 蒙顶 峨眉 景迈 易武 临沧 凤凰 英德 梧州 安化 都匀"),
		strings.Fields("明前 雨前 头采 秋摘 高山 古树 野放 炭焙 手工 日晒 窖藏 荒野 核心 单株 特级 传统"),
		strings.Fields("肉桂 水仙 大红袍 铁观音 白牡丹 寿眉 银针 龙井 毛峰 毛尖 瓜片 猴魁 甘露 雀舌 碧螺春 金骏眉 小种 滇红 生普 熟普 单丛 六堡 茯砖 黄芽 香片"),
		strings.Fields("纸包 铁罐 木盒 竹篓 瓷罐 布袋 礼盒 小泡袋 散装 便携装"),
	}
	flavours = strings.Fields(`兰花 桂花 栀子 茉莉 玫瑰 槐花 蜜桃 荔枝 龙眼 青梅 雪梨 柑橘 红枣 葡萄 杏仁 板栗 炒豆 松烟 焦糖 蜂蜜 冰糖 奶油 可可 麦芽
		糯米 粽叶 青苔 薄荷 海苔 嫩笋 檀木 樟脑 陈皮 桑葚 菠萝 芒果 椰子 山楂 乌梅 甘蔗 红薯 核桃 芝麻 荷叶 艾草 菌菇 矿石 雨露`)
	sentences = []string{
		"茶园在半山的背阴处，早晚有雾，土里多碎石，所以芽头长得慢，叶片也厚。",
		"采下的鲜叶当天就进作坊，摊晾一夜，第二天清早才下锅。",
		"做茶的师傅姓陈，十六岁跟父亲学艺，到今年是第三十四个年头。",
		"干茶条索紧结，色泽油润，抓一把放在温过的杯里摇一摇，香气就起来了。",
		"盖碗里放七克，水烧开后稍等片刻再冲，头三道即冲即出，往后每道多等十秒。",
		"也可以冷泡：五克茶配一瓶凉开水，放进冰箱，六个小时后就能喝。",
		"汤色清亮，入口顺滑，咽下去以后两颊生津，喉咙里的甜能留很久。",
		"泡到第七八道，滋味淡了，还可以丢进壶里煮上五分钟。",
		"请放在阴凉、干燥、没有异味的地方，开封后夹紧袋口，尽量在三个月内喝完。",
		"每一批都送去检测农药残留和重金属，报告随包裹一起寄出。",
		"今年春天雨水偏多，产量比去年少了两成，卖完就要等下一季。",
		"外面是可以回收的牛皮纸，里面加了一层铝箔，路上不怕受潮。",
		"下午四点前付款的订单当天发出，偏远地区会晚到一两天。",
		"拿不准口味的话，先喝随单附送的试饮，不合适可以把没拆的原样退回。",
		"空腹和睡前少喝一些；正在吃药的朋友，请隔开两个小时。",
		"照片在自然光下拍摄，没有修图，不同批次的叶形和颜色会略有差别。",
	}
	// Products take these in turn, so they have 3.2 variants on average.
	optionGrids = [][]choice{
		{{}},
		{{weight: "100 克"}, {weight: "250 克"}},
		{{weight: "50 克"}, {weight: "100 克"}, {weight: "250 克"}},
		{{"100 克", "今年"}, {"100 克", "去年"}, {"250 克", "今年"}, {"250 克", "去年"}},
		{{"50 克", "今年"}, {"50 克", "去年"}, {"100 克", "今年"}, {"100 克", "去年"}, {"250 克", "今年"}, {"250 克", "去年"}},
	}
)

// choice is a variant's value of each option, or empty if its product lacks the option.
type choice struct{ weight, year string }

// A variant has one of these in stock, or none.
const plenty, few = 1_000_000, 5

// Two products stand outside the numbered ones: a crowd goes for one, and the other is changed while its pages are watched.
const (
	rushSKU, rushSlug, rushUnits = "RUSH", "rush", 100
	watchedSKU, watchedSlug      = "WATCHED", "watched"
)

// product is a numbered product. The same number is the same product in every shop and run.
type product int

func (p product) slug() string { return fmt.Sprint("p", int(p)) }

func (p product) category() int { return int(p) % len(categories) }

func categorySlug(category int) string { return fmt.Sprint("c", category) }

func (p product) choices() []choice { return optionGrids[int(p)%len(optionGrids)] }

func (p product) sku(variant int) string { return fmt.Sprintf("SKU-%d-%d", int(p), variant+1) }

func (p product) yuan(variant int) int { return 39 + int(p)*37%160 + 30*variant }

func (p product) onSale() bool { return p%7 == 0 }

// stock has one product in 23 sold out, and the first variant of about one in 11 running low.
func (p product) stock(variant int) int {
	switch {
	case p%23 == 0:
		return 0
	case p%11 == 0 && variant == 0:
		return few
	default:
		return plenty
	}
}

// words returns the words of the product's name, and the flavours that its description names.
func (p product) words() (name, tastes []string) {
	random := seeded(int(p))
	for _, words := range nameWords {
		name = append(name, words[random.IntN(len(words))])
	}
	for _, i := range random.Perm(len(flavours))[:len(flavours)/3] {
		tastes = append(tastes, flavours[i])
	}
	return name, tastes
}

// text returns a name, and a description of about 400 characters with two pictures.
func (p product) text() (name, description string) {
	words, tastes := p.words()
	paragraphs := make([]string, 3)
	for i, sentence := range seeded(-int(p)).Perm(len(sentences))[:9] {
		paragraphs[i/3] += sentences[sentence]
	}
	notes := fmt.Sprintf("- **干茶**：%s\n- **茶汤**：%s\n- **杯底**：%s",
		strings.Join(tastes[:5], "、"), strings.Join(tastes[5:11], "、"), strings.Join(tastes[11:], "、"))
	shown := func(offset int) string { return "![](" + picture(int(p)+offset).URL() + ")" }
	return fmt.Sprintf("%s%s%s %s 第%d批", words[0], words[1], words[2], words[3], int(p)),
		strings.Join([]string{paragraphs[0], shown(11), "## 风味", notes, paragraphs[1], shown(12), paragraphs[2]}, "\n\n")
}

func seeded(seed int) *rand.Rand {
	return rand.New(rand.NewPCG(uint64(seed), 0)) //nolint:gosec // Every run is to get the same numbers.
}

// skusWith returns the SKUs that start with so many in stock.
func (z size) skusWith(stock int) (skus []string) {
	for p := product(1); int(p) <= z.products; p++ {
		for variant := range p.choices() {
			if p.stock(variant) == stock {
				skus = append(skus, p.sku(variant))
			}
		}
	}
	return skus
}
