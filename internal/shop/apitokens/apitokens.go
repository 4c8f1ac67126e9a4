// Package apitokens keeps the tokens with which scripts use the API.
package apitokens

import (
	"crypto/rand"
	"crypto/sha256"
	"encoding/hex"
	"fmt"
	"slices"
	"time"

	"gorm.io/gorm"

	"xiaopu/internal/platform/db"
	"xiaopu/internal/platform/fault"
	"xiaopu/internal/shop/staff"
	"xiaopu/models"
)

const (
	// maxName is the most characters in a token's name.
	maxName = 40
	// maxTokens is the most tokens that work at one time.
	maxTokens = 50
	// secretPrefix lets people and scanners recognise a secret that has leaked.
	secretPrefix = "xp_"
)

// ErrUnknown refuses a secret that was never made or has been revoked.
var ErrUnknown = fault.New(fault.Denied, "tokens.unknown")

// hashSecret needs neither salt nor delay, since a secret has 128 random bits.
func hashSecret(secret string) string {
	sum := sha256.Sum256([]byte(secret))
	return hex.EncodeToString(sum[:])
}

// Authenticate returns the token of a secret, or ErrUnknown. It writes nothing.
func Authenticate(conn *gorm.DB, secret string) (*models.APIToken, error) {
	token, err := db.Find[models.APIToken](conn.Where("secret_hash = ? AND revoked_at IS NULL", hashSecret(secret)))
	if err != nil {
		return nil, fmt.Errorf("find an API token: %w", err)
	}
	if token == nil {
		return nil, ErrUnknown
	}
	return token, nil
}

// ActorOf returns the actor of a script, which may do at most what a clerk may.
// The caller checks the scope. The prefix keeps a token from passing for a member of staff.
func ActorOf(token *models.APIToken, address string) staff.Actor {
	return staff.Actor{Name: "API: " + token.Name, Role: models.RoleClerk, Address: address}
}

// List returns the tokens that work, oldest first.
func List(conn *gorm.DB) ([]models.APIToken, error) {
	var tokens []models.APIToken
	if err := conn.Where("revoked_at IS NULL").Order("id").Find(&tokens).Error; err != nil {
		return nil, fmt.Errorf("list the API tokens: %w", err)
	}
	return tokens, nil
}

// Create stores a new token and returns its secret, which cannot be read again.
// Its faults name the fields name and scopes.
func Create(tx *gorm.DB, name string, scopes []Scope, now time.Time) (secret string, err error) {
	var form fault.Form
	name, scopes = form.Required("name", name, maxName), readScopes(&form, scopes)
	if err := db.TakeTurn(tx, "API tokens"); err != nil {
		return "", fmt.Errorf("lock the API tokens: %w", err)
	}
	working, err := List(tx)
	if err != nil {
		return "", err
	}
	if slices.ContainsFunc(working, func(token models.APIToken) bool { return token.Name == name }) {
		form.Add("name", "tokens.name_taken", "Name", name)
	}
	if err := form.Err(); err != nil {
		return "", err
	}
	if len(working) >= maxTokens {
		return "", fault.New(fault.Invalid, "tokens.too_many", "Max", maxTokens)
	}
	secret = secretPrefix + rand.Text()
	if err := tx.Create(&models.APIToken{Name: name, SecretHash: hashSecret(secret), Scopes: scopes, CreatedAt: now.UTC()}).Error; err != nil {
		return "", fmt.Errorf("store an API token: %w", err)
	}
	return secret, nil
}

// CleanName returns a typed name as Create stores it.
func CleanName(typed string) string { return new(fault.Form).Line("name", typed, maxName) }
