package doctor

import (
	"errors"
	"slices"

	"xiaopu/internal/platform/config"
	"xiaopu/internal/platform/i18n"
)

// Status is how a check came out.
type Status string

// The outcomes. Only a failure keeps a shop from taking money safely.
const (
	Pass    Status = "pass"
	Warning Status = "warning"
	Failure Status = "failure"
)

// Label returns the status in a word.
func (s Status) Label() i18n.Message { return i18n.M("doctor.status." + string(s)) }

// Result is the outcome of one check. It holds no secret.
type Result struct {
	Status Status
	// Key is the config key that it concerns, if one does.
	Key string
	// Field is shown in place of Key, for an account that was connected on the admin pages.
	Field   *FormField
	Finding i18n.Message
	// Detail is the technical reason, in English, if there is one.
	Detail string
}

// Remedy returns what to do about a warning or a failure.
func (r Result) Remedy() i18n.Message {
	if r.Field != nil {
		return r.PageRemedy()
	}
	return r.configRemedy()
}

func newResult(status Status, key string, finding i18n.Message) Result {
	return Result{Status: status, Key: key, Finding: finding}
}

func (r Result) withDetail(err error) Result {
	r.Detail = err.Error()
	return r
}

// BadConfig returns the report on a configuration that does not load.
func BadConfig(err error) (report Report) {
	if refused, ok := errors.AsType[*config.Error](err); ok {
		for _, key := range refused.Missing {
			report = append(report, newResult(Failure, key, i18n.M("doctor.config.missing")))
		}
	}
	return append(report, newResult(Failure, "", i18n.M("doctor.config.bad")).withDetail(err))
}

// BadDatabase returns the result for a database that cannot be used.
func BadDatabase(err error) Result {
	return newResult(Failure, "database", i18n.M("doctor.database.bad")).withDetail(err)
}

// Report is the results of a run.
type Report []Result

// With returns the results that have a status.
func (r Report) With(status Status) Report {
	return slices.DeleteFunc(slices.Clone(r), func(result Result) bool { return result.Status != status })
}

// Count counts the results that have a status.
func (r Report) Count(status Status) int { return len(r.With(status)) }

// Summary returns the report in a sentence.
func (r Report) Summary() i18n.Message {
	return i18n.M("doctor.summary", "Failures", r.Count(Failure), "Warnings", r.Count(Warning), "Passes", r.Count(Pass))
}
