package sheet

import (
	"bufio"
	"io"
	"strings"
	"unicode/utf8"

	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/transfer"
)

// byteCounts tell UTF-8 from Windows-1252, and that from other legacy encodings.
type byteCounts struct {
	valid, invalid int // characters of UTF-8 beyond ASCII, and bytes that are part of none
	distinctive    int // valid ones that Windows-1252 text does not form by chance
	high           int // bytes beyond ASCII
	otherScript    int // those of them that look like Cyrillic, Greek, Japanese and so on
	misplaced      int // those that Windows-1252 lacks, or that would be symbols within a word
	foreign        foreignLetters
}

// countBytes reads a file once if it is UTF-8, and otherwise twice.
func countBytes(file *io.SectionReader) (counts byteCounts, err error) {
	valid := true
	if err := eachBlock(file, func(block []byte) { valid = valid && utf8.Valid(block) }); err != nil || valid {
		return counts, err
	}
	err = eachBlock(file, func(block []byte) {
		counts.addUTF8(block)
		counts.addLegacy(block)
		counts.foreign.add(block)
	})
	return counts, err
}

// eachBlock splits a file between characters of UTF-8.
func eachBlock(file *io.SectionReader, visit func([]byte)) error {
	r := bufio.NewReaderSize(io.NewSectionReader(file, 0, file.Size()), 64<<10)
	for {
		block, err := r.Peek(r.Size())
		if err == io.EOF {
			visit(block)
			return nil
		} else if err != nil {
			return err
		}
		n := len(block) - 1
		for n > len(block)-utf8.UTFMax && !utf8.RuneStart(block[n]) {
			n--
		}
		visit(block[:n])
		_, _ = r.Discard(n)
	}
}

func (c *byteCounts) addUTF8(block []byte) {
	for i := 0; i < len(block); i++ {
		if block[i] < utf8.RuneSelf {
			continue
		}
		r, size := utf8.DecodeRune(block[i:])
		if size == 1 {
			c.invalid++
			i += cutLength(block[i:]) - 1
			continue
		}
		c.valid++
		if r >= 'á' && r <= 'ÿ' && r != 'û' || r >= '\u2010' && r <= '€' || r >= 0x1f000 && r < 0x20000 {
			c.distinctive++
		}
		i += size - 1
	}
}

// listedLetters are those that people write in a row to try an encoding, as in äöüß or áéíóúýþæöð. Capitals
// and ß are looked up with the bit of a small letter.
const listedLetters = "\xe0\xe1\xe4\xe5\xe6\xe7\xe8\xe9\xea\xed\xf0\xf3\xf6\xf8\xf9\xfa\xfc\xfd\xfe\xff"

func (c *byteCounts) addLegacy(block []byte) {
	lower := func(i int) bool { return i >= 0 && i < len(block) && block[i] >= 'a' && block[i] <= 'z' }
	run, varied, unusual := 0, false, false
	counted := 0 // of the run
	for i, b := range block {
		if b < utf8.RuneSelf {
			run, varied, unusual = 0, false, false
			continue
		}
		c.high++
		if run++; run > 1 && b != block[i-1] && b >= 0xc0 {
			varied = true
		}
		unusual = unusual || b < 0xc0 || strings.IndexByte(listedLetters, b|0x20) < 0
		if run == 1 {
			counted = 0
		}
		switch {
		case varied && unusual && run >= 4: // no Western word has four accented letters in a row
			c.otherScript, counted = c.otherScript+run-counted, run
		case b >= 0x81 && b <= 0x83: // the first of the two bytes of kana in Shift-JIS
			c.otherScript++
		case b == 0x8d || b == 0x8f || b == 0x90 || b == 0x9d:
			c.misplaced++
		case lower(i-1) && (b >= 0x86 && b <= 0x8f && b != 0x8b || b == 0x9f): // small letters in Mac Roman
			c.misplaced++
		case lower(i-1) && lower(i+1) && (b >= 0xa1 && b <= 0xde && b != 0xad && b != 0xb4 && b != 0xb7 || b == 0x80):
			c.misplaced++
		}
	}
}

func (c byteCounts) mostlyUTF8() bool {
	return c.valid >= c.invalid || c.distinctive > 0 && c.distinctive*2 >= c.valid
}

// checkLegacy notes that a file is taken for Windows-1252, or refuses one that clearly is not.
func (c byteCounts) checkLegacy(problems *transfer.Problems) error {
	const advice = "Save it as CSV UTF-8 or as xlsx, and import that."
	switch {
	case c.otherScript >= 8 && c.otherScript*5 > c.high*2:
		return transfer.RefusalError("The file's encoding is neither Unicode nor Windows-1252, but one such as Windows-1251 or Shift-JIS. " + advice)
	case c.foreign.sure && c.foreign.count*10 > c.high:
		return transfer.RefusalError("The file's encoding is neither Unicode nor Windows-1252, but one such as Windows-1250 or Mac Roman. " + advice)
	case (c.otherScript+max(c.misplaced, c.foreign.count))*10 > c.high:
		problems.Add(0, "", domain.SeverityWarning, "The file was read as Windows-1252, but seems to have another encoding, so some letters may be wrong. "+advice)
	default:
		problems.Add(0, "", domain.SeverityInfo, "The file is not UTF-8, and was read as Windows-1252. If letters look wrong, save it as CSV UTF-8 or as xlsx.")
	}
	return nil
}
