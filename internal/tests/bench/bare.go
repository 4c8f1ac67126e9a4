//go:build linux

package main

import (
	"bytes"
	"context"
	"encoding/gob"
	"fmt"
	"maps"
	"net"
	"net/http"
	"os"
	"os/exec"
	"time"

	"github.com/gin-gonic/gin"
)

// bareSite is what the baseline sends: the shop's bytes for each path, and perhaps its headers.
type bareSite struct {
	Pages  map[string][]byte
	Header http.Header
}

// copySite returns what the shop sends for each path.
func copySite(ctx context.Context, s *shop, paths []string) (site bareSite, err error) {
	site.Pages = map[string][]byte{}
	err = withConn(ctx, s.address, func(c *conn) error {
		for _, path := range paths {
			got, err := c.send(request{path: path}, http.StatusOK)
			if err != nil {
				return err
			}
			site.Pages[path], site.Header = bytes.Clone(c.body.Bytes()), got.header
		}
		return nil
	})
	site.Header.Del("Content-Length")
	site.Header.Del("Date")
	return site, err
}

// startBare starts another process, in which gin does nothing but send a site.
func startBare(ctx context.Context, site bareSite) (address string, server *exec.Cmd, err error) {
	var input bytes.Buffer
	if err := gob.NewEncoder(&input).Encode(site); err != nil {
		return "", nil, err
	}
	if address, err = freeAddress(ctx); err != nil {
		return "", nil, err
	}
	server = exec.CommandContext(ctx, os.Args[0], "-serve-bare", address) //nolint:gosec // This program.
	server.Stdin = &input
	return address, server, start(server, "ready")
}

func serveBare(address string) error {
	var site bareSite
	if err := gob.NewDecoder(os.Stdin).Decode(&site); err != nil {
		return err
	}
	listener, err := new(net.ListenConfig).Listen(context.Background(), "tcp", address)
	if err != nil {
		return err
	}
	gin.SetMode(gin.ReleaseMode)
	router := gin.New()
	router.GET("/*any", func(c *gin.Context) {
		maps.Copy(c.Writer.Header(), site.Header)
		c.Data(http.StatusOK, "text/html; charset=utf-8", site.Pages[c.Request.RequestURI])
	})
	fmt.Println("ready")
	return (&http.Server{Handler: router, ReadHeaderTimeout: time.Minute}).Serve(listener)
}
