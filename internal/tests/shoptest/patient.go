package shoptest

import "time"

// Patient returns the same browser, cookies included, waiting as long for an answer as the shop allows an upload.
func (v *Visitor) Patient() *Visitor {
	same := *v
	same.client.Timeout = 10 * time.Minute
	return &same
}
