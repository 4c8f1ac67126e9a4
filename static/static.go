// Package static embeds and serves the stylesheets, scripts and demo pictures.
package static

import (
	"bytes"
	"crypto/sha256"
	"embed"
	"encoding/hex"
	"io/fs"
	"net/http"
	"path"
	"slices"
	"strings"
	"time"
)

// Prefix is the path under which Serve answers.
const Prefix = "/static/"

//go:embed *.css *.js *.svg *.png demo
var files embed.FS

// These are joined to both sides' stylesheet and script, so that they cost no request.
var (
	//go:embed tokens.css
	tokens []byte
	//go:embed drafts.css
	draftsStyle []byte
	//go:embed drafts.js
	draftsScript []byte
)

type file struct {
	url     string // With the content's hash in it, so it can be cached for good.
	content []byte
}

// byPath holds each file under its plain and its hashed address.
var byPath = index()

func index() map[string]file {
	result := map[string]file{}
	err := fs.WalkDir(files, ".", func(name string, entry fs.DirEntry, err error) error {
		if err != nil {
			return err
		}
		if entry.IsDir() {
			return nil
		}
		content, err := files.ReadFile(name)
		if err != nil {
			return err
		}
		switch name {
		case "shop.css", "admin.css":
			content = slices.Concat(tokens, content, draftsStyle)
		case "shop.js", "admin.js":
			// In a block, since upload.js runs them again in the same window, where their names would be taken.
			content = slices.Concat([]byte("'use strict';{"), content, draftsScript, []byte("}"))
		}
		sum, ext := sha256.Sum256(content), path.Ext(name)
		f := file{url: Prefix + strings.TrimSuffix(name, ext) + "." + hex.EncodeToString(sum[:4]) + ext, content: content}
		result[Prefix+name], result[f.url] = f, f
		return nil
	})
	if err != nil {
		panic(err) // The files are compiled in.
	}
	return result
}

// URL returns a file's hashed address, or "" if there is no such file.
func URL(name string) string { return byPath[Prefix+name].url }

// Text returns a file's content, or "" if there is no such file.
func Text(name string) string { return string(byPath[Prefix+name].content) }

// Serve answers a request for a file.
func Serve(w http.ResponseWriter, r *http.Request) {
	f, ok := byPath[r.URL.Path]
	switch {
	case !ok:
		http.NotFound(w, r)
		return
	case r.URL.Path == f.url:
		w.Header().Set("Cache-Control", "public, max-age=31536000, immutable")
	default:
		w.Header().Set("Cache-Control", "public, max-age=3600")
	}
	http.ServeContent(w, r, f.url, time.Time{}, bytes.NewReader(f.content))
}
