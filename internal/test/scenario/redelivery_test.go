package scenario

import (
	"context"
	"errors"
	"math/rand/v2"
	"slices"
	"sync"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/local"
	"github.com/signoff-pm/signoff/internal/platform/bus"
	"github.com/signoff-pm/signoff/internal/platform/mail"
	"github.com/signoff-pm/signoff/internal/test/apitest"
)

// busGate can keep events from the consumers, for the test to deliver or lose.
type busGate struct {
	mu      sync.Mutex
	queues  bus.Publisher
	holding bool
	held    []domain.Event
}

func (g *busGate) wrap(queues bus.Publisher) bus.Publisher {
	g.queues = queues
	return g
}

func (g *busGate) Publish(ctx context.Context, events []domain.Event) []error {
	g.mu.Lock()
	defer g.mu.Unlock()
	if !g.holding {
		return g.queues.Publish(ctx, events)
	}
	g.held = append(g.held, events...)
	return make([]error, len(events))
}

func (g *busGate) hold() {
	g.mu.Lock()
	defer g.mu.Unlock()
	g.holding = true
}

// open lets events through again, and returns those that it kept.
func (g *busGate) open() (held []domain.Event) {
	g.mu.Lock()
	defer g.mu.Unlock()
	held, g.held, g.holding = g.held, nil, false
	return held
}

func (g *busGate) deliver(t testing.TB, events ...domain.Event) {
	t.Helper()
	require.NoError(t, errors.Join(g.Publish(t.Context(), events)...))
}

// mailFaults fails the mails that its rule picks.
type mailFaults struct {
	mu      sync.Mutex
	mailbox mail.Sender
	rule    func(mail.Message) error
}

func (f *mailFaults) wrap(mailbox mail.Sender) mail.Sender {
	f.mailbox = mailbox
	return f
}

func (f *mailFaults) set(rule func(mail.Message) error) {
	f.mu.Lock()
	defer f.mu.Unlock()
	f.rule = rule
}

func (f *mailFaults) Send(ctx context.Context, message mail.Message) error {
	f.mu.Lock()
	defer f.mu.Unlock()
	if f.rule != nil {
		if err := f.rule(message); err != nil {
			return err
		}
	}
	return f.mailbox.Send(ctx, message)
}

var errMailDown = errors.New("the mail service is down")

func TestEveryEventTwiceAndShuffled(t *testing.T) {
	gate := &busGate{}
	c := startCrew(t, apitest.WrapBus(gate.wrap))
	endpoint, socket := c.hookUp("task.*", "report.*"), c.connect(c.lead, Map{})
	c.Settle()

	gate.hold()
	c.boss.Post(c.org.Path+"/invites", Map{"email": c.Email("dana")}).Is(201, "invite.created")
	c.lead.Comment(c.task, "Start with @"+c.ann.Username)
	c.lead.Post(c.ann.Report(c.task).Path+"/reject", Map{"reason": "More"}).Is(200, "report.rejected")
	c.lead.Delete(c.task.Path+"/assignees/"+c.bob.ID).Is(204, "task.unassigned")
	c.approved(c.task, c.ann)
	c.lead.Post(c.task.Path+"/complete", nil).Is(200, "task.completed")
	video := c.web.Task(Map{"title": "Video", "points": 8, "assignees": List{c.boss}})
	c.boss.Post(video.Path+"/complete", nil).Is(200, "task.completed")
	c.boss.Post(video.Path+"/reopen", nil).Is(200, "task.reopened")
	c.boss.Delete(c.web.Task(Map{"assignees": List{c.boss}}).Path).Is(204, "task.deleted")
	c.Settle()

	once := gate.open()
	twice := slices.Concat(once, once)
	rand.New(rand.NewPCG(6, 9)).Shuffle(len(twice), func(i, j int) { twice[i], twice[j] = twice[j], twice[i] })
	gate.deliver(t, twice...)
	c.told(
		noticeOf("mention", "lead mentioned you on WEB-1: Post", c.ann),
		noticeOf("review", "ann submitted a report on WEB-1: Post", c.lead, c.lead),
		noticeOf("review", "lead rejected your report on WEB-1: Post", c.ann),
		noticeOf("review", "boss approved your report on WEB-1: Post", c.ann),
		noticeOf("assignment", "lead unassigned you from WEB-1: Post", c.bob),
		noticeOf("task", "lead completed WEB-1: Post", c.ann),
	)
	c.matchesRecount()
	invites := c.Mail(c.Email("dana"))
	require.Len(t, invites, 1)

	c.ann.Post(inboxPath+"/"+c.ann.All(inboxPath).Str("0.id")+"/read", nil).Is(200)
	gate.deliver(t, twice...)
	c.told()
	c.matchesRecount()
	c.ann.All(inboxPath).Has("0.read", true)
	assert.Len(t, c.Mail(c.Email("dana")), 1)
	c.Anyone().Get("/v1/invites/" + invites[0].InviteToken()).Is(200)
	assert.ElementsMatch(t, apitest.Types(once[2:]), endpoint.accepted(), "all but the invite and the comment")

	c.ann.Comment(c.task, "That is all")
	socket.gets("notification report.created", "notification report.created", "notification comment.created")
}

