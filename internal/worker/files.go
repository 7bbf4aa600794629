package worker

import (
	"context"
	"crypto/sha256"
	"encoding/hex"
	"errors"
	"io"
	"os"

	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/platform/files"
)

// partSize is how much of a stored file is fetched at a time.
const partSize = 2 << 20

// StoreFile copies a local file to the file store. The project must have a record of a file with that
// id.
func StoreFile(ctx context.Context, deps Deps, scope domain.Scope, id string, local *os.File) (domain.StoredFile, error) {
	info, err := local.Stat()
	if err != nil {
		return domain.StoredFile{}, err
	}
	hash := sha256.New()
	if _, err := io.Copy(hash, io.NewSectionReader(local, 0, info.Size())); err != nil {
		return domain.StoredFile{}, err
	}
	object := files.Object{Key: domain.ObjectKey(scope, id), Size: info.Size(), SHA256: hex.EncodeToString(hash.Sum(nil))}
	return domain.StoredFile{ID: id, Size: info.Size()}, deps.Files.Put(ctx, object, io.NewSectionReader(local, 0, info.Size()))
}

// ReadFile reads a stored file from an offset on. It fetches a part at a time, so its caller may pause
// for as long as it likes.
func ReadFile(ctx context.Context, deps Deps, scope domain.Scope, file domain.StoredFile, offset int64) io.Reader {
	var part []byte
	return readerFunc(func(p []byte) (_ int, err error) {
		if len(part) == 0 {
			if offset >= file.Size {
				return 0, io.EOF
			}
			if part, err = deps.Files.Get(ctx, domain.ObjectKey(scope, file.ID), offset, min(partSize, file.Size-offset)); err != nil {
				part = nil
				return 0, errors.Join(errUnread, err) // never io.EOF, which would pass for the end
			}
			offset += int64(len(part))
		}
		n := copy(p, part)
		part = part[n:]
		return n, nil
	})
}

var errUnread = errors.New("worker: a stored file could not be read")

type readerFunc func([]byte) (int, error)

func (f readerFunc) Read(p []byte) (int, error) { return f(p) }
