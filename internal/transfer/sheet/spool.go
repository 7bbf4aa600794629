package sheet

import (
	"bufio"
	"fmt"
	"os"
	"runtime"

	"github.com/signoff-pm/signoff/internal/transfer"
)

// spool keeps the first bytes written to it in memory, and the rest in a temporary file.
type spool struct {
	memoryLimit, size int
	memory            []byte
	file              *os.File
	writer            *bufio.Writer
}

func (s *spool) write(p []byte) error {
	s.size += len(p)
	n := min(len(p), s.memoryLimit-len(s.memory))
	if s.memory = append(s.memory, p[:n]...); n == len(p) {
		return nil
	}
	if s.file == nil {
		file, err := transfer.NewTempFile()
		if err != nil {
			return fmt.Errorf("keeping a workbook's strings: %w", err)
		}
		runtime.AddCleanup(s, transfer.TempFile.Discard, file) // a sheet has no Close
		s.file, s.writer = file.File, bufio.NewWriterSize(file, 64<<10)
	}
	_, err := s.writer.Write(p[n:])
	return err
}

// read returns bytes that are valid until buf is used again.
func (s *spool) read(offset, length int, buf *[]byte) ([]byte, error) {
	if offset+length <= len(s.memory) {
		return s.memory[offset : offset+length], nil
	}
	if err := s.writer.Flush(); err != nil {
		return nil, err
	}
	if cap(*buf) < length {
		*buf = make([]byte, length)
	}
	p := (*buf)[:length]
	n := copy(p, s.memory[min(offset, len(s.memory)):])
	_, err := s.file.ReadAt(p[n:], int64(offset+n-len(s.memory)))
	return p, err
}
