package markdown_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/signoff-pm/signoff/internal/domain/markdown"
)

func TestPlainHasWhatAReaderSees(t *testing.T) {
	for source, want := range map[string]string{
		"**Urgent**: see [the plan](https://example.com/p)": "Urgent: see the plan",
		"# Steps\n\n- one\n- two\nthree":                    "Steps one two three",
		"Run `a_b *c*`\n\n```go\nx := 1\n```":               "Run a_b *c* x := 1",
		"<b>Tom</b> &amp; jo\\_ann <https://example.com>":   "<b>Tom</b> & jo_ann https://example.com",
		"  no\tmarkup ": "no markup",
	} {
		assert.Equal(t, want, markdown.Plain(source))
	}
}