func TestMailArrivesAfterAnOutageAndARestart(t *testing.T) {
	faults := &mailFaults{}
	// A retry that the restart cuts short leaves its lease, which only real time ends.
	c := startCrew(t, apitest.WrapMail(faults.wrap), apitest.Server(func(o *local.Options) { o.Lease = time.Nanosecond }))
	faults.set(func(mail.Message) error { return errMailDown })
	c.boss.Post(c.org.Path+"/invites", Map{"email": c.Email("dana")}).Is(201, "invite.created")
	c.lead.Comment(c.task, "Hello @"+c.ann.Username)
	c.bob.Report(c.task)
	assert.Empty(t, c.ann.NewMail())
	c.ann.All(inboxPath).Has("0.kind", "mention")

	c.Restart()
	faults.set(nil)
	c.told(
		noticeOf("mention", "lead mentioned you on WEB-1: Post", c.ann),
		noticeOf("comment", "lead commented on WEB-1: Post", c.bob),
		noticeOf("review", "bob submitted a report on WEB-1: Post", c.lead),
	)
	invites := c.Mail(c.Email("dana"))
	require.Len(t, invites, 1)
	c.Anyone().Get("/v1/invites/" + invites[0].InviteToken()).Is(200)
}

func TestMailFailingAfterTheSecondOfFiveRecipients(t *testing.T) {
	faults := &mailFaults{}
	c := startCrew(t, apitest.WrapMail(faults.wrap))
	five := []*apitest.Person{c.lead, c.ann, c.bob, c.hire("cat", ""), c.hire("dan", "")}
	c.lead.Post(c.task.Path+"/assignees", Map{"users": five}).Is(200, "task.assigned")
	c.CatchUp()

	tries := 0
	faults.set(func(mail.Message) error {
		if tries++; tries > 2 {
			return errMailDown
		}
		return nil
	})
	c.boss.Post(c.task.Path+"/lock", nil).Is(200, "task.locked")
	c.Settle()
	faults.set(nil)
	assert.Greater(t, tries, len(five))
	c.told(noticeOf("task", "boss locked WEB-1: Post", five...))
}

func TestOneBadRecipientHoldsUpNoOther(t *testing.T) {
	faults := &mailFaults{}
	c := startCrew(t, apitest.WrapMail(faults.wrap))
	rejections := 0
	faults.set(func(message mail.Message) error {
		switch message.To {
		case c.lead.Email:
			rejections++
			return mail.ErrRejected
		case c.ann.Email:
			return errMailDown
		default:
			return nil
		}
	})
	c.boss.Comment(c.task, "To all three")
	assert.Len(t, c.bob.NewMail(), 1)
	assert.Empty(t, c.ann.NewMail())

	faults.set(nil)
	c.Settle() // a retry that was failing just now must end before the next can be brought forward
	assert.Len(t, c.ann.NewMail(), 1)
	assert.Empty(t, c.bob.NewMail())
	assert.Empty(t, c.lead.NewMail())
	assert.Equal(t, 1, rejections, "a rejection is final")
	c.lead.NewNotices().Has("#.kind", List{"comment"})
}

func TestOnePoisonMessageHoldsUpNoOther(t *testing.T) {
	gate := &busGate{}
	c := startCrew(t, apitest.WrapBus(gate.wrap))
	for _, kind := range []domain.EventType{domain.CommentCreated, domain.ReportApproved, domain.TaskCreated} {
		for range 5 { // more than a consumer handles at a time
			gate.deliver(t, domain.Event{ID: domain.NewID(), Type: kind, OccurredAt: time.Now(), Org: &c.org.Slug, Project: new("WEB")})
		}
	}
	c.lead.Comment(c.task, "Still here?")
	c.approved(c.task, c.ann)
	c.web.Task()
	c.told(
		noticeOf("comment", "lead commented on WEB-1: Post", c.ann, c.bob),
		noticeOf("review", "ann submitted a report on WEB-1: Post", c.lead),
		noticeOf("review", "boss approved your report on WEB-1: Post", c.ann),
	)
	c.matchesRecount()
	assert.Contains(t, c.Log(), "keeps failing")
}
