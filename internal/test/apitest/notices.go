package apitest

import (
	"slices"
	"strings"
)

// NewNotices settles, and returns as an array, oldest first, the notifications
// that neither it nor CatchUp has seen yet.
func (p *Person) NewNotices() JSON {
	p.app.t.Helper()
	p.app.Settle()
	return p.unseenNotices()
}

func (p *Person) unseenNotices() JSON {
	a := p.app
	a.t.Helper()
	notices := p.All("/v1/me/notifications").Each("")
	a.mu.Lock()
	defer a.mu.Unlock()
	var unseen []string
	for _, notice := range slices.Backward(notices) {
		if key := p.ID + notice.Str("id"); !a.noticed[key] {
			a.noticed[key] = true
			unseen = append(unseen, notice.Raw())
		}
	}
	return a.JSON("[" + strings.Join(unseen, ",") + "]")
}
