//go:build linux

package main

import (
	"bytes"
	"context"
	"encoding/gob"
	"fmt"
	"net"
	"net/http"
	"os"
	"os/exec"
	"time"

	"github.com/gin-gonic/gin"
)

// startBare starts another process, in which gin does nothing but send the bytes that the shop sent for each path.
func startBare(ctx context.Context, s *shop, paths []string) (address string, server *exec.Cmd, err error) {
	pages := map[string][]byte{}
	err = withConn(ctx, s.address, func(c *conn) error {
		for _, path := range paths {
			if _, err := c.send(request{path: path}, http.StatusOK); err != nil {
				return err
			}
			pages[path] = bytes.Clone(c.body.Bytes())
		}
		return nil
	})
	if err != nil {
		return "", nil, err
	}
	var input bytes.Buffer
	if err := gob.NewEncoder(&input).Encode(pages); err != nil {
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
	var pages map[string][]byte
	if err := gob.NewDecoder(os.Stdin).Decode(&pages); err != nil {
		return err
	}
	listener, err := new(net.ListenConfig).Listen(context.Background(), "tcp", address)
	if err != nil {
		return err
	}
	gin.SetMode(gin.ReleaseMode)
	router := gin.New()
	router.GET("/*any", func(c *gin.Context) { c.Data(http.StatusOK, "text/html; charset=utf-8", pages[c.Request.RequestURI]) })
	fmt.Println("ready")
	return (&http.Server{Handler: router, ReadHeaderTimeout: time.Minute}).Serve(listener)
}
