package live

import (
	"bytes"
	"encoding/json"
)

// Reply returns the answer to a client's message, or nil. Only a ping gets one: {"type": "ping"}, or
// the bare word. Anything else just keeps an idle connection open.
func Reply(received []byte) []byte {
	var message struct {
		Type string `json:"type"`
	}
	if string(bytes.TrimSpace(received)) != "ping" && (json.Unmarshal(received, &message) != nil || message.Type != "ping") {
		return nil
	}
	pong, _ := SocketMessage{Type: "pong"}.encode() // it holds one string
	return pong
}
