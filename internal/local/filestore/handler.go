package filestore

import (
	"encoding/xml"
	"errors"
	"io"
	"io/fs"
	"net/http"
	"net/url"
	"os"
	"time"

	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/platform/files"
)

// refusal has the status, the code and the form that S3 gives, so that a client handles both alike.
type refusal struct {
	XMLName xml.Name `xml:"Error"`
	Status  int      `xml:"-"`
	Code    string
	Message string
}

func (r *refusal) Error() string { return r.Message }

func refuse(status int, code, message string) *refusal {
	return &refusal{Status: status, Code: code, Message: message}
}

func badSignature(message string) *refusal {
	return refuse(http.StatusForbidden, "SignatureDoesNotMatch", message)
}

var (
	errExpired  = refuse(http.StatusForbidden, "AccessDenied", "Request has expired. Read the upload or the attachment again for a new URL.")
	errAbsent   = refuse(http.StatusNotFound, "NoSuchKey", "The file has been deleted.")
	errInternal = refuse(http.StatusInternalServerError, "InternalError", "The data folder cannot be read or written. The server's log says why.")
)

// ServeHTTP takes uploads and serves downloads.
func (f *Folder) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	// Here the files share the app's origin, as they do not on AWS.
	w.Header().Set("X-Content-Type-Options", "nosniff")
	w.Header().Set("Content-Security-Policy", "sandbox; default-src 'none'; style-src 'unsafe-inline'")

	key, query, err := f.verify(r)
	switch {
	case err != nil:
	case r.Method == http.MethodPut:
		err = f.upload(r, key, query)
	default:
		err = f.download(w, r, key, query)
	}
	if err == nil {
		return
	}
	refused, known := errors.AsType[*refusal](err)
	if !known {
		f.Log.ErrorContext(r.Context(), "a file could not be stored or read", "error", err.Error())
		refused = errInternal
	}
	if r.Header.Get("Expect") == "" { // a client that is still sending would get a reset in place of the answer
		_, _ = io.CopyN(io.Discard, r.Body, domain.MaxUploadBytes)
	}
	w.Header().Set("Content-Type", "application/xml")
	w.WriteHeader(refused.Status)
	_ = xml.NewEncoder(w).Encode(refused) // it fails only if the client has gone
}

func (f *Folder) download(w http.ResponseWriter, r *http.Request, key string, query url.Values) error {
	file, err := os.Open(f.path(key))
	if errors.Is(err, fs.ErrNotExist) {
		return errAbsent
	}
	if err != nil {
		return err
	}
	defer func() { _ = file.Close() }() // it was only read
	w.Header().Set("Content-Type", query.Get(typeParam))
	w.Header().Set("Content-Disposition", query.Get(dispositionParam))
	w.Header().Set("Cache-Control", files.CacheControl)
	http.ServeContent(w, r, "", time.Time{}, file)
	return nil
}
