package latency

import (
	"context"
	"errors"
	"time"

	"github.com/signoff-pm/signoff/internal/local"
	"github.com/signoff-pm/signoff/internal/platform/mail"
	"github.com/signoff-pm/signoff/internal/tools/bench/sample"
	"github.com/signoff-pm/signoff/internal/tools/bench/sheet"
)

const comments = 100

// doorbell says when bob's mail is handed over.
type doorbell struct {
	mail.Sender
	rang chan time.Time
}

// Send implements mail.Sender.
func (d doorbell) Send(ctx context.Context, message mail.Message) error {
	if message.To == sample.Email("bob") {
		select {
		case d.rang <- time.Now():
		default:
		}
	}
	return d.Sender.Send(ctx, message)
}

// Mail times the way from a comment to its mail, and prints the result. The
// server runs in this process, where the moment can be seen without polling.
func Mail(ctx context.Context, s *sheet.Sheet, folder *sample.Folder) (err error) {
	dir, err := folder.Copy()
	if err != nil {
		return err
	}
	rang := make(chan time.Time, 1)
	server, err := local.Start(ctx, local.Options{DataDir: dir, WrapMail: func(inner mail.Sender) mail.Sender { return doorbell{inner, rang} }})
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, server.Close()) }()

	team := folder.Team.At(server.URL)
	var times sheet.Times
	for range comments {
		if err := server.Settle(ctx); err != nil {
			return err
		}
		time.Sleep(idleTime)
		sent := time.Now()
		if _, err := team.Do(ctx, sample.Request{As: "ann", Send: "POST {task}/comments", Body: `{"content":"Have a look, @bob."}`}); err != nil {
			return err
		}
		select {
		case at := <-rang:
			times = append(times, at.Sub(sent))
		case <-time.After(time.Minute):
			return errors.New("a comment's mail did not come")
		}
	}
	s.Heading("From a comment to its mail")
	s.Sayf("From sending a comment to a quiet local server until the mail of its mention is handed to the sender: median %s ms, 99th percentile %s ms, of %d.",
		sheet.Millis(times.Median()), sheet.Millis(times.Percentile(99)), comments)
	return nil
}
