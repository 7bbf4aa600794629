package filestore

import (
	"context"
	"crypto/hmac"
	"crypto/sha256"
	"encoding/hex"
	"net/http"
	"net/url"
	"strconv"
	"strings"
	"time"

	"github.com/signoff-pm/signoff/internal/platform/files"
)

// Path is what the path of every URL starts with.
const Path = "/_files/"

// The parameters of a URL.
const (
	signatureParam   = "signature"
	expiresParam     = "expires"
	sizeParam        = "size"
	hashParam        = "sha256"
	typeParam        = "type"
	dispositionParam = "disposition"
)

// UploadURL implements files.Store.
func (f *Folder) UploadURL(_ context.Context, object files.Object, life time.Duration) (string, error) {
	return f.sign(http.MethodPut, object.Key, url.Values{sizeParam: {strconv.FormatInt(object.Size, 10)}, hashParam: {object.SHA256}}, life), nil
}

// DownloadURL implements files.Store.
func (f *Folder) DownloadURL(_ context.Context, key string, as files.Presentation, life time.Duration) (string, error) {
	return f.sign(http.MethodGet, key, url.Values{typeParam: {as.ContentType}, dispositionParam: {as.ContentDisposition}}, life), nil
}

func (f *Folder) sign(method, key string, query url.Values, life time.Duration) string {
	query.Set(expiresParam, strconv.FormatInt(f.Now().Add(life).Unix(), 10))
	query.Set(signatureParam, f.signature(method, key, query))
	return f.URL + Path + key + "?" + query.Encode()
}

func (f *Folder) signature(method, key string, query url.Values) string {
	mac := hmac.New(sha256.New, f.Key)
	_, _ = mac.Write([]byte(method + "\n" + url.QueryEscape(key) + "\n" + query.Encode())) // hashes never fail
	return hex.EncodeToString(mac.Sum(nil))
}

// verify returns the key and the parameters of a request whose URL was signed for its method, and has not expired.
func (f *Folder) verify(r *http.Request) (key string, query url.Values, err error) {
	key, query = strings.TrimPrefix(r.URL.Path, Path), r.URL.Query()
	signature := query.Get(signatureParam)
	query.Del(signatureParam)
	if !hmac.Equal([]byte(signature), []byte(f.signature(r.Method, key, query))) {
		return "", nil, badSignature("The URL was changed, or is not for this method. Use it exactly as the API gave it.")
	}
	if expires, _ := strconv.ParseInt(query.Get(expiresParam), 10, 64); f.Now().Unix() > expires {
		return "", nil, errExpired
	}
	return key, query, nil
}
