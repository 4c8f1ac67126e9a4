package offsite

import (
	"bytes"
	"cmp"
	"context"
	"crypto/rand"
	"crypto/sha256"
	"fmt"
	"io"
	"net/http"
	"regexp"
	"slices"
	"strings"
	"time"

	"github.com/minio/minio-go/v7"
	"github.com/minio/minio-go/v7/pkg/credentials"

	"xiaopu/internal/platform/dial"
	"xiaopu/internal/platform/fault"
)

const (
	rootFolder = "xiaopu/"
	keptCopies = 14
	// partBytes is how much of a copy is in memory at once.
	partBytes  = 8 << 20
	tryTimeout = 20 * time.Second
	// answerTimeout lets a server join the parts of a copy of several GB before it answers.
	answerTimeout = 10 * time.Minute
)

var copyName = regexp.MustCompile(`^daily-\d{8}-\d{6}\.db\.age$`)

type client struct {
	s3     *minio.Client
	bucket string
}

func newClient(b Bucket) (client, error) {
	scheme, host, _ := strings.Cut(b.Endpoint, "://")
	s3, err := minio.New(host, &minio.Options{
		// Any other kind of credentials would have the client ask the cloud's metadata address.
		Creds:  credentials.NewStaticV4(b.KeyID, b.Secret, ""),
		Secure: scheme == "https", Region: cmp.Or(b.Region, regionOf(host)), BucketLookup: lookupFor(host), MaxRetries: 3,
		// With no proxy, the dialer sees the true address.
		Transport: &http.Transport{
			DialContext: dial.Only(dial.Ordinary).DialContext, DisableKeepAlives: true, DisableCompression: true,
			TLSHandshakeTimeout: tryTimeout, ResponseHeaderTimeout: answerTimeout,
		},
	})
	return client{s3: s3, bucket: b.Name}, err
}

// Try does with a small file all that a daily copy needs. It returns a fault that says what went wrong.
func (b Bucket) Try(ctx context.Context) error {
	ctx, cancel := context.WithTimeout(ctx, tryTimeout)
	defer cancel()
	if err := b.try(ctx); err != nil {
		return fault.New(fault.Invalid, failureOf(err).Message().ID)
	}
	return nil
}

func (b Bucket) try(ctx context.Context) error {
	c, err := newClient(b)
	if err != nil {
		return err
	}
	key := rootFolder + "trial-" + rand.Text()
	if err := c.putVerified(ctx, key, strings.NewReader(key)); err != nil {
		return err
	}
	if err := c.remove(ctx, key); err != nil {
		return err
	}
	_, err = c.listCopies(ctx, key+"/")
	return err
}

// putVerified uploads an object and reads it back. One that differs is removed.
func (c client) putVerified(ctx context.Context, key string, content io.Reader) error {
	sent, stored := sha256.New(), sha256.New()
	// Not every cloud takes a body that is signed in chunks, but all check an MD5.
	options := minio.PutObjectOptions{PartSize: partBytes, SendContentMd5: true, DisableContentSha256: true}
	if _, err := c.s3.PutObject(ctx, c.bucket, key, io.TeeReader(content, sent), -1, options); err != nil {
		return fmt.Errorf("upload %s: %w", key, err)
	}
	object, err := c.s3.GetObject(ctx, c.bucket, key, minio.GetObjectOptions{})
	if err != nil {
		return fmt.Errorf("ask for %s: %w", key, err)
	}
	defer object.Close()
	if _, err := io.Copy(stored, object); err != nil {
		return fmt.Errorf("read %s back: %w", key, err)
	}
	if !bytes.Equal(sent.Sum(nil), stored.Sum(nil)) {
		_ = c.remove(ctx, key) // If it stays, the next attempt replaces it.
		return errDiffers
	}
	return nil
}

// rotate removes the oldest copies in a folder. The one just verified stays, whatever the clock said.
func (c client) rotate(ctx context.Context, folder, verified string) error {
	keys, err := c.listCopies(ctx, folder)
	if err != nil {
		return err
	}
	keys = slices.DeleteFunc(keys, func(key string) bool { return key == verified })
	for _, key := range keys[:max(0, len(keys)-(keptCopies-1))] {
		if err := c.remove(ctx, key); err != nil {
			return err
		}
	}
	return nil
}

// listCopies returns the keys that the shop named, oldest first.
func (c client) listCopies(ctx context.Context, folder string) (keys []string, err error) {
	for object := range c.s3.ListObjectsIter(ctx, c.bucket, minio.ListObjectsOptions{Prefix: folder}) {
		if object.Err != nil {
			return nil, fmt.Errorf("list %s: %w", folder, object.Err)
		}
		if name, inside := strings.CutPrefix(object.Key, folder); inside && copyName.MatchString(name) {
			keys = append(keys, object.Key)
		}
	}
	slices.Sort(keys)
	return keys, nil
}

func (c client) remove(ctx context.Context, key string) error {
	if err := c.s3.RemoveObject(ctx, c.bucket, key, minio.RemoveObjectOptions{}); err != nil {
		return fmt.Errorf("remove %s: %w", key, err)
	}
	return nil
}
