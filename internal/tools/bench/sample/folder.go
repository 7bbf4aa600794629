package sample

import (
	"context"
	"errors"
	"os"
	"path/filepath"

	"github.com/signoff-pm/signoff/internal/local"
)

// Folder is a data folder that holds a sample, with no server on it. Whatever
// is measured runs on a copy, so that each measurement starts from the same data.
type Folder struct {
	Size Size
	Team *Team
	dir  string
}

// New makes a sample. It, its copies and all that is grown from it lie in
// scratch, which the caller removes.
func New(ctx context.Context, scratch string, size Size) (*Folder, error) {
	f := &Folder{Size: size, dir: filepath.Join(scratch, "sample")}
	return f, f.fill(ctx, func(server *local.Server) (err error) {
		if f.Team, err = found(ctx, server); err != nil {
			return err
		}
		return f.Team.grow(ctx, server, Size{}, size)
	})
}

// Grown returns a copy that has been added to.
func (f *Folder) Grown(ctx context.Context, size Size) (*Folder, error) {
	dir, err := f.Copy()
	if err != nil {
		return nil, err
	}
	grown := &Folder{Size: size, dir: dir}
	return grown, grown.fill(ctx, func(server *local.Server) error {
		grown.Team = f.Team.At(server.URL)
		return grown.Team.grow(ctx, server, f.Size, size)
	})
}

// Copy returns the path of a new copy of the data.
func (f *Folder) Copy() (string, error) {
	dir, err := os.MkdirTemp(filepath.Dir(f.dir), "copy")
	if err != nil {
		return "", err
	}
	return dir, os.CopyFS(dir, os.DirFS(f.dir))
}

func (f *Folder) fill(ctx context.Context, add func(*local.Server) error) error {
	server, err := Start(ctx, local.Options{DataDir: f.dir})
	if err != nil {
		return err
	}
	return errors.Join(add(server), server.Close())
}
