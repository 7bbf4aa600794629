package dynamo

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"net/http"
	"time"

	"github.com/aws/smithy-go"
	smithyhttp "github.com/aws/smithy-go/transport/http"

	"github.com/signoff-pm/signoff/internal/table"
)

const (
	attemptTimeout = 4 * time.Second
	callTimeout    = 20 * time.Second // all attempts together, inside an API function's 29 s
	maxAttempts    = 10
	maxInDoubt     = 20 // attempts at a commit that may have been applied; many, so that the client learns which
	firstPause     = 20 * time.Millisecond
	longestPause   = time.Second
)

// outcome is what a failed attempt says about the table.
type outcome int

const (
	final      outcome = iota // refused, and would be again
	busy                      // throttled, so not applied
	conflicted                // met a transaction on the same item, so not applied
	unknown                   // may have been applied
)

func classify(err error) outcome {
	if errors.Is(err, errUnprocessed) {
		return busy
	}
	if refused, ok := errors.AsType[smithy.APIError](err); ok {
		switch refused.ErrorCode() {
		case "ProvisionedThroughputExceededException", "ThrottlingException", "RequestLimitExceeded":
			return busy
		case "TransactionConflictException", "ReplicatedWriteConflictException":
			return conflicted
		case "TransactionInProgressException", "IdempotentParameterMismatchException": // an attempt with this token has arrived
			return unknown
		case "TransactionCanceledException":
			return classifyCancellation(err)
		}
		if response, ok := errors.AsType[*smithyhttp.ResponseError](err); ok && response.HTTPStatusCode() < http.StatusInternalServerError {
			return final
		}
	}
	return unknown // a 5xx, a time-out, a broken connection or an unreadable answer
}

// retry runs attempts until one succeeds or is refused for good, and then
// returns its error as it is. Otherwise it gives ErrConflict if no attempt can
// have been applied, and ErrUnavailable if one may have.
//
// A commit's conflict goes back to the caller at once, since what it was
// decided on has probably changed. An attempt is told whether it follows
// one with an unknown outcome.
func retry(ctx context.Context, isCommit bool, attempt func(ctx context.Context, inDoubt bool) error) error {
	ctx, cancel := context.WithTimeout(ctx, callTimeout)
	defer cancel()
	inDoubt := false
	for n := 1; ; n++ {
		attemptCtx, cancelAttempt := context.WithTimeout(ctx, attemptTimeout)
		err := attempt(attemptCtx, inDoubt)
		cancelAttempt()
		if err == nil {
			return nil
		}
		result := classify(err)
		if result == final {
			return err
		}
		inDoubt = inDoubt || result == unknown
		attempts := maxAttempts
		switch {
		case isCommit && inDoubt:
			attempts = maxInDoubt
		case isCommit && result == conflicted:
			attempts = 1
		}
		if n >= attempts || !pause(ctx, n) {
			if inDoubt {
				return fmt.Errorf("%w: %w", table.ErrUnavailable, err)
			}
			return fmt.Errorf("%w: %w", table.ErrConflict, err)
		}
	}
}

// pause waits a random time whose bound doubles with each attempt. It returns
// false if the context ends first.
func pause(ctx context.Context, attempt int) bool {
	timer := time.NewTimer(rand.N(min(firstPause<<(attempt-1), longestPause)))
	defer timer.Stop()
	select {
	case <-timer.C:
		return ctx.Err() == nil
	case <-ctx.Done():
		return false
	}
}

// wrapInvalid returns ErrInvalid for a request that DynamoDB found invalid, such
// as one whose counts take an item past its size.
func wrapInvalid(err error) error {
	if refused, ok := errors.AsType[smithy.APIError](err); ok && refused.ErrorCode() == "ValidationException" {
		return fmt.Errorf("%w: %w", table.ErrInvalid, err)
	}
	return err
}
