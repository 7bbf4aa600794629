package mention

import (
	"strings"

	"github.com/yuin/goldmark/ast"

	"github.com/signoff-pm/signoff/internal/domain/markdown"
)

// prose returns what a reader sees, less code and link targets. The parser
// splits text at underscores, so names are only looked for in the joined whole.
func prose(source []byte) string {
	var (
		out           strings.Builder
		inCode, inPre bool // within the HTML elements of those names
	)
	_ = ast.Walk(markdown.Parse(source), func(node ast.Node, entering bool) (ast.WalkStatus, error) { // the visitor never fails
		switch node := node.(type) {
		case *ast.Text:
			if entering && !inCode && !inPre {
				out.Write(markdown.Unescaped(node.Segment.Value(source)))
			}
			if node.SoftLineBreak() || node.HardLineBreak() {
				out.WriteByte(' ')
			}
		case *ast.Emphasis:
		case *ast.RawHTML:
			tag := tagName(node.Segments.Value(source))
			inCode = tag == "code" || (inCode && tag != "/code")
			inPre = tag == "pre" || (inPre && tag != "/pre")
			out.WriteByte(' ')
		case *ast.CodeSpan:
			out.WriteByte(' ')
			return ast.WalkSkipChildren, nil
		default:
			out.WriteByte(' ')
			inCode = inCode && node.Type() != ast.TypeBlock
		}
		return ast.WalkContinue, nil
	})
	return out.String()
}

// tagName returns "code" for <CODE class="go">, and "/code" for its end.
func tagName(tag []byte) string {
	words := strings.Fields(strings.Trim(string(tag), "<>"))
	if len(words) == 0 {
		return ""
	}
	return strings.ToLower(words[0])
}
