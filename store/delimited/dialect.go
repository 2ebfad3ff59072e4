package delimited

import (
	"bytes"
	"strings"
)

// dialect is how a text divides into rows and cells. A row ends at LF, CRLF or CR.
type dialect struct {
	delimiters []string
	collapse   bool
	binding    Binding
	stripping  Stripping
	lineEnd    string // the file's own, which within a quoted cell stands for LF

	single int       // the delimiter if it is one byte and never collapsed; otherwise -1
	stops  [256]bool // the bytes at which an unquoted cell may end
}

func newDialect(delimiters []string, o Options) *dialect {
	d := &dialect{delimiters: delimiters, collapse: o.Collapse, binding: o.Binding, stripping: o.Stripping, single: -1}
	d.stops['\n'], d.stops['\r'] = true, true
	for _, delimiter := range delimiters {
		d.stops[delimiter[0]] = true
	}
	if len(delimiters) == 1 && len(delimiters[0]) == 1 && !o.Collapse {
		d.single = int(delimiters[0][0])
	}
	return d
}

// cell is a part of the text, without the blanks or quotes around it.
type cell struct {
	text   []byte
	quoted bool
	last   bool // of its row
	broken bool // it opens a quote that does not close where a cell ends
}

// cell reads the cell that starts at i, and returns where the next one starts.
func (d *dialect) cell(text []byte, i int) (c cell, next int) {
	if d.collapse {
		i = d.skipDelimiters(text, i)
	}
	start := d.skipBlanks(text, i)
	end := start
	if start < len(text) && text[start] == '"' && d.binding != NoBind {
		switch closing := d.closingQuote(text, start); {
		case closing >= 0:
			end = d.skipBlanks(text, closing+1)
			c.quoted = d.endsCell(text, end)
			c.text = text[start+1 : closing]
			c.broken = !c.quoted && hasLineEnd(c.text)
		case d.binding == Strict:
			c.broken = true
		}
	}
	if !c.quoted || d.stripping == StripNone {
		for end < len(text) && (!d.stops[text[end]] || !d.endsCell(text, end)) {
			end++
		}
		c.text, c.quoted = trim(text[start:end]), false
	}
	next = end + d.delimiterAt(text, end)
	if d.collapse {
		end = d.skipDelimiters(text, end)
		next = end
		c.last = end == len(text) || isLineEnd(text[end])
	} else {
		c.last = next == end
	}
	if c.last {
		next = afterLineEnd(text, end)
	}
	return c, next
}

// closingQuote returns the position of the partner of the quote at i, or -1. A doubled quote is none.
func (d *dialect) closingQuote(text []byte, i int) int {
	for i++; i < len(text); i++ {
		switch {
		case text[i] != '"':
			if d.binding == Loose && isLineEnd(text[i]) {
				return -1
			}
		case i+1 < len(text) && text[i+1] == '"':
			i++
		default:
			return i
		}
	}
	return -1
}

func (d *dialect) endsCell(text []byte, i int) bool {
	return i == len(text) || isLineEnd(text[i]) || d.delimiterAt(text, i) > 0
}

// delimiterAt returns the length of the delimiter at i, or 0.
func (d *dialect) delimiterAt(text []byte, i int) int {
	if i < len(text) && int(text[i]) == d.single {
		return 1
	}
	for _, delimiter := range d.delimiters {
		if len(text)-i >= len(delimiter) && string(text[i:i+len(delimiter)]) == delimiter {
			return len(delimiter)
		}
	}
	return 0
}

func (d *dialect) skipDelimiters(text []byte, i int) int {
	for n := d.delimiterAt(text, i); n > 0; n = d.delimiterAt(text, i) {
		i += n
	}
	return i
}

func (d *dialect) isBlank(b byte) bool { return (b == ' ' || b == '\t') && !d.stops[b] }

func (d *dialect) skipBlanks(text []byte, i int) int {
	for i < len(text) && d.isBlank(text[i]) {
		i++
	}
	return i
}

// skipRow returns where the row after the one at i starts.
func (d *dialect) skipRow(text []byte, i int) int {
	for c := (cell{}); !c.last; {
		c, i = d.cell(text, i)
	}
	return i
}

// content returns what a cell stands for. It may be a part of the file's text.
func (d *dialect) content(c cell) []byte {
	text := c.text
	if (c.quoted || d.stripping == StripAll) && bytes.IndexByte(text, '"') >= 0 {
		if d.stripping == StripAll {
			text = bytes.ReplaceAll(text, []byte(`"`), nil)
		} else {
			text = bytes.ReplaceAll(text, []byte(`""`), []byte(`"`))
		}
	}
	if c.quoted && strings.HasPrefix(d.lineEnd, "\r") && bytes.IndexByte(text, '\r') >= 0 {
		text = bytes.ReplaceAll(text, []byte(d.lineEnd), []byte("\n"))
	}
	return text
}

// trim removes blanks of any script, such as the no-break spaces of text pasted from a web page.
func trim(text []byte) []byte {
	isPlain := func(b byte) bool { return b > ' ' && b < 0x80 }
	if len(text) == 0 || isPlain(text[0]) && isPlain(text[len(text)-1]) {
		return text
	}
	return bytes.TrimSpace(text)
}

func isLineEnd(b byte) bool { return b == '\n' || b == '\r' }

func hasLineEnd(text []byte) bool {
	return bytes.IndexByte(text, '\n') >= 0 || bytes.IndexByte(text, '\r') >= 0
}

// afterLineEnd returns the position after the line end at i, if there is one.
func afterLineEnd(text []byte, i int) int {
	if i < len(text) && text[i] == '\r' {
		i++
	}
	if i < len(text) && text[i] == '\n' {
		i++
	}
	return i
}

func countLineEnds(text []byte) int {
	n := bytes.Count(text, []byte("\n"))
	for i := 0; ; {
		found := bytes.IndexByte(text[i:], '\r')
		if found < 0 {
			return n
		}
		if i += found + 1; i == len(text) || text[i] != '\n' {
			n++
		}
	}
}
