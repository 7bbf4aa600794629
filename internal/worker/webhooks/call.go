package webhooks

import (
	"context"
	"crypto/tls"
	"errors"
	"fmt"
	"net"
	"net/http"
	"net/netip"
	"strconv"
	"time"

	"github.com/signoff-pm/signoff/internal/domain"
)

const (
	attemptTimeout = 10 * time.Second
	// dialTimeout leaves time to try a host's next address.
	dialTimeout    = 3 * time.Second
	maxHeaderBytes = 64 << 10
	maxRetryAfter  = 24 * time.Hour
)

var (
	errNotPublic  = errors.New("the address is not public")
	errUnresolved = errors.New("the host does not resolve")
)

type resolver interface {
	LookupNetIP(ctx context.Context, network, host string) ([]netip.Addr, error)
}

type dialer interface {
	DialContext(ctx context.Context, network, address string) (net.Conn, error)
}

// caller posts deliveries to the public internet, and nowhere else.
type caller struct {
	resolver resolver
	dialer   dialer
	loopback bool // allowed too
}

func newCaller(loopback bool) caller {
	return caller{resolver: net.DefaultResolver, dialer: &net.Dialer{Timeout: dialTimeout}, loopback: loopback}
}

// message is what one attempt sends, and where.
type message struct {
	url, id, body string
	secrets       []string
}

// result is how an attempt went.
type result struct {
	domain.Attempt
	retryAfter time.Duration // zero if the endpoint named none
}

func (r result) succeeded() bool { return domain.Value(r.StatusCode)/100 == http.StatusOK/100 }
func (r result) gone() bool      { return domain.Value(r.StatusCode) == http.StatusGone }

// call makes one attempt.
func (c caller) call(ctx context.Context, m message) result {
	ctx, cancel := context.WithTimeout(ctx, attemptTimeout)
	defer cancel()
	start := time.Now()
	status, header, err := c.post(ctx, m)
	attempt := domain.Attempt{StatusCode: domain.Optional(status), DurationMS: int(time.Since(start).Milliseconds())}
	if err != nil {
		attempt.Error = new(explain(err))
	}
	return result{attempt, retryAfter(header.Get("Retry-After"), time.Now())}
}

// retryAfter reads a number of seconds or a date, as a wait of at most maxRetryAfter.
func retryAfter(value string, now time.Time) time.Duration {
	if seconds, err := strconv.ParseUint(value, 10, 32); err == nil || errors.Is(err, strconv.ErrRange) {
		return min(time.Duration(seconds)*time.Second, maxRetryAfter)
	}
	if date, err := http.ParseTime(value); err == nil {
		return min(max(date.Sub(now), 0), maxRetryAfter)
	}
	return 0
}

func (c caller) post(ctx context.Context, m message) (int, http.Header, error) {
	if domain.CheckWebhookURL(m.url, c.loopback) != nil {
		return 0, nil, errNotPublic
	}
	request, err := signed(ctx, m)
	if err != nil {
		return 0, nil, err
	}
	// A bare transport follows no redirect and uses no proxy. No connection is kept, so dial checks
	// the address at every attempt.
	transport := &http.Transport{DialContext: c.dial, DisableKeepAlives: true, MaxResponseHeaderBytes: maxHeaderBytes}
	response, err := transport.RoundTrip(request)
	if err != nil {
		return 0, nil, err
	}
	defer response.Body.Close()
	return response.StatusCode, response.Header, nil
}

// explain words a failure for the delivery log. The error's own text stays out:
// it can quote the URL, which may hold a secret, or our side of the network.
func explain(err error) string {
	_, untrusted := errors.AsType[*tls.CertificateVerificationError](err)
	network, isNetwork := errors.AsType[net.Error](err)
	switch {
	case errors.Is(err, errNotPublic):
		return "Refused: the URL does not lead to a public address."
	case errors.Is(err, errUnresolved):
		return "The host name does not resolve."
	case untrusted:
		return "The endpoint's certificate is not trusted."
	case isNetwork && network.Timeout():
		return fmt.Sprintf("No answer in time. The limit is %s.", attemptTimeout)
	default:
		return "The connection failed, or the answer was not HTTP."
	}
}
