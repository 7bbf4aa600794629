package transfer

import "os"

// TempFile is a file on the local disk, for what is too large to hold in memory.
type TempFile struct{ *os.File }

// NewTempFile creates one. It removes the file's name at once where the system allows it, so that a
// killed process leaves nothing.
func NewTempFile() (TempFile, error) {
	file, err := os.CreateTemp("", "signoff-")
	if err == nil {
		_ = os.Remove(file.Name()) // on Windows, Discard does
	}
	return TempFile{file}, err
}

// Discard closes and removes the file.
func (t TempFile) Discard() {
	_ = t.Close()
	_ = os.Remove(t.Name())
}
