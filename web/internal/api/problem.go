package api

import (
	"errors"
	"fmt"
	"net/http"
	"regexp"
	"runtime/debug"

	"github.com/danielgtaylor/huma/v2"
	"github.com/gin-gonic/gin"

	"xiaopu/internal/platform/db"
	"xiaopu/internal/platform/fault"
	"xiaopu/internal/platform/i18n"
	"xiaopu/web/view"
)

// NotFound answers a request for which the API has no route.
func NotFound(c *gin.Context) { fail(c, fault.New(fault.NotFound, "api.no_route")) }

func newProblem(status int, message string) *huma.ErrorModel {
	return &huma.ErrorModel{Status: status, Title: http.StatusText(status), Detail: i18n.M(message).In(i18n.English)}
}

// problemOf returns the answer to an error. Only a fault's words are shown: any other error goes to the log.
func problemOf(c *gin.Context, err error) *huma.ErrorModel {
	if problem, ok := errors.AsType[*huma.ErrorModel](err); ok {
		return problem
	}
	if refusal := fault.As(err); refusal != nil {
		status := view.RefusalStatus(c, refusal)
		problem := &huma.ErrorModel{Status: status, Title: http.StatusText(status), Detail: refusal.Message.In(i18n.English)}
		for _, field := range refusal.Fields {
			problem.Add(&huma.ErrorDetail{Location: locationOf(field.Name), Message: field.Message.In(i18n.English)})
		}
		return problem
	}
	if db.IsBadText(err) {
		return newProblem(http.StatusBadRequest, "input.bad_text")
	}
	view.Log(c, err)
	if db.Unavailable(err) {
		c.Header("Retry-After", "30")
		return newProblem(http.StatusServiceUnavailable, "error.internal")
	}
	return newProblem(http.StatusInternalServerError, "error.internal")
}

// variantRow starts the name of a field in a row of the product form.
var variantRow = regexp.MustCompile(`^variants\.\d+\.`)

// locationOf turns the name of a form's field, such as "variants.0.price", into the API's.
func locationOf(field string) string { return "body." + variantRow.ReplaceAllString(field, "") }

// fail ends a request that no operation's handler will answer.
func fail(c *gin.Context, err error) {
	problem := problemOf(c, err)
	c.Header("Content-Type", "application/problem+json")
	c.AbortWithStatusJSON(problem.Status, problem)
}

func recoverToProblem(c *gin.Context) {
	defer func() {
		if cause := recover(); cause != nil {
			fail(c, fmt.Errorf("panic: %v\n%s", cause, debug.Stack()))
		}
	}()
	c.Next()
}
