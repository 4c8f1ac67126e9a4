# 小铺的部署设置。下面是演示配置：使用内置的测试收银台，不会产生真实付款。
# How the shop is deployed. This is the demo: a test cashier, and no real money.
#
# 每一项都可以用环境变量覆盖，例如 XIAOPU_PAYMENT_WAP_MD5_KEY。相对路径从本文件所在的文件夹算起。
# Any key can be set from the environment, such as XIAOPU_PAYMENT_WAP_MD5_KEY.
# Relative paths start from this file's folder.

# 改成 0.0.0.0:8080，同一网络里的手机就能访问。
# Use 0.0.0.0:8080 to reach the shop from a phone on the same network.
listen: 127.0.0.1:8080

# 店铺的公开网址，例如 https://shop.example.com。正式收款时必填。
# The public address, such as https://shop.example.com. Required for real payments.
base_url: ""

# 存放数据库的文件夹。 The folder that holds the database.
data_dir: data

# 请留空：本版本使用 data_dir 里的 SQLite。 Leave empty: this version uses SQLite in data_dir.
database: ""

# 反向代理的地址，只相信它们的 X-Forwarded-For，例如 [127.0.0.1]。
# Reverse proxies whose X-Forwarded-For is believed, such as [127.0.0.1].
trusted_proxies: []

# 未付款的订单保留多久。 How long an unpaid order keeps its stock.
order_timeout: 30m

payment:
  # 新的付款走哪个接口：openapi（现在签约的商户）或 wap（老的手机网页即时到账）。
  # The interface for new payments: openapi (what merchants get today) or wap (the old one).
  interface: wap

  # 正式收款：改成 false，并填写 base_url 和下面的商户资料。
  # To take real money, set this to false and fill in base_url and the keys below.
  sandbox: true

  wap:
    gateway: ""        # 留空即支付宝网关。 Empty: Alipay's.
    partner: ""        # 合作者身份 PID，2088 开头的 16 位数字。 16 digits, starting 2088.
    seller_account: "" # 收款的支付宝账号。 The Alipay account that is paid.
    seller_id: ""      # 留空即 partner。 Empty: the partner.
    sign_type: MD5     # MD5 或 RSA。 MD5 or RSA.
    md5_key: ""        # MD5：32 位安全校验码。 For MD5: the 32-character key.

    # RSA：填密钥文件的路径，或密钥本身。 For RSA: a file's path, or the key's text.
    private_key: ""
    alipay_public_key: ""

  openapi:
    gateway: ""    # 留空即支付宝网关。 Empty: Alipay's.
    app_id: ""     # 开放平台应用的 APPID。 The application's APPID.
    seller_id: ""  # 可不填；填写后会核对通知里的收款方 PID。 Optional: the PID that notifications must name.
    products: both # 已签约的产品：both、wap（手机网站支付）或 page（电脑网站支付）。 Your contracts.

    # 填文件的路径，或密钥本身。 A file's path, or the key's text.
    private_key: ""       # 应用私钥。 The application's private key.
    alipay_public_key: "" # 支付宝公钥，不是应用公钥。 Alipay's public key, not the application's.

    # 证书模式：填这三个文件，alipay_public_key 留空。 Certificate mode: these replace alipay_public_key.
    app_cert: ""         # appCertPublicKey_….crt
    alipay_cert: ""      # alipayCertPublicKey_RSA2.crt
    alipay_root_cert: "" # alipayRootCert.crt
