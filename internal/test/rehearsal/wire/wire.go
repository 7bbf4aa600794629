// Package wire speaks the JSON protocol of AWS's services, from both ends.
package wire

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"net"
	"net/http"
	"time"
)

// Client is for the emulators. It keeps enough connections for a burst of calls.
var Client = &http.Client{Transport: &http.Transport{MaxIdleConnsPerHost: 64, IdleConnTimeout: 2 * time.Second}}

// Error is a refusal as a service sends it.
type Error struct {
	Type    string `json:"__type"`
	Message string `json:"message"`
}

func (e *Error) Error() string { return e.Type + ": " + e.Message }

// Service is an emulator's address and dialect.
type Service struct {
	URL         string
	Target      string // the start of X-Amz-Target
	ContentType string
}

// Call runs one operation. A refusal is an *Error. The output may be nil.
func (s Service) Call(ctx context.Context, operation string, input, output any) error {
	body, err := json.Marshal(input)
	if err != nil {
		return err
	}
	request, err := http.NewRequestWithContext(ctx, http.MethodPost, s.URL, bytes.NewReader(body))
	if err != nil {
		return err
	}
	request.Header.Set("Content-Type", s.ContentType)
	request.Header.Set("X-Amz-Target", s.Target+"."+operation)
	// The emulators want a signature, and check none.
	request.Header.Set("Authorization", "AWS4-HMAC-SHA256 Credential=rehearsal/20000101/us-east-1/any/aws4_request, SignedHeaders=host, Signature=0")
	return send(request, output)
}

// Get reads a JSON document.
func Get(ctx context.Context, url string, output any) error {
	request, err := http.NewRequestWithContext(ctx, http.MethodGet, url, nil)
	if err != nil {
		return err
	}
	return send(request, output)
}

func send(request *http.Request, output any) error {
	response, err := Client.Do(request)
	if err != nil {
		return err
	}
	defer response.Body.Close()
	body, err := io.ReadAll(response.Body)
	if err != nil {
		return err
	}
	if response.StatusCode != http.StatusOK {
		refusal := &Error{}
		if json.Unmarshal(body, refusal) != nil || refusal.Type == "" {
			return fmt.Errorf("%s answered %d: %s", request.URL, response.StatusCode, body)
		}
		return refusal
	}
	if output == nil {
		return nil
	}
	return json.Unmarshal(body, output)
}

// Answer writes an operation's result: its output, a refusal, or a failure.
func Answer(w http.ResponseWriter, output any, err error) {
	var refusal *Error
	switch {
	case errors.As(err, &refusal):
		Refuse(w, http.StatusBadRequest, refusal)
	case err != nil:
		Refuse(w, http.StatusInternalServerError, &Error{Type: "InternalFailure", Message: err.Error()})
	default:
		WriteJSON(w, http.StatusOK, output)
	}
}

// Refuse writes an error that every SDK client can read.
func Refuse(w http.ResponseWriter, status int, refusal *Error) {
	w.Header().Set("X-Amzn-Errortype", refusal.Type)
	WriteJSON(w, status, refusal)
}

// WriteJSON writes a JSON response.
func WriteJSON(w http.ResponseWriter, status int, body any) {
	w.Header().Set("Content-Type", "application/json")
	w.WriteHeader(status)
	_ = json.NewEncoder(w).Encode(body) // a failure means that the caller has gone
}

// Server is an HTTP server on loopback. Its address is known before it has a
// handler, so that parts which name each other can be put together.
type Server struct {
	Addr     string
	listener net.Listener
	server   http.Server
}

// Listen takes an address; an empty one means any free port on loopback.
func Listen(ctx context.Context, addr string) (*Server, error) {
	if addr == "" {
		addr = "127.0.0.1:0"
	}
	listener, err := new(net.ListenConfig).Listen(ctx, "tcp", addr)
	if err != nil {
		return nil, err
	}
	if bound, ok := listener.Addr().(*net.TCPAddr); !ok || !bound.IP.IsLoopback() {
		_ = listener.Close()
		return nil, fmt.Errorf("%s is not a loopback address; the rehearsal's tokens and mail are open to anyone who reaches it", addr)
	}
	return &Server{Addr: listener.Addr().String(), listener: listener}, nil
}

// Serve answers requests until Close.
func (s *Server) Serve(handler http.Handler) {
	s.server.Handler = handler
	go func() { _ = s.server.Serve(s.listener) }() // it returns only on Close
}

// Close stops at once.
func (s *Server) Close() {
	_ = s.server.Close()
	_ = s.listener.Close()
}
