package alerts

import (
	"crypto/tls"
	"errors"
	"net"

	"xiaopu/internal/platform/dial"
	"xiaopu/models"
)

// maxReply is the most that is read from a receiver.
const maxReply = 64 << 10

// allowed judges the address that is about to be dialled. A receiver may be on the shop's own network.
func allowed(address string, remote bool) bool {
	return dial.Loopback(address) || remote && dial.Ordinary(address)
}

// dialer refuses what allowed does. Remote is whether it may leave this machine.
func dialer(remote bool) *net.Dialer {
	return dial.Only(func(address string) bool { return allowed(address, remote) })
}

// failure is all that is kept of an error, whose own text may quote a URL or a password.
type failure struct {
	cause models.AlertFailure
	code  string
}

// unanswered explains an error that came instead of a reply.
func unanswered(err error) *failure {
	_, badCertificate := errors.AsType[*tls.CertificateVerificationError](err)
	_, notTLS := errors.AsType[tls.RecordHeaderError](err)
	switch {
	case errors.Is(err, dial.ErrForbidden):
		return &failure{cause: models.AlertForbidden}
	case badCertificate, notTLS:
		return &failure{cause: models.AlertInsecure}
	default:
		return &failure{cause: models.AlertUnreachable}
	}
}
