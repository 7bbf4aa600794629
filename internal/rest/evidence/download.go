package evidence

import (
	"context"
	"net/url"
	"strings"
	"unicode"

	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/platform/files"
	"github.com/signoff-pm/signoff/internal/rest"
)

// DownloadURL signs a URL for an attachment. It keeps the uploader's media type only for an image. Under
// any other, a page could load the file as a script or a style sheet, whatever its disposition.
func DownloadURL(ctx context.Context, c *rest.Call, attachment domain.Attachment) (string, error) {
	as := files.Presentation{ContentType: domain.UnknownType, ContentDisposition: disposition("attachment", attachment.Name)}
	if attachment.Inline() {
		as = files.Presentation{ContentType: attachment.ContentType, ContentDisposition: disposition("inline", attachment.Name)}
	}
	return c.Server.Files.DownloadURL(ctx, domain.ObjectKey(c.Scope, attachment.ID), as, domain.DownloadURLLife)
}

// disposition follows RFC 6266. The plain name is for clients that read no other, such as curl. It has
// no percent sign, which some browsers would decode, and no semicolon, at which some clients cut it.
func disposition(kind, name string) string {
	name = domain.SafeFileName(name)
	plain := strings.Map(func(r rune) rune {
		if r > unicode.MaxASCII || r == '%' || r == ';' {
			return '_'
		}
		return r
	}, name)
	header := kind + `; filename="` + plain + `"`
	if plain != name {
		header += "; filename*=UTF-8''" + strings.ReplaceAll(url.QueryEscape(name), "+", "%20")
	}
	return header
}
