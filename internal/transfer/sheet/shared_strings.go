package sheet

import "encoding/binary"

// sharedStrings are the texts that cells refer to by number.
type sharedStrings struct {
	text    spool
	offsets spool // where each starts and the last ends, in four bytes each
	count   int
	buf     []byte
}

func (s *sharedStrings) read(x *xmlScanner) error {
	s.text.memoryLimit, s.offsets.memoryLimit = 10<<20, 2<<20
	offset := make([]byte, 4)
	if err := s.offsets.write(offset); err != nil {
		return err
	}
	for x.find("sst"); x.within("sst"); {
		if !x.starts("si") {
			continue
		}
		x.text = x.text[:0]
		x.readString("si")
		if err := s.text.write(x.text); err != nil {
			return err
		}
		binary.LittleEndian.PutUint32(offset, uint32(s.text.size))
		if err := s.offsets.write(offset); err != nil {
			return err
		}
		s.count++
	}
	return x.err
}

func (s *sharedStrings) get(index int) (string, error) {
	if index < 0 || index >= s.count {
		return "", errDamaged
	}
	offsets, err := s.offsets.read(4*index, 8, &s.buf)
	if err != nil {
		return "", err
	}
	start, end := binary.LittleEndian.Uint32(offsets), binary.LittleEndian.Uint32(offsets[4:])
	text, err := s.text.read(int(start), int(end-start), &s.buf)
	return string(text), err
}
