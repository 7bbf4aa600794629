package domain

import (
	"fmt"
	"time"
)

// Kind classifies refusals. Package rest maps each kind to an HTTP status.
type Kind int

// The kinds of refusal.
const (
	Malformed Kind = iota + 1
	Unauthenticated
	Forbidden
	NotFound
	WrongMethod
	Conflict
	Gone
	Stale
	TooLarge
	Unreadable
	Invalid
	Throttled
	Internal
	Unavailable
)

// Error is a refusal that a caller may see. Its code never changes.
type Error struct {
	Kind       Kind
	Code       string
	Detail     string // what to do about it
	Fields     []FieldError
	RetryAfter time.Duration
}

// FieldError points at one wrong part of a request.
type FieldError struct {
	Location string `json:"location" example:"body.title"`
	Message  string `json:"message" example:"must not be blank"`
}

func (e *Error) Error() string { return e.Code + ": " + e.Detail }

// Is matches by code, so that a reworded error is still the same error.
func (e *Error) Is(target error) bool {
	other, ok := target.(*Error)
	return ok && other.Code == e.Code
}

// Saying returns the error with another detail.
func (e Error) Saying(format string, args ...any) *Error {
	e.Detail = fmt.Sprintf(format, args...)
	return &e
}

// At returns the error pointing at a part of the request, such as body.title.
func (e Error) At(location, message string) *Error {
	e.Detail = location + ": " + message + "."
	e.Fields = []FieldError{{Location: location, Message: message}}
	return &e
}

// AtAll is At for several parts. The detail tells of the first.
func (e Error) AtAll(fields []FieldError) *Error {
	refusal := e.At(fields[0].Location, fields[0].Message)
	refusal.Fields = fields
	return refusal
}

// After returns the error with the time to wait before trying again.
func (e Error) After(wait time.Duration) *Error {
	e.RetryAfter = wait
	return &e
}

func refusal(kind Kind, code, detail string) *Error {
	return &Error{Kind: kind, Code: code, Detail: detail}
}
