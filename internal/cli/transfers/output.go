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
	temp, err := o.createTemp()
	if err == nil {
		discard(temp)
	}
	return err
}

// createTemp makes an empty file beside the wanted one, so that it can be renamed to it.
func (o output) createTemp() (*os.File, error) {
	switch found, err := os.Lstat(o.name); {
	case errors.Is(err, fs.ErrNotExist):
	case err != nil:
		return nil, fileError("write", o.name, err)
	case !found.Mode().IsRegular():
		return nil, fmt.Errorf("%s is a folder, a link or a device. Name a file, or - for standard output", o.name)
	case !o.overwrite:
		return nil, o.exists()
	}
	temp, err := os.OpenFile(filepath.Join(filepath.Dir(o.name), ".signoff-"+rand.Text()), os.O_RDWR|os.O_CREATE|os.O_EXCL, 0o666)
	return temp, fileError("write", o.name, err)
}

func (o output) write(fill func(*os.File) error) error {
	temp, err := o.createTemp()
	if err != nil {
		return err
	}
	defer discard(temp)
	if old, err := os.Stat(o.name); err == nil {
		_ = temp.Chmod(old.Mode().Perm()) // some file systems have no modes
	}
	if err := fill(temp); err != nil {
		return err
	}
	if err := errors.Join(temp.Sync(), temp.Close()); err != nil {
		return fileError("write", o.name, err)
	}
	if !o.overwrite {
		// Unlike a rename, a link fails if the file has appeared since. Not every file system has links.
		if err := os.Link(temp.Name(), o.name); err == nil {
			return nil
		} else if errors.Is(err, fs.ErrExist) {
			return o.exists()
		}
	}
	return fileError("write", o.name, os.Rename(temp.Name(), o.name))
}

func (o output) exists() error {
	return fmt.Errorf("%s exists. Name another file, or give --overwrite", o.name)
}

// discard removes a file, which may have been closed or renamed.
func discard(file *os.File) {
	_ = file.Close()
	_ = os.Remove(file.Name())
}
