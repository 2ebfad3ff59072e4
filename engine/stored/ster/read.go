package ster

import (
	"bufio"
	"io"
	"strconv"
	"strings"

	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"

	"github.com/mish-stats/mish/engine/matrix"
	"github.com/mish-stats/mish/engine/stored"
	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/lang/missing"
	"github.com/mish-stats/mish/lang/rc"
)

// maxLine has room for the longest macro with every byte escaped.
const maxLine = 4*lang.MaxMacro + 1024

// Read returns the sets of results in a file; path names it in errors.
func Read(from io.Reader, path string) ([]stored.Results, error) {
	source := bufio.NewReader(transform.NewReader(from, unicode.BOMOverride(transform.Nop)))
	if start, _ := source.Peek(len(magic)); string(start) != magic {
		return nil, rc.New(rc.NotStataFormat, "file %s is not a mish estimates file", path).
			Advise("mish reads only the .ster files that it wrote. Stata's own format is not documented; fit the model again in mish.")
	}
	r := &reader{lines: bufio.NewScanner(source), path: path}
	r.lines.Buffer(nil, maxLine)
	r.line("mish")
	r.check(r.word() == "estimates")
	r.line("version")
	if found := r.count(1, 1<<30); r.err == nil && found != version {
		return nil, rc.New(rc.NotStataFormat, "file %s is from a later mish", path).
			Advise("Its format is version %d, and this mish reads version %d. Update mish.", found, version)
	}
	sets := r.sets()
	if r.err != nil {
		return nil, r.err
	}
	return sets, nil
}

// reader takes a file field by field. After a failure its methods return zeros.
type reader struct {
	lines  *bufio.Scanner
	path   string
	rest   string // of the current line
	number int
	err    error
}

func (r *reader) check(isRight bool) {
	if !isRight && r.err == nil {
		r.err = rc.New(rc.NotStataFormat, "file %s is truncated or damaged", r.path).
			Advise("It cannot be read from line %d on. Copy it again, or save the estimates again.", r.number)
	}
}

// advance moves to the next line that is not blank. The last one must have been used up.
func (r *reader) advance() bool {
	r.check(r.rest == "")
	for r.rest = ""; r.err == nil && r.rest == "" && r.lines.Scan(); r.number++ {
		r.rest = strings.TrimSpace(r.lines.Text())
	}
	r.check(r.lines.Err() == nil)
	return r.rest != ""
}

func (r *reader) line(keyword string) { r.check(r.advance() && r.word() == keyword) }

func (r *reader) word() string {
	word, rest, _ := strings.Cut(r.rest, " ")
	r.rest = strings.TrimSpace(rest)
	return word
}

func (r *reader) text() string {
	quoted, err := strconv.QuotedPrefix(r.rest)
	r.check(err == nil)
	r.rest = strings.TrimSpace(r.rest[len(quoted):])
	text, _ := strconv.Unquote(quoted)
	return text
}

func (r *reader) count(least, most int) int {
	n, err := strconv.Atoi(r.word())
	if r.check(err == nil && n >= least && n <= most); r.err != nil {
		return 0
	}
	return n
}

func (r *reader) value() float64 {
	word := r.word()
	if x, isMissing := missing.Parse(word); isMissing {
		return x
	}
	x, err := strconv.ParseFloat(word, 64)
	r.check(err == nil)
	return x
}

func (r *reader) sets() []stored.Results {
	var sets []stored.Results
	for r.advance() {
		switch keyword := r.word(); {
		case keyword == "end":
			r.count(len(sets), len(sets))
			r.check(r.word() == "sets" && !r.advance())
			return sets
		case keyword == "results":
			sets = append(sets, nil)
		case len(sets) == 0:
			r.check(false)
		default:
			sets[len(sets)-1] = append(sets[len(sets)-1], r.entry(keyword))
		}
	}
	r.check(false)
	return nil
}

func (r *reader) entry(keyword string) stored.Entry {
	entry := stored.Entry{Name: r.text()}
	switch keyword {
	case "scalar":
		entry.Kind, entry.Number = stored.Number, r.value()
	case "macro":
		entry.Kind, entry.Text = stored.Text, r.text()
	case "matrix":
		entry.Kind, entry.Matrix = stored.Matrix, r.matrix()
	default:
		r.check(false)
	}
	return entry
}

// matrix grows with what the file holds, not with what it claims.
func (r *reader) matrix() *matrix.Matrix {
	rows, cols := r.count(1, matrix.MaxSize), r.count(1, matrix.MaxSize)
	m := &matrix.Matrix{RowNames: r.names("row", rows), ColNames: r.names("column", cols)}
	for i := 0; i < rows && r.err == nil; i++ {
		r.line("cells")
		for range cols {
			m.Cells = append(m.Cells, r.value())
		}
	}
	return m
}

func (r *reader) names(keyword string, count int) []matrix.Name {
	var names []matrix.Name
	for len(names) < count && r.err == nil {
		r.line(keyword)
		name := matrix.Name{Equation: r.text(), Name: r.text()}
		r.rest, name.Empty = strings.CutPrefix(r.rest, "empty")
		names = append(names, name)
	}
	return names
}
