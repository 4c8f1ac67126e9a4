package sandbox

import (
	"crypto/sha256"
	"encoding/json"
	"fmt"
	"net/http"
	"net/netip"
	"regexp"
	"slices"
	"strings"
	"time"
	"unicode/utf8"

	"xiaopu/models"
)

// weChatProduct is a way to pay, spelt as in the path that orders it.
type weChatProduct string

const (
	productJSAPI  weChatProduct = "jsapi"
	productH5     weChatProduct = "h5"
	productNative weChatProduct = "native"
)

const (
	maxDescriptionRunes = 127
	maxAttachBytes      = 128
)

var (
	weChatNumberPattern = regexp.MustCompile(`^[\w|*-]{6,32}$`)

	weChatProducts = map[weChatProduct]struct {
		tradeType      string
		ticketLifetime time.Duration
	}{
		productJSAPI:  {tradeType: "JSAPI", ticketLifetime: 2 * time.Hour},
		productH5:     {tradeType: "MWEB", ticketLifetime: 5 * time.Minute},
		productNative: {tradeType: "NATIVE", ticketLifetime: 2 * time.Hour},
	}
)

type weChatOrderRequest struct {
	AppID       string `json:"appid,omitempty"`
	MerchantID  string `json:"mchid,omitempty"`
	Description string `json:"description,omitempty"`
	OutTradeNo  string `json:"out_trade_no,omitempty"`
	TimeExpire  string `json:"time_expire,omitempty"`
	Attach      string `json:"attach,omitempty"`
	NotifyURL   string `json:"notify_url,omitempty"`
	Amount      struct {
		Total    models.Fen `json:"total,omitempty"`
		Currency string     `json:"currency,omitempty"`
	} `json:"amount,omitzero"`
	Payer weChatPayer `json:"payer,omitzero"`
	Scene struct {
		ClientIP string `json:"payer_client_ip,omitempty"`
		H5       struct {
			Type string `json:"type,omitempty"`
		} `json:"h5_info,omitzero"`
	} `json:"scene_info,omitzero"`
}

type weChatPayer struct {
	OpenID string `json:"openid,omitempty"`
}

type weChatOrderReply struct {
	PrepayID string `json:"prepay_id,omitempty"`
	H5URL    string `json:"h5_url,omitempty"`
	CodeURL  string `json:"code_url,omitempty"`
}

func (c *Cashier) placeWeChatOrder(r *http.Request, body []byte) (any, error) {
	product := weChatProduct(r.PathValue("product"))
	if _, ok := weChatProducts[product]; !ok {
		return nil, newWeChatError("NOT_FOUND", "there is no such product")
	}
	o, err := c.weChat.readOrder(product, body)
	if err != nil {
		return nil, err
	}
	if slices.Contains(c.switches.get().withheldProducts, string(product)) {
		return nil, newWeChatError("NO_AUTH", "商户号该产品权限未开通")
	}
	ticketID, err := c.weChatBook.issueTicket(o, c.now())
	if err != nil {
		return nil, err
	}
	return map[weChatProduct]weChatOrderReply{
		productJSAPI:  {PrepayID: ticketID},
		productH5:     {H5URL: c.weChat.origin + weChatH5Path + "?prepay_id=" + ticketID},
		productNative: {CodeURL: c.weChat.origin + weChatScanPath + "?pr=" + ticketID},
	}[product], nil
}

func (g *weChatGateway) readOrder(product weChatProduct, body []byte) (order, error) {
	var req weChatOrderRequest
	if err := decodeStrictly(body, &req); err != nil {
		return order{}, err
	}
	if err := g.checkOrder(req); err != nil {
		return order{}, err
	}
	if err := req.checkProductFields(product); err != nil {
		return order{}, err
	}
	parameters, err := json.Marshal(req)
	if err != nil {
		return order{}, err
	}
	o := order{
		OutTradeNo: req.OutTradeNo, Subject: req.Description, Amount: req.Amount.Total, Lifetime: longestLifetime,
		Passback: req.Attach, Links: links{Notify: req.NotifyURL}, Payer: req.Payer.OpenID,
		WeChat: weChatTerms{Product: product, Digest: fmt.Sprintf("%x", sha256.Sum256(parameters))},
	}
	if req.TimeExpire != "" {
		if o.Deadline, err = time.Parse(time.RFC3339, req.TimeExpire); err != nil {
			return order{}, paramError("time_expire must be in RFC 3339")
		}
	}
	return o, nil
}

func (g *weChatGateway) checkOrder(req weChatOrderRequest) error {
	if err := g.checkMerchant(req.MerchantID); err != nil {
		return err
	}
	switch {
	case req.AppID != g.keys.AppID:
		return newWeChatError("APPID_MCHID_NOT_MATCH", "appid和mch_id不匹配")
	case req.Description == "" || utf8.RuneCountInString(req.Description) > maxDescriptionRunes:
		return paramError("description must be 1 to %d characters", maxDescriptionRunes)
	case !weChatNumberPattern.MatchString(req.OutTradeNo):
		return paramError("out_trade_no must be 6 to 32 of letters, digits and _-|*")
	case len(req.Attach) > maxAttachBytes:
		return paramError("attach must be at most %d bytes", maxAttachBytes)
	case req.Amount.Total < 1 || req.Amount.Total > maxAmount:
		return paramError("amount.total must be 1 to %d fen", int64(maxAmount))
	case req.Amount.Currency != "" && req.Amount.Currency != "CNY":
		return paramError("amount.currency must be CNY")
	}
	return checkWeChatNotifyURL(req.NotifyURL)
}

func (g *weChatGateway) checkMerchant(id string) error {
	if id != g.keys.MerchantID {
		return paramError("mchid is not the merchant that signed")
	}
	return nil
}

func checkWeChatNotifyURL(address string) error {
	if _, ok := parseWebURL(address); !ok || len(address) > maxURLBytes || strings.ContainsAny(address, "?#") {
		return paramError("notify_url must be a web address of at most %d bytes, with no query", maxURLBytes)
	}
	return nil
}

func (req weChatOrderRequest) checkProductFields(product weChatProduct) error {
	switch {
	case (req.Payer.OpenID != "") != (product == productJSAPI):
		return paramError("payer.openid is required by JSAPI, and unknown to the other products")
	case product != productH5 && req.Scene.H5.Type != "":
		return paramError("scene_info.h5_info is only for H5")
	case product == productH5 && !slices.Contains([]string{"Wap", "iOS", "Android"}, req.Scene.H5.Type):
		return paramError("scene_info.h5_info.type must be Wap, iOS or Android")
	case product != productH5 && req.Scene.ClientIP == "":
		return nil
	}
	if _, err := netip.ParseAddr(req.Scene.ClientIP); err != nil {
		return paramError("scene_info.payer_client_ip must be an IP address")
	}
	return nil
}
