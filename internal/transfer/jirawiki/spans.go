package jirawiki

import "strings"

// escapable are the characters that a backslash makes plain in Jira.
const escapable = `*_-+^~?!{}[]|#()`

// spans reads the markup within which no other applies: monospace, links and images. It serves one
// pass over one text.
type spans struct {
	unclosed bool // no more monospace ends, so none is searched for
	inLabel  bool // of a link, where there can be no other
}

// at converts the span that a text starts with, and returns its length, or zero.
func (s *spans) at(text string) (markdown string, length int) {
	switch {
	case strings.HasPrefix(text, "{{"):
		return s.monospace(text)
	case text[0] == '[' && !s.inLabel:
		return link(text)
	case text[0] == '!':
		return image(text)
	}
	return "", 0
}

// monospace reads {{text}}, and {{{}text{}}}, which Jira's editor writes next to a word or a mark.
func (s *spans) monospace(text string) (string, int) {
	if s.unclosed || strings.HasPrefix(text, "{{ ") || strings.HasPrefix(text, "{{}}") {
		return "", 0
	}
	end := 2
	for ; end < len(text) && !strings.HasPrefix(text[end:], "}}"); end++ {
		// A backslash escapes a brace, unless that is needed to close, as in {{C:\}}.
		if rest := text[end:]; strings.HasPrefix(rest, `\}}}`) || strings.HasPrefix(rest, `\}`) && !strings.HasPrefix(rest, `\}}`) {
			end++
		}
	}
	if s.unclosed = end >= len(text); s.unclosed {
		return "", 0
	}
	for strings.HasPrefix(text[end+2:], "}") {
		end++
	}
	code := text[2:end]
	if inner, braced := strings.CutPrefix(code, "{}"); braced && inner != "" {
		code = strings.TrimSuffix(inner, "{}")
	}
	return codeSpan(unescape(code)), end + 2
}

// asMonospace returns markup that shows a block of code on one line.
func asMonospace(code string) string {
	var b strings.Builder
	for _, r := range strings.Join(strings.Fields(code), " ") {
		if strings.ContainsRune(escapable, r) {
			b.WriteByte('\\')
		}
		b.WriteRune(r)
	}
	return "{{{}" + b.String() + "{}}}"
}

func codeSpan(code string) string {
	if strings.TrimSpace(code) == "" {
		return code
	}
	ticks := strings.Repeat("`", longestRun(code, '`')+1)
	if len(ticks) > 1 {
		code = " " + code + " "
	}
	return ticks + code + ticks
}

func unescape(text string) string {
	var b strings.Builder
	for i := range len(text) {
		if text[i] != '\\' || i+1 == len(text) || strings.IndexByte(escapable, text[i+1]) < 0 {
			b.WriteByte(text[i])
		}
	}
	return b.String()
}
