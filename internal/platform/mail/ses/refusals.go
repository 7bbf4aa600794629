package ses

import (
	"errors"
	"math/rand/v2"
	"slices"
	"strings"
	"time"

	"github.com/aws/aws-sdk-go-v2/aws"
	"github.com/aws/aws-sdk-go-v2/aws/ratelimit"
	"github.com/aws/aws-sdk-go-v2/aws/retry"
	"github.com/aws/smithy-go"
)

// throttlingRetryer waits out throttling, which SES counts by the second. The SDK's own
// three tries and its quota on retries would hand a burst of mail back to its
// queue for minutes.
func throttlingRetryer() aws.Retryer {
	return retry.NewStandard(func(o *retry.StandardOptions) {
		o.MaxAttempts, o.RateLimiter = 10, ratelimit.None
		o.Backoff = retry.BackoffDelayerFunc(func(attempt int, _ error) (time.Duration, error) {
			return rand.N(min(100*time.Millisecond<<attempt, 2*time.Second)), nil
		})
	})
}

// final reports whether SES found fault with the message itself. SES also answers MessageRejected
// for faults of the deployment, and only the error's text tells the two apart.
func final(err error, sender string) bool {
	refused, ok := errors.AsType[smithy.APIError](err)
	if !ok || refused.ErrorCode() != "MessageRejected" && refused.ErrorCode() != "BadRequestException" {
		return false
	}
	text := strings.ToLower(refused.ErrorMessage())
	words := strings.FieldsFunc(text, func(r rune) bool { return strings.ContainsRune(" ,<>", r) })
	says := func(wanted string) bool {
		return slices.ContainsFunc(words, func(word string) bool { return strings.TrimRight(word, ".:") == strings.ToLower(wanted) })
	}
	if strings.Contains(text, "not verified") {
		return !says(sender) && !says(sender[strings.LastIndexByte(sender, '@')+1:])
	}
	return !says("paused") && !says("suspended")
}
