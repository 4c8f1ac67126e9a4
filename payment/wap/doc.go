// Package wap is a client for Alipay's mobile web payment interface
// (手机网页即时到账), version 1.2, signed with MD5 or RSA.
//
// A payment takes two steps. [Client.CreateToken] hands the trade to Alipay,
// server to server, and [Client.ExecuteURL] turns the token that comes back
// into the address of the cashier. [Client.CashierURL] does both.
//
// Two messages follow. The shopper's browser brings the return, which
// [Client.ReadReturn] reads; it names no amount and can be replayed, so it is
// no proof of payment. Alipay itself posts the notification, which
// [Client.ReadNotification] reads, and posts it again until the reply is
// exactly "success".
//
// The interface has no query, close or refund. Alipay stopped signing up
// merchants for it around 2015, and this client has not been run against the
// real gateway.
package wap
