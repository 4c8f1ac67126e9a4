//go:build linux

package main

import (
	"bufio"
	"bytes"
	"compress/gzip"
	"context"
	"fmt"
	"net"
	"net/http"
	"slices"
	"strconv"
	"strings"
	"time"
)

// phone is what every request says of its browser.
const phone = "User-Agent: Mozilla/5.0 (Linux; Android 13) Mobile\r\nAccept-Language: zh-CN,zh;q=0.9\r\nAccept-Encoding: gzip\r\n"

// conn is one kept-alive connection. Go's own client would cost as much as the
// server that it measures, and so flatter every ratio.
type conn struct {
	net.Conn
	// lane counts the connections of a load from 0.
	lane    int
	sending []byte
	answers *bufio.Reader
	// body is that of the last answer to send.
	body bytes.Buffer
}

func dial(ctx context.Context, address string) (*conn, error) {
	c, err := new(net.Dialer).DialContext(ctx, "tcp", address)
	if err != nil {
		return nil, err
	}
	return &conn{Conn: c, answers: bufio.NewReaderSize(c, 16<<10)}, c.SetDeadline(time.Now().Add(5 * time.Minute))
}

// request is a POST if it has a form or JSON, and otherwise a GET.
type request struct {
	path, cookie, token string
	form, json          string
}

func (r request) appendTo(out []byte) []byte {
	add := func(parts ...string) {
		for _, part := range parts {
			out = append(out, part...)
		}
	}
	method, contentType, body := http.MethodGet, "", ""
	if r.form != "" {
		method, contentType, body = http.MethodPost, "application/x-www-form-urlencoded", r.form
	} else if r.json != "" {
		method, contentType, body = http.MethodPost, "application/json", r.json
	}
	add(method, " ", r.path, " HTTP/1.1\r\nHost: shop\r\n", phone)
	if body != "" {
		add("Content-Type: ", contentType, "\r\nContent-Length: ", strconv.Itoa(len(body)), "\r\n")
	}
	if r.cookie != "" {
		add("Cookie: ", r.cookie, "\r\n")
	}
	if r.token != "" {
		add("Authorization: Bearer ", r.token, "\r\n")
	}
	add("\r\n", body)
	return out
}

// answer is a response whose body has been read.
type answer struct {
	status int
	header http.Header
}

// cookie returns one that the answer set, as a request sends it back.
func (a answer) cookie(name string) string {
	for _, line := range a.header["Set-Cookie"] {
		if pair, _, _ := strings.Cut(line, ";"); strings.HasPrefix(pair, name+"=") {
			return pair
		}
	}
	return ""
}

// exchange makes a request, adds the answer's body to a buffer, and fails unless the status is a wanted one.
func (c *conn) exchange(r request, body *bytes.Buffer, wanted ...int) (answer, error) {
	c.sending = r.appendTo(c.sending[:0])
	if _, err := c.Write(c.sending); err != nil {
		return answer{}, err
	}
	res, err := http.ReadResponse(c.answers, nil)
	if err != nil {
		return answer{}, fmt.Errorf("%s: %w", r.path, err)
	}
	defer res.Body.Close()
	if _, err := body.ReadFrom(res.Body); err != nil {
		return answer{}, fmt.Errorf("%s: %w", r.path, err)
	}
	if !slices.Contains(wanted, res.StatusCode) {
		return answer{}, fmt.Errorf("%s answered %d", r.path, res.StatusCode)
	}
	return answer{res.StatusCode, res.Header}, nil
}

// send is exchange into the connection's own buffer.
func (c *conn) send(r request, wanted ...int) (answer, error) {
	c.body.Reset()
	return c.exchange(r, &c.body, wanted...)
}

// read returns a page's text.
func (c *conn) read(r request) (string, error) {
	if _, err := c.send(r, http.StatusOK); err != nil {
		return "", err
	}
	return new(unpacker).text(c.body.Bytes())
}

// unpacker reuses its buffers from one body to the next.
type unpacker struct {
	zipped gzip.Reader
	plain  bytes.Buffer
}

// text returns a body, unzipped if it was gzipped.
func (u *unpacker) text(body []byte) (string, error) {
	if !bytes.HasPrefix(body, []byte{0x1f, 0x8b}) {
		return string(body), nil
	}
	if err := u.zipped.Reset(bytes.NewReader(body)); err != nil {
		return "", err
	}
	u.plain.Reset()
	_, err := u.plain.ReadFrom(&u.zipped)
	return u.plain.String(), err
}
