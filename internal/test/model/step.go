package model

import (
	"net/http"
	"slices"
	"strings"
	"time"
)

// Body is a JSON object.
type Body = map[string]any

// Facts are what an answer must hold, by gjson path. Null is the empty string,
// and an array is the Set of its elements.
type Facts map[string]string

// Set writes values in a form that ignores their order.
func Set(values []string) string { return strings.Join(slices.Sorted(slices.Values(values)), ", ") }

// Step is one request, and how it may be answered.
type Step struct {
	Op                  string
	Actor, Method, Path string
	Body                Body
	List                bool          // Facts are about the items of all pages, as one array
	Wait                time.Duration // if set, the step only moves the clock

	Status int    // of a success
	Event  string // what a success writes, with spaces between; empty for nothing
	Slow   bool   // workers finish the change, so wait for them
	Reread string // if set, the answer comes before the workers' part: Facts are about this path

	org       *org
	byManager bool
	refusals  []refusal
	apply     func(id string)
	facts     func() Facts
}

type refusal struct {
	outcome, why string
	optional     bool // the rules can be read either way
}

// The outcomes that many rules share.
const (
	absent     = "404 not_found"
	forbidden  = "403 forbidden"
	invalid    = "422 validation_failed"
	wrongMove  = "409 invalid_transition"
	completed  = "409 already_completed"
	outside    = "422 dates_outside_parent"
	notRunning = "409 project_not_running"
	notEmpty   = "409 not_empty"
	reported   = "409 has_reports"
)

func request(actor, method, path string, body Body, event string) *Step {
	s := &Step{Actor: actor, Method: method, Path: path, Body: body, Event: event, Status: http.StatusOK}
	if method == http.MethodDelete {
		s.Status = http.StatusNoContent
	}
	return s
}

func create(actor, path string, body Body, event string) *Step {
	s := request(actor, http.MethodPost, path, body, event)
	s.Status = http.StatusCreated
	return s
}

func act(actor, path, event string) *Step { return request(actor, http.MethodPost, path, nil, event) }

func read(actor, path string) *Step { return request(actor, http.MethodGet, path, nil, "") }

func (s *Step) refuse(when bool, outcome, why string) {
	if when {
		s.refusals = append(s.refusals, refusal{outcome: outcome, why: why})
	}
}

func (s *Step) mayRefuse(when bool, outcome, why string) {
	if when {
		s.refusals = append(s.refusals, refusal{outcome: outcome, why: why, optional: true})
	}
}

// changes says whether a success changes anything. If not, it writes no event.
func (s *Step) changes(anything bool) {
	if !anything {
		s.Event = ""
	}
}

// binding returns the refusals that rule out a success.
func (s *Step) binding() []refusal {
	return filter(s.refusals, func(r refusal) bool { return !r.optional })
}

// Allowed reports whether the request may succeed.
func (s *Step) Allowed() bool { return len(s.binding()) == 0 }

// Accepts reports whether a refusal, such as "409 task_locked", is right. A 401
// comes first, then a 404, a 403 and the rest, among which any will do.
func (s *Step) Accepts(outcome string) bool {
	return slices.ContainsFunc(s.refusals, func(r refusal) bool { return r.outcome == outcome }) &&
		!slices.ContainsFunc(s.binding(), func(r refusal) bool { return precedence(r.outcome) < precedence(outcome) })
}

func precedence(outcome string) int {
	switch outcome[:3] {
	case "401":
		return -1
	case "404":
		return 0
	case "403":
		return 1
	default:
		return 2
	}
}

// Expected describes the answers that are right.
func (s *Step) Expected() string {
	answers := mapped(filter(s.refusals, func(r refusal) bool { return s.Accepts(r.outcome) }),
		func(r refusal) string { return r.outcome + " (" + r.why + ")" })
	if s.Allowed() {
		answers = append(answers, "success")
	}
	return strings.Join(answers, " or ")
}

// Succeed makes the step's change in the model, given the id or number in the
// answer, and returns what the answer must hold.
func (s *Step) Succeed(id string) Facts {
	if s.apply != nil {
		s.apply(id)
	}
	if s.org != nil {
		s.org.events = append(s.org.events, strings.Fields(s.Event)...)
	}
	if s.facts == nil {
		return nil
	}
	return s.facts()
}
