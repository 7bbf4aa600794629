package domain

import (
	"encoding/hex"
	"errors"
	"mime"
	"path"
	"slices"
	"strings"
	"unicode"
)

// UnknownType is the media type of a file of which nothing is known.
const UnknownType = "application/octet-stream"

// maxFileName is the most bytes that common file systems allow in a name.
const maxFileName = 255

// CleanSHA256 checks a hash, and lowers it.
func CleanSHA256(s string) (string, error) {
	if sum, err := hex.DecodeString(s); err != nil || len(sum) != 32 {
		return "", errors.New("must be a SHA-256 in hex: 64 of 0-9 a-f")
	}
	return strings.ToLower(s), nil
}

// CleanMediaType lowers a media type and drops its parameters. Browsers give an empty one for a file
// that they do not know.
func CleanMediaType(s string) (string, error) {
	if strings.TrimSpace(s) == "" {
		return UnknownType, nil
	}
	mediaType, _, err := mime.ParseMediaType(s)
	if err != nil || !strings.Contains(mediaType, "/") {
		return "", errors.New("must be a media type, such as image/png")
	}
	return mediaType, atMost(mediaType, MaxLine)
}

// Inline reports whether a browser may show the attachment in place. No script runs in these types.
func (a Attachment) Inline() bool {
	return slices.Contains([]string{"image/png", "image/jpeg", "image/gif", "image/webp"}, a.ContentType)
}

// SafeFileName returns a name that any system can save under: it names no folder, hides no file, and
// has no character that controls or reverses the text.
func SafeFileName(name string) string {
	segments := strings.FieldsFunc(name, func(r rune) bool { return r == '/' || r == '\\' })
	segments = slices.DeleteFunc(segments, func(segment string) bool { return strings.Trim(segment, ". ") == "" })
	name = strings.Map(func(r rune) rune {
		if strings.ContainsRune(`"*:<>?|`, r) || unicode.IsControl(r) || unicode.Is(unicode.Bidi_Control, r) {
			return '_'
		}
		return r
	}, strings.Join(segments, "_"))
	if name = strings.Trim(name, ". "); blank(name) {
		return "file"
	}
	if len(name) <= maxFileName {
		return name
	}
	extension := path.Ext(name)
	if len(extension) > maxFileName/2 {
		extension = ""
	}
	return strings.TrimRight(strings.ToValidUTF8(name[:maxFileName-len(extension)], ""), ". ") + extension
}
