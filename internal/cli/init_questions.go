package cli

import (
	"bufio"
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"xiaopu/models"
)

// blank is a value that init can fill in, from a flag or a question.
type blank struct {
	flag             string
	key              string // In the config, with * for the interface.
	only             models.Interface
	isFile           bool
	chinese, english string
}

const (
	flagInterface  = "interface"
	flagBaseURL    = "base-url"
	flagDataDir    = "data-dir"
	flagPartner    = "partner"
	flagSignType   = "sign-type"
	flagPrivateKey = "private-key"
	flagAlipayKey  = "alipay-public-key"
)

// blanks has the interface first, since the others depend on it. Those with no Chinese are never asked.
var blanks = []blank{
	{flagInterface, "payment.interface", "", false, "你签的是哪种接口？openapi（推荐，现在签约的都是它）或 wap（老的即时到账）。回车即 openapi。",
		"Your contract: openapi (suggested, and the default: every new merchant has it) or wap (the old one)"},
	{flagBaseURL, "base_url", "", false, "店铺的公开网址，要以 https:// 开头，例如 https://shop.example.com", "The shop's public address, such as https://shop.example.com"},
	{"listen", "listen", "", false, "", "The address to listen on (default 127.0.0.1:8080)"},
	{flagDataDir, "data_dir", "", false, "", "The data folder (default: data, beside the config)"},
	{"gateway", "payment.*.gateway", "", false, "", "The gateway's URL (default: Alipay's)"},
	{"seller-id", "payment.*.seller_id", "", false, "", "The PID that notifications must name"},
	{"app-id", "payment.*.app_id", models.OpenAPI, false, "应用的 APPID", "OpenAPI: the application's APPID"},
	{"products", "payment.*.products", models.OpenAPI, false, "签约了哪些产品？wap（手机网站支付）、page（电脑网站支付）或 both。回车即 both。",
		"OpenAPI: the products that you have: wap (phones), page (computers) or both (the default)"},
	{flagPartner, "payment.*.partner", models.WAP, false, "合作者身份 PID", "WAP: the partner ID, 16 digits starting 2088"},
	{"seller-account", "payment.*.seller_account", models.WAP, false, "收款的支付宝账号", "WAP: the Alipay account that is paid"},
	{flagSignType, "payment.*.sign_type", models.WAP, false, "签名方式：MD5 或 RSA。回车即 MD5。", "WAP: MD5 (the default) or RSA"},
	{"md5-key", "payment.*.md5_key", models.WAP, false, "32 位安全校验码", "WAP: the 32-character MD5 key"},
	{flagPrivateKey, "payment.*.private_key", "", true, "应用私钥：文件的路径，或密钥本身", "Your private key, as a file or as text"},
	{flagAlipayKey, "payment.*.alipay_public_key", "", true, "支付宝公钥（不是应用公钥）：文件的路径，或密钥本身", "Alipay's public key, not your own, as a file or as text"},
	{"app-cert", "payment.*.app_cert", models.OpenAPI, true, "应用公钥证书的路径", "Certificate mode: the application's certificate"},
	{"alipay-cert", "payment.*.alipay_cert", models.OpenAPI, true, "支付宝公钥证书的路径", "Certificate mode: Alipay's certificate"},
	{"alipay-root-cert", "payment.*.alipay_root_cert", models.OpenAPI, true, "支付宝根证书的路径", "Certificate mode: Alipay's root certificate"},
}

// interview fills a draft by asking.
type interview struct {
	*draft
	lines *bufio.Scanner
}

func (i interview) run() (err error) {
	fmt.Fprintln(i.out, "还不知道的可以直接回车，以后再填。 Press Enter to leave a value for later.")
	if err := i.ask(flagInterface, flagBaseURL); err != nil {
		return err
	}
	if strings.HasPrefix(i.values[flagBaseURL], "https:") {
		i.autoTLS, err = i.confirm("让小铺自己申请 HTTPS 证书吗？前面有 nginx 就选 n。", "Should the shop get its own HTTPS certificate? Say n behind nginx. [Y/n]", true)
		if err != nil {
			return err
		}
	}
	if err := i.ask("app-id", "products", flagPartner, "seller-account", flagSignType); err != nil {
		return err
	}
	return i.askKeys()
}

func (i interview) askKeys() error {
	if i.usesMD5() {
		return i.ask("md5-key")
	}
	makeKey, err := i.confirm("现在生成一对新密钥吗？已经有应用私钥就选 n。", "Make a new key pair? Say n if you have a private key. [Y/n]", true)
	if err != nil {
		return err
	}
	if makeKey {
		if err := i.makeKey(); err != nil {
			return err
		}
		return i.askAlipaysKey()
	}
	certificates := false
	if i.contract() == models.OpenAPI {
		if certificates, err = i.confirm("应用用的是证书模式吗？", "Does the application use certificates? [y/N]", false); err != nil {
			return err
		}
	}
	if certificates {
		return i.ask(flagPrivateKey, "app-cert", "alipay-cert", "alipay-root-cert")
	}
	return i.ask(flagPrivateKey, flagAlipayKey)
}

// askAlipaysKey refuses the key that she was just shown, which is still on her clipboard.
func (i interview) askAlipaysKey() error {
	for {
		if err := i.ask(flagAlipayKey); err != nil {
			return err
		}
		if !strings.Contains(strings.Join(strings.Fields(i.values[flagAlipayKey]), ""), i.publicKey) {
			return nil
		}
		delete(i.values, flagAlipayKey)
		fmt.Fprintln(i.out, "这是你自己的“应用公钥”。请先把它交给支付宝，再复制支付宝显示的“支付宝公钥”。\n"+
			"That is your own public key. Give it to Alipay, and copy the one that Alipay then shows.")
	}
}

// ask asks for those of the values that her contract has, each until it is right or left empty.
func (i interview) ask(flags ...string) error {
	for _, b := range blanks {
		for slices.Contains(flags, b.flag) && (b.only == "" || b.only == i.contract()) {
			answer, err := i.read(b.chinese, b.english)
			if err != nil {
				return err
			}
			if err = i.set(b, answer); err == nil {
				break
			}
			fmt.Fprintln(i.out, "填得不对，请再试一次。 That", err)
		}
	}
	return nil
}

func (i interview) confirm(chinese, english string, suggested bool) (bool, error) {
	for {
		answer, err := i.read(chinese, english)
		switch strings.ToLower(answer) {
		case "":
			return suggested, err
		case "y", "yes", "是":
			return true, nil
		case "n", "no", "否":
			return false, nil
		}
	}
}

// read takes a line, or all the lines of a pasted PEM block.
func (i interview) read(chinese, english string) (string, error) {
	fmt.Fprintf(i.out, "\n%s\n%s\n> ", chinese, english)
	var answer strings.Builder
	for i.lines.Scan() {
		answer.WriteString(i.lines.Text() + "\n")
		if text := answer.String(); !strings.Contains(text, "-----BEGIN") || strings.Contains(text, "-----END") {
			return strings.TrimSpace(text), nil
		}
	}
	return "", cmp.Or(i.lines.Err(), errors.New("the questions were cut short, so no config was written"))
}
