//go:build linux

package main

import (
	"context"
	"fmt"
	"net"
	"net/http"
	"os"
	"os/exec"
	"path/filepath"
	"time"

	"github.com/gin-gonic/gin"
)

// pages browses the first catalog pages, and the first product pages, beside bare gin.
func (b *bench) pages(ctx context.Context, s *shop) error {
	carts, err := s.fillCarts(ctx, connections, func(i int) string { return sku(1 + i) })
	if err != nil {
		return err
	}
	for _, kind := range []struct {
		name, pattern string
		distinct      int
	}{{"Catalog pages", "/?page=%d", 10}, {"Product pages", "/products/p%d", 500}} {
		paths := make([]string, kind.distinct)
		for i := range paths {
			paths[i] = fmt.Sprintf(kind.pattern, i+1)
		}
		browse := func(cookies ...string) func(*conn, int) error {
			return func(c *conn, i int) error {
				_, err := c.send(paths[i%len(paths)], cookies[i%len(cookies)], "", http.StatusOK)
				return err
			}
		}
		baseline, err := b.bareRate(ctx, s, paths[0], browse(""))
		if err != nil {
			return err
		}
		if _, err := timed(ctx, s.address, time.Second, browse(append(carts[:2:2], "")...)); err != nil { // To warm up.
			return err
		}
		fresh, err := timed(ctx, s.address, b.each, browse(""))
		if err != nil {
			return err
		}
		withCart, err := timed(ctx, s.address, b.each, browse(carts...))
		if err != nil {
			return err
		}
		b.rate(kind.name+", a new visitor", fresh, baseline, 60)
		b.rate(kind.name+", with a cart cookie", withCart, baseline, 35)
	}
	return nil
}

// bareRate loads another process, in which gin does nothing but send one of the shop's pages.
func (b *bench) bareRate(ctx context.Context, s *shop, path string, work func(*conn, int) error) (float64, error) {
	c, err := dial(ctx, s.address)
	if err != nil {
		return 0, err
	}
	defer c.Close()
	if _, err := c.send(path, "", "", http.StatusOK); err != nil {
		return 0, err
	}
	if err := os.WriteFile(filepath.Join(b.dir, "page"), c.body.Bytes(), 0o600); err != nil {
		return 0, err
	}
	address, err := freeAddress(ctx)
	if err != nil {
		return 0, err
	}
	server := exec.CommandContext(ctx, os.Args[0], "-serve-bare", address) //nolint:gosec // This program.
	server.Dir = b.dir
	if err := start(server, "ready"); err != nil {
		return 0, err
	}
	defer stop(server)
	return timed(ctx, address, b.each, work)
}

func serveBare(ctx context.Context, address string) error {
	page, err := os.ReadFile("page")
	if err != nil {
		return err
	}
	listener, err := new(net.ListenConfig).Listen(ctx, "tcp", address)
	if err != nil {
		return err
	}
	gin.SetMode(gin.ReleaseMode)
	router := gin.New()
	router.GET("/*any", func(c *gin.Context) { c.Data(http.StatusOK, "text/html; charset=utf-8", page) })
	fmt.Println("ready")
	return (&http.Server{Handler: router, ReadHeaderTimeout: time.Minute}).Serve(listener)
}
