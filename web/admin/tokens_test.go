package admin_test

import (
	"errors"
	"net/http"
	"strings"
	"testing"

	"xiaopu/internal/shop/apitokens"
	"xiaopu/internal/tests/shoptest"
)

func TestATokenIsShownOnceAndAnOldTabRevokesNoOther(t *testing.T) {
	t.Parallel()
	shop := shoptest.Start(t)
	owner := shop.Owner()
	create := func() string {
		return owner.Get("/admin/tokens").Form("#name").Submit("name", "ERP").WantStatus(http.StatusOK).Words("#secret")
	}
	authenticate := func(secret string) error {
		_, err := apitokens.Authenticate(shop.DB.Read(t.Context()), secret)
		return err
	}
	first := create()
	oldTab := owner.Get("/admin/tokens")
	if strings.Contains(oldTab.Body+owner.Get("/admin/audit").Body+shop.Log(), first) {
		t.Error("the secret is shown again or logged")
	}
	owner.Get("/admin/tokens").Form(`[action$="/revoke"]`).Submit()
	second := create()
	oldTab.Form(`[action$="/revoke"]`).Submit().WantStatus(http.StatusNotFound)
	if err := authenticate(first); !errors.Is(err, apitokens.ErrUnknown) {
		t.Errorf("the revoked token gave %v", err)
	}
	if err := authenticate(second); err != nil {
		t.Errorf("the new token gave %v", err)
	}
}
