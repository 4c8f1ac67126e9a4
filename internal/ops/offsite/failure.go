package offsite

import (
	"crypto/tls"
	"errors"
	"net/http"

	"github.com/minio/minio-go/v7"

	"xiaopu/internal/platform/dial"
	"xiaopu/internal/platform/i18n"
)

// Failure is why a copy did not reach the bucket. The server's own words are not kept, since they may repeat a secret.
type Failure string

const (
	unreachable Failure = "unreachable"
	forbidden   Failure = "forbidden"
	insecure    Failure = "insecure"
	denied      Failure = "denied"
	noBucket    Failure = "no_bucket"
	refused     Failure = "refused"
	differs     Failure = "differs"
	noBackup    Failure = "no_backup"
)

var (
	errDiffers  = errors.New("the stored copy differs from the one sent")
	errNoBackup = errors.New("no backup to send")
)

// Message says what went wrong, and how to mend it.
func (f Failure) Message() i18n.Message { return i18n.M("offsite.failure." + string(f)) }

func failureOf(err error) Failure {
	reply, answered := errors.AsType[minio.ErrorResponse](err)
	_, badCertificate := errors.AsType[*tls.CertificateVerificationError](err)
	switch {
	case errors.Is(err, errNoBackup):
		return noBackup
	case errors.Is(err, errDiffers):
		return differs
	case errors.Is(err, dial.ErrForbidden):
		return forbidden
	case badCertificate:
		return insecure
	case !answered:
		return unreachable
	case reply.Code == minio.NoSuchBucket:
		return noBucket
	case reply.StatusCode == http.StatusForbidden, reply.StatusCode == http.StatusUnauthorized:
		return denied
	default:
		return refused
	}
}
