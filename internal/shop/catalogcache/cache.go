package catalogcache

import (
	"slices"
	"strconv"
	"sync"
	"sync/atomic"

	"golang.org/x/sync/singleflight"
)

// What an entry and each of its variants take beside its key and its value.
const entryBytes, levelBytes = 160, 16

// Item is something that was made from the catalog.
type Item[V any] struct {
	Value V
	// Bytes is about how much memory Value takes.
	Bytes int
	Stock Stock
}

type entry[V any] struct {
	Item[V]
	// trueAt is the last look at which it was known to be true.
	trueAt atomic.Int64
}

// Cache keeps items of the newest edition. The zero value has no limit.
type Cache[V any] struct {
	// MaxBytes is the most that it holds. Past it, items are dropped at random: that costs
	// a hit nothing, and a popular item is soon back.
	MaxBytes int

	making singleflight.Group

	mu      sync.RWMutex
	edition int64
	entries map[string]*entry[V]
	bytes   int
}

// Get returns the item under a key, if it is still true.
func (c *Cache[V]) Get(s *State, key string) (item Item[V], found bool) {
	if s == nil {
		return item, false
	}
	c.mu.RLock()
	e, edition := c.entries[key], c.edition
	c.mu.RUnlock()
	if e == nil || edition != s.edition {
		return item, false
	}
	if e.trueAt.Load() < s.look {
		if !s.low.agreesWith(e.Stock) {
			return item, false
		}
		e.trueAt.Store(s.look)
	}
	return e.Item, true
}

// Put keeps an item. The state must have been taken before the database was read for it.
func (c *Cache[V]) Put(s *State, key string, item Item[V]) {
	if s == nil {
		return
	}
	e := &entry[V]{Item: Item[V]{Value: item.Value, Stock: slices.Clone(item.Stock)}}
	e.Bytes = item.Bytes + len(key) + entryBytes + levelBytes*len(item.Stock)
	e.trueAt.Store(s.look)

	c.mu.Lock()
	defer c.mu.Unlock()
	if s.edition < c.edition || c.MaxBytes > 0 && e.Bytes > c.MaxBytes {
		return
	}
	if s.edition > c.edition {
		c.edition, c.entries, c.bytes = s.edition, map[string]*entry[V]{}, 0
	}
	c.remove(key)
	for other := range c.entries {
		if c.MaxBytes == 0 || c.bytes+e.Bytes <= c.MaxBytes {
			break
		}
		c.remove(other)
	}
	c.entries[key] = e
	c.bytes += e.Bytes
}

func (c *Cache[V]) remove(key string) {
	if e := c.entries[key]; e != nil {
		c.bytes -= e.Bytes
		delete(c.entries, key)
	}
}

// GetOrMake returns the item under a key. If there is none, it is made once, however many ask together.
// They share an error too, so build must not end with the request that called it.
func (c *Cache[V]) GetOrMake(s *State, key string, build func() (Item[V], error)) (Item[V], error) {
	if s == nil {
		return build()
	}
	if item, found := c.Get(s, key); found {
		return item, nil
	}
	made, err, _ := c.making.Do(strconv.FormatInt(s.look, 10)+" "+key, func() (any, error) {
		item, err := build()
		if err == nil {
			c.Put(s, key, item)
		}
		return item, err
	})
	item, _ := made.(Item[V])
	return item, err
}
