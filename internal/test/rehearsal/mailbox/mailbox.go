// Package mailbox reads and writes the mail that aws-ses-v2-local keeps.
package mailbox

import (
	"context"
	"fmt"
	"mime"
	"slices"
	"strings"
	"sync"

	"github.com/signoff-pm/signoff/internal/test/rehearsal/wire"
)

// Mail is one mail as its recipient sees it.
type Mail struct {
	From    string            `json:"from"`
	To      string            `json:"to"`
	Subject string            `json:"subject"`
	Text    string            `json:"text"`
	HTML    string            `json:"html"`
	Headers map[string]string `json:"headers"`
}

// Mailbox is a view of one emulator. It fetches each mail once.
type Mailbox struct {
	url string

	mu     sync.Mutex
	mails  []Mail
	second int64 // of the newest mail
	seen   int   // how many mails of that second are in mails
}

// New returns the mailbox of the emulator at a URL.
func New(url string) *Mailbox { return &Mailbox{url: url} }

// To returns the mail sent to an address, newest first; all mail for "".
func (m *Mailbox) To(ctx context.Context, address string) ([]Mail, error) {
	m.mu.Lock()
	defer m.mu.Unlock()
	if err := m.fetch(ctx); err != nil {
		return nil, err
	}
	found := []Mail{}
	for _, mail := range slices.Backward(m.mails) {
		if address == "" || strings.EqualFold(mail.To, address) {
			found = append(found, mail)
		}
	}
	return found, nil
}

func (m *Mailbox) fetch(ctx context.Context) error {
	var store struct {
		Emails []struct {
			At            int64
			From, Subject string
			Destination   struct{ To []string }
			Body          struct{ Text, HTML string }
			Headers       []struct{ Name, Value string }
		}
	}
	if err := wire.Get(ctx, fmt.Sprintf("%s/store?since=%d", m.url, m.second), &store); err != nil {
		return err
	}
	for _, sent := range store.Emails[min(m.seen, len(store.Emails)):] {
		if sent.At != m.second {
			m.second, m.seen = sent.At, 0
		}
		m.seen++
		headers := map[string]string{}
		for _, header := range sent.Headers {
			headers[header.Name] = header.Value
		}
		for _, to := range sent.Destination.To {
			m.mails = append(m.mails, Mail{
				From: decoded(sent.From), To: to, Subject: decoded(sent.Subject),
				Text: sent.Body.Text, HTML: sent.Body.HTML, Headers: headers,
			})
		}
	}
	return nil
}

// decoded shows a header as a mail client would.
func decoded(header string) string {
	if text, err := new(mime.WordDecoder).DecodeHeader(header); err == nil {
		return text
	}
	return header
}

// Send delivers a mail, without its extra headers, through the emulator.
func (m *Mailbox) Send(ctx context.Context, mail Mail) error {
	type content struct{ Data string }
	var call struct {
		FromEmailAddress string
		Destination      struct{ ToAddresses []string }
		Content          struct {
			Simple struct {
				Subject content
				Body    struct {
					Text content
					HTML content `json:"Html"`
				}
			}
		}
	}
	call.FromEmailAddress = mail.From
	call.Destination.ToAddresses = []string{mail.To}
	simple := &call.Content.Simple
	simple.Subject.Data, simple.Body.Text.Data, simple.Body.HTML.Data = mail.Subject, mail.Text, mail.HTML
	ses := wire.Service{URL: m.url + "/v2/email/outbound-emails", ContentType: "application/json"}
	return ses.Call(ctx, "SendEmail", call, nil)
}
