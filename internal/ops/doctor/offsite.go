package doctor

import (
	"context"

	"xiaopu/internal/ops/offsite"
	"xiaopu/internal/platform/i18n"
)

// checkOffsite reports nothing for a shop that is only being tried, and has no bucket.
func (d *Doctor) checkOffsite(ctx context.Context) Report {
	state, err := offsite.Load(d.DB.Read(ctx))
	if err != nil {
		return Report{BadDatabase(err)}
	}
	switch age := state.Age(d.Now()); {
	case !state.On() && d.Config.Payment.Sandbox:
		return nil
	case !state.On():
		return Report{newResult(Warning, "", i18n.M("doctor.offsite.off"))}
	case state.Failure != "":
		return Report{newResult(Warning, "", i18n.M("doctor.offsite.failing", "Age", age, "Cause", state.Failure.Message()))}
	case d.Now().Sub(state.Copied) > backupAge:
		return Report{newResult(Warning, "", i18n.M("doctor.offsite.old", "Age", age))}
	default:
		return Report{newResult(Pass, "", i18n.M("doctor.offsite.ok", "Age", age))}
	}
}
