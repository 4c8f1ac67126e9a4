package models

import "time"

// AuditEntry is one thing that somebody did. It holds no secret and nothing about a shopper.
type AuditEntry struct {
	ID int64
	// UserName is empty for a command run on the server.
	UserName string
	// Action names a message, less its prefix "audit.".
	Action string
	// Subject is the order, product or user concerned, and Path its admin page.
	Subject, Path string
	Amount        Fen
	// Address is the user's IP address.
	Address string
	// Once keeps a form that was sent twice, and took effect once, to one entry.
	Once      *string
	CreatedAt time.Time
}
