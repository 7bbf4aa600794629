package transfers

import (
	"crypto/rand"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
)

// output is a file to write, which appears whole or not at all.
type output struct {
	name      string
	overwrite bool
}

// check tells before any work is done whether the file could be written.
func (o output) check() error {
	draft, err := o.draft()
	if err == nil {
		discard(draft)
	}
	return err
}

// draft makes an empty file beside the wanted one, so that it can be renamed to it.
func (o output) draft() (*os.File, error) {
	switch found, err := os.Lstat(o.name); {
	case errors.Is(err, fs.ErrNotExist):
	case err != nil:
		return nil, fileError("write", o.name, err)
	case !found.Mode().IsRegular():
		return nil, fmt.Errorf("%s is a folder, a link or a device. Name a file, or - for standard output", o.name)
	case !o.overwrite:
		return nil, o.exists()
	}
	draft, err := os.OpenFile(filepath.Join(filepath.Dir(o.name), ".signoff-"+rand.Text()), os.O_RDWR|os.O_CREATE|os.O_EXCL, 0o666)
	return draft, fileError("write", o.name, err)
}

func (o output) write(fill func(*os.File) error) error {
	draft, err := o.draft()
	if err != nil {
		return err
	}
	defer discard(draft)
	if old, err := os.Stat(o.name); err == nil {
		_ = draft.Chmod(old.Mode().Perm()) // some file systems have no modes
	}
	if err := fill(draft); err != nil {
		return err
	}
	if err := errors.Join(draft.Sync(), draft.Close()); err != nil {
		return fileError("write", o.name, err)
	}
	if !o.overwrite {
		// Unlike a rename, a link fails if the file has appeared since. Not every file system has links.
		if err := os.Link(draft.Name(), o.name); err == nil {
			return nil
		} else if errors.Is(err, fs.ErrExist) {
			return o.exists()
		}
	}
	return fileError("write", o.name, os.Rename(draft.Name(), o.name))
}

func (o output) exists() error {
	return fmt.Errorf("%s exists. Name another file, or give --overwrite", o.name)
}

// discard removes a file, which may have been closed or renamed.
func discard(file *os.File) {
	_ = file.Close()
	_ = os.Remove(file.Name())
}
