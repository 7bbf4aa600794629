package demo

import (
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"os"
)

// progress is what a data folder remembers of the demo.
type progress struct {
	Org  string `json:"org"` // recorded before it is made
	Done bool   `json:"done"`
}

func (p *play) load() error {
	data, err := os.ReadFile(p.file)
	if errors.Is(err, fs.ErrNotExist) {
		return nil
	}
	if err != nil {
		return err
	}
	if err := json.Unmarshal(data, &p.progress); err != nil {
		return fmt.Errorf("%s is damaged; delete it to play the demo again: %w", p.file, err)
	}
	return nil
}

// save replaces the file in one step, so that a kill leaves the old or the new.
func (p *play) save() error {
	data, err := json.Marshal(p.progress)
	if err != nil {
		return err
	}
	if err := os.WriteFile(p.file+".new", data, 0o600); err != nil {
		return err
	}
	return os.Rename(p.file+".new", p.file)
}
