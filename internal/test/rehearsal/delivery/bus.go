package delivery

import (
	"bytes"
	"encoding/json"
	"fmt"
	"net/http"
	"strings"
	"time"

	"github.com/aws/aws-lambda-go/events"
	"github.com/google/uuid"

	"github.com/signoff-pm/signoff/internal/test/rehearsal/template"
	"github.com/signoff-pm/signoff/internal/test/rehearsal/wire"
)

// The limits of one PutEvents call.
const (
	maxEntries = 10
	maxBytes   = 256 << 10
)

type rule struct {
	bus     string
	pattern pattern
	target  *queue
}

func (p *Pipeline) readRules(t *template.Template) error {
	rules, err := template.All[template.Rule](t)
	if err != nil {
		return err
	}
	p.declaredRules = rules
	for id, declared := range rules {
		if declared.ScheduleExpression != "" || declared.State == "DISABLED" {
			continue
		}
		r := rule{bus: template.NameIn(declared.EventBusName)}
		if err := json.Unmarshal(declared.EventPattern, &r.pattern); err != nil {
			return fmt.Errorf("%s: %w", id, err)
		}
		for _, target := range declared.Targets {
			if r.target = p.queues[target.Arn]; r.target == nil {
				return fmt.Errorf("%s sends to %s, which is not a queue that a function reads", id, target.Arn)
			}
			p.rules = append(p.rules, r)
		}
	}
	return nil
}

// ServeHTTP answers PutEvents, DescribeRule and ListTargetsByRule.
func (p *Pipeline) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	if strings.HasSuffix(r.Header.Get("X-Amz-Target"), ".PutEvents") {
		p.putEvents(w, r)
		return
	}
	var call struct{ Name, Rule string }
	err := json.NewDecoder(r.Body).Decode(&call)
	declared, known := p.declaredRules[call.Name+call.Rule]
	if err == nil && !known {
		err = &wire.Error{Type: "ResourceNotFoundException", Message: "There is no such rule."}
	}
	wire.Answer(w, struct {
		State   string
		Targets []struct{}
	}{declared.State, make([]struct{}, len(declared.Targets))}, err)
}

// putEvents fans events out. As on AWS, an event that no rule wants, or one
// for a bus that does not exist, is accepted and goes nowhere.
func (p *Pipeline) putEvents(w http.ResponseWriter, r *http.Request) {
	var call struct {
		Entries []struct {
			EventBusName, Source, DetailType, Detail string
			Resources                                []string
		}
	}
	err := json.NewDecoder(r.Body).Decode(&call)
	size := 0
	for _, entry := range call.Entries {
		size += len(entry.Source) + len(entry.DetailType) + len(entry.Detail) + len(strings.Join(entry.Resources, ""))
	}
	if err != nil || len(call.Entries) == 0 || len(call.Entries) > maxEntries || size > maxBytes {
		wire.Answer(w, nil, &wire.Error{Type: "ValidationException", Message: "PutEvents takes 1 to 10 entries, of 256 KB in all"})
		return
	}

	type result struct {
		EventID   string `json:"EventId,omitempty"`
		ErrorCode string `json:",omitempty"`
	}
	var output struct {
		Entries          []result
		FailedEntryCount int
	}
	for _, entry := range call.Entries {
		id := uuid.NewString()
		envelope, err := json.Marshal(events.EventBridgeEvent{
			Version: "0", ID: id, Source: entry.Source, DetailType: entry.DetailType, Detail: json.RawMessage(entry.Detail),
			AccountID: template.Account, Region: template.Region, Time: time.Now().UTC().Truncate(time.Second),
			Resources: append([]string{}, entry.Resources...),
		})
		if err != nil {
			output.FailedEntryCount++
			output.Entries = append(output.Entries, result{ErrorCode: "MalformedDetail"})
			continue
		}
		output.Entries = append(output.Entries, result{EventID: id})
		for _, r := range p.rules {
			switch {
			case r.bus != template.NameIn(entry.EventBusName) || !r.pattern.matches(envelope):
			case bytes.ContainsAny(envelope, "\uFFFE\uFFFF"):
				r.target.consumer.giveUp(fmt.Errorf("SQS refuses a character in %s", envelope))
			default:
				r.target.send(envelope)
			}
		}
	}
	wire.Answer(w, output, nil)
}
