package client

import (
	"errors"
	"fmt"
	"strings"
	"time"
)

// Problem is an answer with another status than the route's usual one.
type Problem struct { //nolint:errname // RFC 9457's name for it
	Request string `json:"-"`
	Status  int    `json:"-"`
	Code    string `json:"code"` // empty if the gateway answered, not a function
	Detail  string `json:"detail"`
	Message string `json:"message"` // the gateway's only field
	Errors  []struct {
		Location string `json:"location"`
		Message  string `json:"message"`
	} `json:"errors"`
	RetryAfter time.Duration `json:"-"` // zero if the answer names no time
}

func (p *Problem) Error() string {
	words := []string{fmt.Sprintf("%s answered %d", p.Request, p.Status), p.Code, p.Detail, p.Message}
	for _, e := range p.Errors {
		words = append(words, "("+e.Location+": "+e.Message+")")
	}
	return strings.Join(strings.Fields(strings.Join(words, " ")), " ")
}

// Refused reports whether err is a Problem with a status and, unless it is empty, a code.
func Refused(err error, status int, code string) bool {
	p, ok := errors.AsType[*Problem](err)
	return ok && p.Status == status && (code == "" || p.Code == code)
}
