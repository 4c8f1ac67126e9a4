package checkout

import (
	"context"
	"fmt"

	"xiaopu/internal/platform/db"
	"xiaopu/models"
)

// RecipientOf returns the recipient of the order with a token, to fill in the
// next form. It returns nil if there is no such order, or if it has been erased.
func (s *Service) RecipientOf(ctx context.Context, token string) (*models.Recipient, error) {
	recipient, err := db.SelectOne[models.Recipient](s.Commands.DB.Read(ctx), "SELECT name, phone, address FROM orders WHERE token = ? AND NOT erased", token)
	if err != nil {
		return nil, fmt.Errorf("load the last recipient: %w", err)
	}
	return recipient, nil
}
