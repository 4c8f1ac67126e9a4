package api

import (
	"crypto/sha256"
	"encoding/json"
	"errors"
	"fmt"
	"net/http"
	"strconv"
	"strings"
	"time"

	"github.com/danielgtaylor/huma/v2"
	"github.com/danielgtaylor/huma/v2/adapters/humagin"
	"github.com/gin-gonic/gin"

	"xiaopu/internal/platform/fault"
	"xiaopu/internal/platform/throttle"
	"xiaopu/internal/service/command"
	"xiaopu/internal/shop/apitokens"
	"xiaopu/internal/shop/staff"
	"xiaopu/models"
)

var (
	callRate       = throttle.Rate{Count: 600, Per: time.Minute}
	wrongTokenRate = throttle.Rate{Count: 20, Per: 10 * time.Minute}
)

// caller is the script behind a request whose token was accepted.
type caller struct {
	request *gin.Context
	tokenID int64
	actor   staff.Actor
}

type callerKey struct{}

// submission names a POST by its token and Idempotency-Key. Content is all that the POST asks for.
func (c caller) submission(key string, content any) (command.Submission, error) {
	if key == "" {
		return command.Submission{}, nil
	}
	encoded, err := json.Marshal(content)
	if err != nil {
		return command.Submission{}, fmt.Errorf("encode a request: %w", err)
	}
	return command.Submission{Key: fmt.Sprintf("token %d %s", c.tokenID, key), Digest: fmt.Sprintf("%x", sha256.Sum256(encoded))}, nil
}

func (s *server) requireToken(scope apitokens.Scope) func(huma.Context, func(huma.Context)) {
	return func(ctx huma.Context, next func(huma.Context)) {
		c := humagin.Unwrap(ctx)
		from, err := s.admit(c, scope)
		if err != nil {
			fail(c, err)
			return
		}
		next(huma.WithValue(ctx, callerKey{}, from))
	}
}

// admit returns the caller if its token is valid, within its rate, and has the scope.
func (s *server) admit(c *gin.Context, scope apitokens.Scope) (caller, error) {
	token, err := s.authenticate(c)
	if err != nil {
		return caller{}, err
	}
	if wait, ok := s.calls.Take(strconv.FormatInt(token.ID, 10)); !ok {
		return caller{}, fault.Wait(wait, time.Second, "api.too_many_calls")
	}
	if !token.Allows(scope) {
		return caller{}, fault.New(fault.Denied, "api.lacks_scope", "Scope", string(scope))
	}
	return caller{request: c, tokenID: token.ID, actor: apitokens.ActorOf(token, c.ClientIP())}, nil
}

func (s *server) authenticate(c *gin.Context) (*models.APIToken, error) {
	scheme, secret, _ := strings.Cut(c.GetHeader("Authorization"), " ")
	if !strings.EqualFold(scheme, "Bearer") {
		return nil, unauthorized(c, "api.no_token")
	}
	address := throttle.AddressKey(c.ClientIP())
	if wait, ok := s.wrongTokens.Take(address); !ok {
		return nil, fault.Wait(wait, time.Second, "api.too_many_wrong_tokens")
	}
	s.wrongTokens.Refund(address) // At once, or many good calls at the same time would count as wrong.

	token, err := apitokens.Authenticate(s.Reader.DB.Read(c.Request.Context()), strings.TrimSpace(secret))
	if errors.Is(err, apitokens.ErrUnknown) {
		s.wrongTokens.Take(address)
		return nil, unauthorized(c, "api.wrong_token")
	}
	return token, err
}

func unauthorized(c *gin.Context, message string) error {
	c.Header("WWW-Authenticate", "Bearer")
	return newProblem(http.StatusUnauthorized, message)
}
