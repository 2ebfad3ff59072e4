package delimited

import (
	"bytes"
	"cmp"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"

	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/store/memory"
)

const (
	utf8Name    = "UTF-8"
	westernName = "windows-1252"
	sniffSize   = 1024
)

// byteOrderMarks has the longer of two marks that start alike first.
var byteOrderMarks = []struct{ mark, name string }{
	{"\xef\xbb\xbf", utf8Name},
	{"\xff\xfe\x00\x00", "UTF-32LE"}, {"\x00\x00\xfe\xff", "UTF-32BE"},
	{"\xff\xfe", "UTF-16LE"}, {"\xfe\xff", "UTF-16BE"},
}

// foreignFiles are the first bytes of files that get mistaken for delimited text.
var foreignFiles = []struct{ magic, advice string }{
	{"PK\x03\x04", "It looks like an Excel workbook or a zip archive. Read a workbook with import excel; unpack an archive first."},
	{"\xd0\xcf\x11\xe0", "It looks like an old Excel workbook (.xls). Save it as .xlsx or CSV first."},
	{"\x1f\x8b", "It looks like a gzip archive. Unpack it first."},
	{"<stata_dta>", "It is a Stata dataset. Read it with use."},
	{"<!DOCTYPE html", "It looks like a web page. Download the file itself, not the page that shows it."},
	{"<!doctype html", "It looks like a web page. Download the file itself, not the page that shows it."},
	{"%PDF-", "It is a PDF document."},
}

// decode brings the text to UTF-8. A byte-order mark counts for more than the option.
func (r *reader) decode() error {
	for _, foreign := range foreignFiles {
		if bytes.HasPrefix(r.text, []byte(foreign.magic)) {
			return r.notText().Advise("%s", foreign.advice)
		}
	}
	name := r.Encoding
	_, err := encodingNamed(cmp.Or(name, utf8Name))
	if err != nil {
		return err
	}
	marked := r.cutMark()
	if name = cmp.Or(marked, name, unmarkedUTF16(r.text)); name == "" {
		name, err = r.guessEncoding()
	} else {
		err = r.convert(name)
	}
	if err != nil {
		return err
	}
	r.table.Encoding = name
	switch {
	case r.Encoding != "" && marked != "" && !strings.EqualFold(marked, r.Encoding):
		r.note("encoding taken from the file's byte-order mark: %s", name)
	case r.Encoding == "" && name == westernName:
		r.note("encoding automatically selected: %s; if letters look wrong, give encoding()", name)
	case r.Encoding == "":
		r.note("encoding automatically selected: %s", name)
	}
	if r.Encoding == "" && bytes.IndexByte(r.text[:min(len(r.text), sniffSize)], 0) >= 0 {
		return r.notText().Advise("It holds zero bytes, as text does not. If it is text after all, give encoding().")
	}
	r.text = bytes.TrimSuffix(r.text, []byte("\x1a")) // the end of a file under DOS
	return nil
}

func (r *reader) notText() *rc.Error {
	return rc.New(rc.NotStataFormat, "file %s is not delimited text", r.name)
}

// cutMark removes a byte-order mark, and returns the encoding that it declares.
func (r *reader) cutMark() string {
	for _, m := range byteOrderMarks {
		if rest, found := bytes.CutPrefix(r.text, []byte(m.mark)); found {
			for found { // a program may add a mark to a file that has one
				r.text = rest
				rest, found = bytes.CutPrefix(rest, []byte(m.mark))
			}
			return m.name
		}
	}
	return ""
}

// unmarkedUTF16 knows UTF-16 by the zero halves of its ASCII characters.
func unmarkedUTF16(text []byte) string {
	var zeros [2]int
	text = text[:min(len(text), sniffSize)]
	for i, b := range text {
		if b == 0 {
			zeros[i%2]++
		}
	}
	switch {
	case zeros[1] > len(text)/8 && zeros[0] <= zeros[1]/8:
		return "UTF-16LE"
	case zeros[0] > len(text)/8 && zeros[1] <= zeros[0]/8:
		return "UTF-16BE"
	}
	return ""
}

// guessEncoding converts text that is not UTF-8 from Windows-1252. If it is mostly UTF-8, as when
// files were joined, only the other bytes are converted.
func (r *reader) guessEncoding() (string, error) {
	if r.isUTF8() {
		return utf8Name, nil
	}
	if err := r.checkCopies(1); err != nil {
		return "", err
	}
	var sound, stray, firstStray int
	for i := 0; i < len(r.text); {
		character, size := utf8.DecodeRune(r.text[i:])
		if size > 1 {
			sound++
		} else if character == utf8.RuneError {
			if stray++; stray == 1 {
				firstStray = i
			}
		}
		i += size
	}
	name := westernName
	if sound >= stray {
		name = utf8Name
		r.note("line %d has bytes that are not UTF-8; they are read as %s", r.lineOf(firstStray), westernName)
	}
	converted := make([]byte, 0, len(r.text)+4*(stray+sound))
	for i := 0; i < len(r.text); {
		character, size := utf8.DecodeRune(r.text[i:])
		if character >= utf8.RuneSelf && (size == 1 || name == westernName) {
			if character, size = charmap.Windows1252.DecodeByte(r.text[i]), 1; character == utf8.RuneError {
				character = rune(r.text[i]) // the five unassigned bytes must stay distinct
			}
		}
		converted, i = utf8.AppendRune(converted, character), i+size
	}
	r.text = converted
	return name, nil
}

func (r *reader) isUTF8() bool {
	edge := func(piece int) int {
		i := min(piece*blockSize, len(r.text))
		for back := 0; back < utf8.UTFMax-1 && i > 0 && i < len(r.text) && !utf8.RuneStart(r.text[i]); back++ {
			i--
		}
		return i
	}
	err := inParallel(r.ctx, len(r.text)/blockSize+1, func(piece int) error {
		if !utf8.Valid(r.text[edge(piece):edge(piece+1)]) {
			return encoding.ErrInvalidUTF8
		}
		return nil
	})
	return err == nil || r.ctx.Err() != nil
}

// convert decodes from a known encoding. What claims to be UTF-8 stays byte for byte.
func (r *reader) convert(name string) error {
	source, err := encodingNamed(name)
	switch {
	case err != nil:
		return err
	case source != unicode.UTF8:
		if err = r.checkCopies(3); err == nil { // the result may outgrow its first buffer
			r.text, err = source.NewDecoder().Bytes(r.text)
		}
	case !r.isUTF8():
		r.note("some bytes are not UTF-8, and are kept as they are; encoding() names another encoding")
	}
	return err
}

func (r *reader) checkCopies(count float64) error {
	if err := memory.Check(count*float64(len(r.text)), float64(len(r.text))); err != nil {
		return rc.From(err).Advise("%s is not in UTF-8, and is converted in memory.", r.name)
	}
	return nil
}

func encodingNamed(name string) (encoding.Encoding, error) {
	switch strings.ToUpper(name) {
	case "UTF-32", "UTF-32LE":
		return utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM), nil
	case "UTF-32BE":
		return utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM), nil
	case "UTF16":
		name = "utf-16"
	case "LATIN-1":
		name = "latin1"
	case "MACROMAN":
		name = "macintosh"
	}
	found, err := htmlindex.Get(name)
	if err != nil || found == encoding.Replacement {
		return nil, rc.New(rc.Syntax, "encoding %s not known", lang.Excerpt(name)).
			Advise("Common ones are utf-8, utf-16, windows-1252, latin1, windows-1250, windows-1251, macroman, shift_jis and gbk.")
	}
	return found, nil
}
