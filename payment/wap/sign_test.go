package wap

import (
	"encoding/base64"
	"encoding/hex"
	"net/url"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"xiaopu/payment/keys"
)

// The two strings are those of section 7.1.2 of Alipay's specification, with
// another seller's address.
func TestWorkedSigningStrings(t *testing.T) {
	t.Parallel()
	c := newAlipay(RSA).client()
	reqData := must(c.requestData(Trade{
		Subject: "彩票", OutTradeNo: "1282889603601", TotalFee: 1001,
		CallBackURL: "http://www.yoursite.com/waptest0504/servlet/CallBack",
		NotifyURL:   "http://www.yoursite.com/waptest0504/servlet/NotifyReceiver",
		OutUser:     "123456789", MerchantURL: "http://www.yoursite.com", PayExpire: 3600 * time.Minute,
	}))
	got := with(c.newRequest(c.gateway, serviceCreate, reqData), "req_id", "1282889689836").signingString()
	want := "format=xml&partner=2088101000137799&req_data=<direct_trade_create_req><subject>彩票</subject>" +
		"<out_trade_no>1282889603601</out_trade_no><total_fee>10.01</total_fee><seller_account_name>seller@example.com</seller_account_name>" +
		"<call_back_url>http://www.yoursite.com/waptest0504/servlet/CallBack</call_back_url>" +
		"<notify_url>http://www.yoursite.com/waptest0504/servlet/NotifyReceiver</notify_url><out_user>123456789</out_user>" +
		"<merchant_url>http://www.yoursite.com</merchant_url><pay_expire>3600</pay_expire></direct_trade_create_req>" +
		"&req_id=1282889689836&sec_id=0001&service=alipay.wap.trade.create.direct&v=2.0"
	if got != want {
		t.Errorf("step 1:\n got %s\nwant %s", got, want)
	}

	address := must(url.Parse(must(c.ExecuteURL("201008309e298cf01c58146274208eda1e4cdf2b"))))
	got = with(flatten(address.Query()), "empty", "").signingString()
	want = "format=xml&partner=2088101000137799&req_data=<auth_and_execute_req><request_token>201008309e298cf01c58146274208eda1e4cdf2b" +
		"</request_token></auth_and_execute_req>&sec_id=0001&service=alipay.wap.auth.authAndExecute&v=2.0"
	if got != want {
		t.Errorf("step 2:\n got %s\nwant %s", got, want)
	}
}

func openssl(t *testing.T, stdin, args string, more ...string) string {
	t.Helper()
	if _, err := exec.LookPath("openssl"); err != nil {
		if os.Getenv("CI") != "" {
			t.Fatal("CI must have openssl installed")
		}
		t.Skip("openssl is not installed")
	}
	var stderr strings.Builder
	cmd := exec.CommandContext(t.Context(), "openssl", append(strings.Fields(args), more...)...) //nolint:gosec // The test's own arguments.
	cmd.Stdin, cmd.Stderr = strings.NewReader(stdin), &stderr
	out, err := cmd.Output()
	if err != nil {
		t.Fatalf("openssl %s: %v\n%s", args, err, &stderr)
	}
	return string(out)
}

func tempFile(t *testing.T, content string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), "file")
	if err := os.WriteFile(path, []byte(content), 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

func TestMD5AgainstOpenSSL(t *testing.T) {
	t.Parallel()
	want := hex.EncodeToString([]byte(openssl(t, "subject=彩票"+md5Key, "dgst -md5 -binary")))
	if got := must(md5Scheme{md5Key}.sign("subject=彩票")); got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestRSAAgainstOpenSSL(t *testing.T) {
	t.Parallel()
	for _, bits := range []string{"1024", "2048"} {
		merchantPEM, alipayPEM := openssl(t, "", "genrsa", bits), openssl(t, "", "genrsa 1024")
		merchantFile, alipayFile := tempFile(t, merchantPEM), tempFile(t, alipayPEM)
		cfg := config(RSA)
		cfg.PrivateKey = must(keys.ParsePrivate(merchantPEM))
		cfg.AlipayPublicKey = must(keys.ParsePublic(openssl(t, alipayPEM, "pkey -pubout")))
		c := must(New(cfg))

		// openssl exits with an error if the signature is wrong.
		signature := must(base64.StdEncoding.DecodeString(must(c.scheme.sign("subject=彩票"))))
		openssl(t, "subject=彩票", "dgst -sha1 -prverify", merchantFile, "-signature", tempFile(t, string(signature)))

		// The subject is long enough for a block to end inside a character.
		data := strings.Replace(paidData, "龙井", strings.Repeat("茶", 200), 1)
		var sealed []byte
		for block := range slices.Chunk([]byte(data), cfg.PrivateKey.Size()-11) {
			sealed = append(sealed, openssl(t, string(block), "pkeyutl -encrypt -inkey", merchantFile)...)
		}
		signed := openssl(t, "service=alipay.wap.trade.create.direct&v=1.0&sec_id=0001&notify_data="+data, "dgst -sha1 -sign", alipayFile)
		// Unescaped, as in the specification's samples.
		body := "service=alipay.wap.trade.create.direct&sign=" + base64.StdEncoding.EncodeToString([]byte(signed)) +
			"&sec_id=0001&v=1.0&notify_data=" + base64.StdEncoding.EncodeToString(sealed)
		if report, err := c.ReadNotification([]byte(body)); err != nil || report.Text != data {
			t.Errorf("%s bits: got %q, %v", bits, report.Text, err)
		}
	}
}
