package client

import (
	"bytes"
	"context"
	"errors"
	"io"
	"net/http"
	"net/url"
	"time"
)

// fileTimeout lets 50 MB through at 30 KB a second.
const fileTimeout = 30 * time.Minute

// Put sends an upload's bytes.
func (c Client) Put(ctx context.Context, upload Upload, content []byte) error {
	request, err := http.NewRequestWithContext(ctx, http.MethodPut, upload.URL, bytes.NewReader(content))
	if err != nil {
		return errors.New("the upload's URL is not valid")
	}
	for name, value := range upload.Headers {
		request.Header.Set(name, value)
	}
	_, err = c.sendSigned(request, io.Discard)
	return err
}

// Fetch copies the file at a download URL, and returns its size.
func (c Client) Fetch(ctx context.Context, signedURL string, to io.Writer) (int64, error) {
	request, err := http.NewRequestWithContext(ctx, http.MethodGet, signedURL, nil)
	if err != nil {
		return 0, errors.New("the download's URL is not valid")
	}
	return c.sendSigned(request, to)
}

// sendSigned makes a request whose URL is its credential. So it sends no access token, and its
// errors name only the URL's host.
func (c Client) sendSigned(request *http.Request, answer io.Writer) (int64, error) {
	slow, host := *c.http, request.URL.Scheme+"://"+request.URL.Host
	slow.Timeout = fileTimeout
	response, err := slow.Do(request)
	if err != nil {
		return 0, &url.Error{Op: request.Method, URL: host, Err: errors.Unwrap(err)}
	}
	defer response.Body.Close()
	if response.StatusCode != http.StatusOK {
		return 0, &Problem{Request: request.Method + " " + host, Status: response.StatusCode}
	}
	return io.Copy(answer, response.Body)
}
