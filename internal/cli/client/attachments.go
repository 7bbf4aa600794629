package client

import (
	"bytes"
	"context"
	"crypto/sha256"
	"encoding/hex"
)

// File is a file to attach.
type File struct {
	Name, ContentType string
	Content           []byte
}

// Upload is a place for one file.
type Upload struct {
	ID      string            `json:"id"`
	URL     string            `json:"url"`
	Headers map[string]string `json:"headers"`
}

// Attachment is a file on a task or a report.
type Attachment struct {
	ID          string `json:"id"`
	Name        string `json:"name"`
	DownloadURL string `json:"downloadUrl"`
}

// Upload sends a file to a project, and returns the id by which to attach it.
func (c Client) Upload(ctx context.Context, project Path, file File) (string, error) {
	upload, err := c.CreateUpload(ctx, project, file)
	if err != nil {
		return "", err
	}
	return upload.ID, c.Put(ctx, upload, file.Content)
}

// CreateUpload asks for a place to put a file.
func (c Client) CreateUpload(ctx context.Context, project Path, file File) (Upload, error) {
	sum := sha256.Sum256(file.Content)
	return create[Upload](ctx, c, project.Sub("uploads"), struct {
		Name        string `json:"name"`
		Size        int    `json:"size"`
		SHA256      string `json:"sha256"`
		ContentType string `json:"contentType"`
	}{file.Name, len(file.Content), hex.EncodeToString(sum[:]), file.ContentType})
}

// Download reads an attachment, and then its bytes.
func (c Client) Download(ctx context.Context, attachment Path) ([]byte, error) {
	read, err := Get[Attachment](ctx, c, attachment)
	if err != nil {
		return nil, err
	}
	var content bytes.Buffer
	_, err = c.Fetch(ctx, read.DownloadURL, &content)
	return content.Bytes(), err
}

// Attach attaches an upload to a task.
func (c Client) Attach(ctx context.Context, task Path, uploadID string) (Attachment, error) {
	return create[Attachment](ctx, c, task.Sub("attachments"), struct {
		UploadID string `json:"uploadId"`
	}{uploadID})
}
