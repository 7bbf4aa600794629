package sheet

import "io"

// lookahead is enough to tell that a row is too long.
const lookahead = maxRowBytes + 8

// window holds the text from the current row on: at least lookahead bytes, or all that is left.
type window struct {
	r         io.Reader
	buf, text []byte
	last      bool
}

func newWindow(file textFile) (*window, error) {
	r, err := file.reader()
	if err != nil {
		return nil, err
	}
	size := file.end
	if file.encoding != nil {
		size *= 3 // the most that a byte grows to
	}
	w := &window{r: r, buf: make([]byte, min(size+1, 2*lookahead))}
	return w, w.advance(0)
}

func (w *window) advance(n int) error {
	if w.text = w.text[n:]; w.last || len(w.text) >= lookahead {
		return nil
	}
	// io.ReadFull would not tell the end of the text from a Source's io.ErrUnexpectedEOF.
	for w.text = w.buf[:copy(w.buf, w.text)]; len(w.text) < len(w.buf) && !w.last; {
		n, err := w.r.Read(w.buf[len(w.text):])
		w.text, w.last = w.buf[:len(w.text)+n], err == io.EOF
		if err != nil && !w.last {
			return err
		}
	}
	return nil
}
