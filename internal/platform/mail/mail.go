// Package mail is the port to whatever sends mail: SES on AWS, and a mailbox
// that keeps it inside signoff serve.
package mail

import (
	"context"
	"errors"
)

// Sender hands a message over for delivery.
type Sender interface {
	// Send returns ErrRejected if this message can never be sent. After any
	// other error it is worth trying again.
	Send(ctx context.Context, message Message) error
}

// ErrRejected is final for one message.
var ErrRejected = errors.New("mail: message rejected")

// Message is one mail to one address, in UTF-8. The Sender encodes it.
type Message struct {
	To       string
	FromName string // shown beside the deployment's sender address
	Subject  string
	Text     string
	HTML     string
	Headers  []Header
}

// Header is an extra header, such as List-Unsubscribe.
type Header struct{ Name, Value string }
