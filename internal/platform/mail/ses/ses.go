// Package ses is the mail port on Amazon SES.
package ses

import (
	"cmp"
	"context"
	"fmt"
	netmail "net/mail"
	"time"

	"github.com/aws/aws-sdk-go-v2/aws"
	"github.com/aws/aws-sdk-go-v2/service/sesv2"
	"github.com/aws/aws-sdk-go-v2/service/sesv2/types"

	"github.com/signoff-pm/signoff/internal/platform/mail"
)

const (
	// sendTimeout bounds one message, the SDK's back-off included.
	sendTimeout = 15 * time.Second
	// sendsAtOnce keeps one batch of events from spending the account's whole rate.
	sendsAtOnce = 4
)

// Sender sends from one verified address.
type Sender struct {
	client           *sesv2.Client
	from             netmail.Address
	configurationSet string
	slots            chan struct{}
}

var _ mail.Sender = (*Sender)(nil)

// New makes no request. The name in from is shown when a message gives none.
func New(config aws.Config, from netmail.Address, configurationSet string) *Sender {
	if config.Retryer == nil {
		config.Retryer = throttlingRetryer
	}
	return &Sender{
		client: sesv2.NewFromConfig(config), from: from, configurationSet: configurationSet,
		slots: make(chan struct{}, sendsAtOnce),
	}
}

// Send gives ErrRejected only where the message itself is at fault. Paused
// sending, a spent quota, an unverified sender or a missing permission is worth
// another try, and so ends in a dead-letter queue and not in a lost mail.
func (s *Sender) Send(ctx context.Context, message mail.Message) error {
	from, err := encodeAddress(s.from.Address)
	if err != nil {
		return fmt.Errorf("ses: the sender's address: %w", err)
	}
	to, err := encodeAddress(message.To)
	if err != nil {
		return fmt.Errorf("%w: the recipient's address: %w", mail.ErrRejected, err)
	}
	headers, err := encodeHeaders(message.Headers)
	if err != nil {
		return fmt.Errorf("%w: %w", mail.ErrRejected, err)
	}
	select {
	case s.slots <- struct{}{}:
		defer func() { <-s.slots }()
	case <-ctx.Done():
		return fmt.Errorf("ses: waiting for a turn: %w", ctx.Err())
	}
	ctx, cancel := context.WithTimeout(ctx, sendTimeout)
	defer cancel()
	_, err = s.client.SendEmail(ctx, &sesv2.SendEmailInput{
		FromEmailAddress:     new(fromLine(cmp.Or(message.FromName, s.from.Name), from)),
		Destination:          &types.Destination{ToAddresses: []string{to}},
		ConfigurationSetName: &s.configurationSet,
		Content: &types.EmailContent{Simple: &types.Message{
			Subject: utf8Content(encodeText(message.Subject)),
			Body:    &types.Body{Text: part(message.Text), Html: part(message.HTML)},
			Headers: headers,
		}},
	})
	if final(err, from) {
		return fmt.Errorf("%w: %w", mail.ErrRejected, err)
	}
	if err != nil {
		return fmt.Errorf("ses: %w", err)
	}
	return nil
}

// utf8Content names the charset, without which SES assumes 7-bit ASCII.
func utf8Content(text string) *types.Content {
	return &types.Content{Data: &text, Charset: new("UTF-8")}
}

func part(text string) *types.Content {
	if text == "" {
		return nil
	}
	return utf8Content(text)
}
