package models

import "time"

// User is somebody who may sign in to the admin pages.
type User struct {
	ID           int64
	Name         string
	PasswordHash string
	CreatedAt    time.Time
}

// Session is one signed-in browser. It is a row, so that it can be ended.
type Session struct {
	ID     int64
	UserID int64
	// TokenHash is the SHA-256 of the cookie's token: a copy of the database signs nobody in.
	TokenHash string
	// FormToken must come back with every change that this browser asks for.
	FormToken string
	CreatedAt time.Time
	ExpiresAt time.Time

	User *User
}
