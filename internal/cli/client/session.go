package client

import (
	"context"
	"crypto/rand"
	"errors"
	"fmt"
	"io"
	"net"
	"net/http"
	"net/url"
	"time"
)

const (
	firstPause   = 50 * time.Millisecond
	longestPause = 5 * time.Second
)

// ErrKeyRefused says that the server does not take a session's API key.
var ErrKeyRefused = errors.New("the API key is wrong, or has been turned off or rotated")

// Session makes calls with an API key, for longer than one access token lasts. It is for one goroutine.
type Session struct {
	Client   Client
	Key      string
	RetryFor time.Duration // for which one call is tried again
	Waiting  func(error)   // is told once for each call that is tried again

	reached bool // until the server has answered once, silence more likely means a wrong URL than a restart
}

// Call is Session.Do for a request that returns something.
func Call[T any](ctx context.Context, s *Session, request func(Client) (T, error)) (result T, err error) {
	err = s.Do(ctx, func(c Client) (err error) {
		result, err = request(c)
		return err
	})
	return result, err
}

// Read is Get in a session.
func Read[T any](ctx context.Context, s *Session, path Path) (T, error) {
	return Call(ctx, s, func(c Client) (T, error) { return Get[T](ctx, c, path) })
}

// Do makes a request, and repeats it while the server is busy or away. It may hold one POST,
// which takes effect once however often it is sent.
func (s *Session) Do(ctx context.Context, request func(Client) error) error {
	var deadline time.Time
	idempotencyKey := rand.Text()
	for wait := firstPause; ; wait = min(2*wait, longestPause) {
		err := s.try(ctx, idempotencyKey, request)
		problem, answered := errors.AsType[*Problem](err)
		if err == nil || ctx.Err() != nil || !isTransient(err) || (!answered && !s.reached) {
			return err
		}
		s.reached = true
		first, length := deadline.IsZero(), wait
		if first {
			deadline = time.Now().Add(s.RetryFor)
		}
		if answered {
			length = max(wait, problem.RetryAfter)
		}
		switch {
		case first && length > s.RetryFor:
			return fmt.Errorf("the server asks to wait for %s: %w", length, err)
		case length > time.Until(deadline):
			return fmt.Errorf("the server did not recover within %s: %w", s.RetryFor, err)
		case first:
			s.Waiting(err)
		}
		if err := pause(ctx, length); err != nil {
			return err
		}
	}
}

// try makes a request, with a new token if there is none or the last has expired.
func (s *Session) try(ctx context.Context, idempotencyKey string, request func(Client) error) error {
	s.Client.idempotencyKey = idempotencyKey
	if s.Client.Token != "" {
		if err := request(s.Client); !Refused(err, http.StatusUnauthorized, "") {
			return err
		}
	}
	tokens, err := s.Client.As("").TradeAPIKey(ctx, s.Key)
	if Refused(err, http.StatusUnauthorized, "invalid_credentials") || Refused(err, http.StatusUnprocessableEntity, "validation_failed") {
		return ErrKeyRefused
	}
	if err != nil {
		return err
	}
	s.Client.Token, s.reached = tokens.AccessToken, true
	return request(s.Client)
}

// isTransient reports whether a failure may be over in a while.
func isTransient(err error) bool {
	if problem, answered := errors.AsType[*Problem](err); answered {
		return problem.Status == http.StatusTooManyRequests || problem.Status >= http.StatusInternalServerError
	}
	_, unanswered := errors.AsType[*url.Error](err)
	_, broken := errors.AsType[*net.OpError](err)
	return unanswered || broken || errors.Is(err, io.ErrUnexpectedEOF)
}
