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
	"strings"
	"time"

	standardwebhooks "github.com/standard-webhooks/standard-webhooks/libraries/go"

	"github.com/signoff-pm/signoff/internal/domain"
)

const (
	attemptTimeout = 10 * time.Second
	// dialTimeout leaves time to try a host's next address.
	dialTimeout    = 3 * time.Second
	maxHeaderBytes = 64 << 10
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

// call makes one attempt, and says how it went.
func (c caller) call(ctx context.Context, webhook *domain.Webhook, delivery *domain.Delivery) domain.Attempt {
	ctx, cancel := context.WithTimeout(ctx, attemptTimeout)
	defer cancel()
	start := time.Now()
	status, err := c.post(ctx, webhook, delivery)
	attempt := domain.Attempt{StatusCode: domain.Optional(status), DurationMS: int(time.Since(start).Milliseconds())}
	if err != nil {
		attempt.Error = new(explain(err))
	}
	return attempt
}

func (c caller) post(ctx context.Context, webhook *domain.Webhook, delivery *domain.Delivery) (int, error) {
	if domain.CheckWebhookURL(webhook.URL, c.loopback) != nil {
		return 0, errNotPublic
	}
	request, err := signed(ctx, webhook, delivery)
	if err != nil {
		return 0, err
	}
	// A bare transport follows no redirect and uses no proxy. No connection is kept, so dial checks
	// the address at every attempt.
	transport := &http.Transport{DialContext: c.dial, DisableKeepAlives: true, MaxResponseHeaderBytes: maxHeaderBytes}
	response, err := transport.RoundTrip(request)
	if err != nil {
		return 0, err
	}
	defer response.Body.Close()
	return response.StatusCode, nil
}

func signed(ctx context.Context, webhook *domain.Webhook, delivery *domain.Delivery) (*http.Request, error) {
	signer, err := standardwebhooks.NewWebhook(webhook.Secret)
	if err != nil {
		return nil, err
	}
	now := time.Now() // receivers compare it with their own clock
	signature, err := signer.Sign(delivery.ID, now, []byte(delivery.Payload))
	if err != nil {
		return nil, err
	}
	request, err := http.NewRequestWithContext(ctx, http.MethodPost, webhook.URL, strings.NewReader(delivery.Payload))
	if err != nil {
		return nil, err
	}
	request.Header.Set("Content-Type", "application/json")
	request.Header.Set("User-Agent", "Signoff-Webhooks")
	request.Header.Set(standardwebhooks.HeaderWebhookID, delivery.ID)
	request.Header.Set(standardwebhooks.HeaderWebhookTimestamp, strconv.FormatInt(now.Unix(), 10))
	request.Header.Set(standardwebhooks.HeaderWebhookSignature, signature)
	return request, nil
}

// dial connects to the very addresses that were checked, so that a name cannot
// resolve to one thing for the check and another for the connection.
func (c caller) dial(ctx context.Context, network, address string) (net.Conn, error) {
	host, port, err := net.SplitHostPort(address)
	if err != nil {
		return nil, err
	}
	addrs, err := c.resolve(ctx, host)
	for _, addr := range addrs {
		var conn net.Conn
		if conn, err = c.dialer.DialContext(ctx, network, net.JoinHostPort(addr.Unmap().String(), port)); err == nil {
			return conn, nil
		}
	}
	return nil, err
}

// resolve returns a host's addresses, if every one of them is allowed.
func (c caller) resolve(ctx context.Context, host string) ([]netip.Addr, error) {
	addrs, err := c.resolver.LookupNetIP(ctx, "ip", host)
	if err != nil || len(addrs) == 0 {
		return nil, errUnresolved
	}
	for _, addr := range addrs {
		if allowed := domain.PublicAddress(addr) || (c.loopback && addr.Unmap().IsLoopback()); !allowed {
			return nil, errNotPublic
		}
	}
	return addrs, nil
}

// explain words a failure for the delivery log. The error's own text stays out:
// it can quote the URL, which may hold a secret, or our side of the network.
func explain(err error) string {
	var (
		certificate *tls.CertificateVerificationError
		network     net.Error
	)
	switch {
	case errors.Is(err, errNotPublic):
		return "Refused: the URL does not lead to a public address."
	case errors.Is(err, errUnresolved):
		return "The host name does not resolve."
	case errors.As(err, &certificate):
		return "The endpoint's certificate is not trusted."
	case errors.As(err, &network) && network.Timeout():
		return fmt.Sprintf("No answer in time. The limit is %s.", attemptTimeout)
	default:
		return "The connection failed, or the answer was not HTTP."
	}
}
