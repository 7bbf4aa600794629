package local

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"time"

	"go.etcd.io/bbolt"

	"github.com/signoff-pm/signoff/internal/local/filestore"
	"github.com/signoff-pm/signoff/internal/local/state"
	"github.com/signoff-pm/signoff/internal/table/bolt"
)

// The files of a data folder.
const (
	TableFile = "table.db" // what DynamoDB would hold
	StateFile = "local.db" // accounts, mail and queues
	FilesDir  = "files"    // what S3 would hold
)

// folder is an open data folder. Its files are locked until it is closed.
type folder struct {
	state *bbolt.DB
	table *bolt.Table // nil if Options.Table replaces it
}

func openFolder(o Options) (*folder, error) {
	if err := makePrivate(o.DataDir); err != nil {
		return nil, folderError(o.DataDir, err)
	}
	for _, name := range []string{StateFile, TableFile} {
		if cutShort(filepath.Join(o.DataDir, name)) {
			return nil, folderError(o.DataDir, fmt.Errorf("%s is cut short: copy it again, or delete the folder to start over", name))
		}
	}
	db, err := state.Open(filepath.Join(o.DataDir, StateFile), o.NoSync)
	if err != nil {
		return nil, folderError(o.DataDir, err)
	}
	f := &folder{state: db}
	if o.Table != nil {
		return f, nil
	}
	var options []bolt.Option
	if o.NoSync {
		options = append(options, bolt.NoSync())
	}
	if f.table, err = bolt.Open(filepath.Join(o.DataDir, TableFile), options...); err != nil {
		return nil, errors.Join(folderError(o.DataDir, err), db.Close())
	}
	return f, nil
}

// openFiles needs the folder's lock to be held, since it removes what looks like an upload under way.
func (f *folder) openFiles(o Options, serverURL string) (*filestore.Folder, error) {
	key, err := state.SigningKey(f.state, "files")
	if err != nil {
		return nil, err
	}
	files := &filestore.Folder{Dir: filepath.Join(o.DataDir, FilesDir), URL: serverURL, Key: key, Now: o.Now, NoSync: o.NoSync, Log: o.Log}
	return files, files.DropIncoming()
}

func (f *folder) close() error {
	if f.table == nil {
		return f.state.Close()
	}
	return errors.Join(f.table.Close(), f.state.Close())
}

// cutShort spots a half-copied file, on which bbolt would crash. Whatever else
// is wrong with a file shows when it is opened for real.
func cutShort(path string) (short bool) {
	info, err := os.Stat(path)
	if err != nil {
		return false
	}
	db, err := bbolt.Open(path, 0, &bbolt.Options{ReadOnly: true, Timeout: time.Nanosecond})
	if err != nil {
		return false
	}
	err = db.View(func(tx *bbolt.Tx) error {
		short = tx.Size() > info.Size()
		return nil
	})
	return errors.Join(err, db.Close()) == nil && short
}

// makePrivate keeps a new or empty folder from other users and from Git. One
// that holds files already may be more than ours, so it is left as it is.
func makePrivate(dir string) error {
	if err := os.MkdirAll(dir, 0o700); err != nil {
		return err
	}
	entries, err := os.ReadDir(dir)
	if err != nil || len(entries) > 0 {
		return err
	}
	if err := os.WriteFile(filepath.Join(dir, ".gitignore"), []byte("*\n"), 0o600); err != nil {
		return err
	}
	if info, err := os.Stat(dir); err != nil || info.Mode()&fs.ModeSticky != 0 {
		return err // a sticky folder, such as /tmp, is shared on purpose
	}
	// Someone else's folder keeps its mode. The files in it are private all the same.
	if err := os.Chmod(dir, 0o700); !errors.Is(err, fs.ErrPermission) {
		return err
	}
	return nil
}

func folderError(dir string, err error) error {
	if errors.Is(err, state.ErrLocked) || errors.Is(err, bolt.ErrLocked) {
		return fmt.Errorf("the data folder %s is in use by another signoff serve: stop that one, or choose another folder", dir)
	}
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		return fmt.Errorf("cannot write to the data folder %s: %w", dir, pathErr.Err)
	}
	return fmt.Errorf("cannot use the data folder %s: %w", dir, err)
}
