package models

import "time"

// ChinaTime is the zone of every time that Alipay sends and that a page shows.
// It is a fixed offset, so it needs no tzdata on the server.
var ChinaTime = time.FixedZone("CST", 8*60*60)
