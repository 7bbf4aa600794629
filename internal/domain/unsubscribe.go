package domain

import (
	"crypto/hmac"
	"crypto/sha256"
	"encoding/base64"
	"encoding/hex"
	"slices"
	"strings"
	"unicode/utf8"
)

// UnsubscribeToken returns the token that turns off one kind of mail for the
// person. It can do nothing else.
func (u *User) UnsubscribeToken(kind NoticeKind) string {
	mac := hmac.New(sha256.New, []byte(u.MailKey))
	mac.Write([]byte(kind))
	encode := base64.RawURLEncoding.EncodeToString
	return encode([]byte(string(kind)+":"+u.ID)) + "_" + hex.EncodeToString(mac.Sum(nil)[:16])
}

// ParseUnsubscribeToken returns whom and what a token claims to be for. Compare
// it with that person's own UnsubscribeToken before believing it.
func ParseUnsubscribeToken(token string) (userID string, kind NoticeKind, ok bool) {
	end := strings.LastIndexByte(token, '_')
	payload, err := base64.RawURLEncoding.DecodeString(token[:max(end, 0)])
	name, userID, _ := strings.Cut(string(payload), ":")
	kind = NoticeKind(name)
	return userID, kind, err == nil && userID != "" && utf8.ValidString(userID) && (slices.Contains(NoticeKinds, kind) || kind == WholeDigest)
}
