package delimited

import (
	"bytes"
	"context"
	"io"
	"math"
	"runtime"
	"slices"
	"strconv"
	"strings"

	"github.com/mish-stats/mish/lang/format"
	"github.com/mish-stats/mish/lang/missing"
	"github.com/mish-stats/mish/store"
)

// Style is how Write lays out a table.
type Style struct {
	Delimiter string
	NoNames   bool
	NoLabels  bool // numbers in place of their value labels
	Formatted bool // every number in its display format, and not only dates
	QuoteAll  bool // quotes around every text, and not only where they are needed
	Verbatim  bool // texts that a spreadsheet would run stay as they are
}

// Write writes the variables and rows of data as UTF-8, with LF after each row. A number gets the
// fewest digits that identify it in its type. It returns how many texts it has neutralised, by
// putting an apostrophe before what a spreadsheet would take for a formula.
func Write(ctx context.Context, w io.Writer, data *store.Dataset, names []string, rows []int, style Style) (neutralised int, err error) {
	columns := make([]outColumn, len(names))
	header := &writer{Style: style}
	for i, name := range names {
		columns[i] = newOutColumn(data, data.Variable(name), style)
		header.separate(i)
		header.text(name, false)
	}
	if !style.NoNames {
		if _, err := w.Write(append(header.bytes, '\n')); err != nil {
			return 0, err
		}
	}
	const cellsAtOnce = 1 << 15
	batches := slices.Collect(slices.Chunk(rows, cellsAtOnce/max(len(names), 1)+1))
	writers := slices.Repeat([]writer{{Style: style}}, 2*runtime.GOMAXPROCS(0))
	for round := range slices.Chunk(batches, len(writers)) {
		err := inParallel(ctx, len(round), func(i int) error {
			writers[i] = writers[i].with(columns, round[i])
			return nil
		})
		for i := 0; i < len(round) && err == nil; i++ {
			_, err = w.Write(writers[i].bytes)
			neutralised += writers[i].neutralised
		}
		if err != nil {
			return 0, err
		}
	}
	return neutralised + header.neutralised, nil
}

// outColumn is a variable on its way out.
type outColumn struct {
	*store.Variable
	labels map[float64]string
	format *format.Format // or nil for all the digits
}

func newOutColumn(data *store.Dataset, v *store.Variable, style Style) outColumn {
	c := outColumn{Variable: v}
	if label, found := data.ValueLabels.Get(v.ValueLabel); found && !style.NoLabels {
		c.labels = label.Texts
	}
	isDate := strings.IndexAny(strings.TrimLeft(v.Format, "%-"), "td") == 0
	if f, err := format.Parse(v.Format); err == nil && (isDate || style.Formatted) {
		c.format = &f
	}
	return c
}

// writer assembles some rows.
type writer struct {
	Style
	bytes       []byte
	neutralised int
}

// with returns a writer that holds these rows, in the memory of w.
func (w writer) with(columns []outColumn, rows []int) writer {
	w.bytes, w.neutralised = w.bytes[:0], 0
	for _, row := range rows {
		for i := range columns {
			w.separate(i)
			w.cell(&columns[i], row)
		}
		w.bytes = append(w.bytes, '\n')
	}
	return w
}

func (w *writer) separate(column int) {
	if column > 0 {
		w.bytes = append(w.bytes, w.Delimiter...)
	}
}

func (w *writer) cell(c *outColumn, row int) {
	if c.IsString() {
		w.text(c.Text(row), w.QuoteAll)
		return
	}
	x := c.At(row)
	switch label, isLabelled := c.labels[x]; {
	case isLabelled:
		w.text(label, w.QuoteAll)
	case x == missing.Dot:
	case missing.Is(x):
		w.bytes = append(w.bytes, missing.Name(x)...)
	case c.format != nil:
		w.text(strings.TrimSpace(c.format.Number(x)), false)
	default:
		w.bytes = appendNumber(w.bytes, x, c.Type())
	}
}

func (w *writer) text(text string, quoted bool) {
	if !w.Verbatim && isFormula(text) {
		text = "'" + text
		w.neutralised++
	}
	// Other programs may divide the row at other delimiters.
	if !quoted && !strings.ContainsAny(text, "\",;\t|\r\n") && !strings.Contains(text, w.Delimiter) &&
		text == strings.TrimSpace(text) && !slices.Contains(usualMissing, text) && !strings.HasPrefix(text, "\ufeff") {
		w.bytes = append(w.bytes, text...)
		return
	}
	w.bytes = append(append(append(w.bytes, '"'), strings.ReplaceAll(text, `"`, `""`)...), '"')
}

// isFormula reports whether a spreadsheet might run text. A number or a lone sign is harmless.
func isFormula(text string) bool {
	text = strings.TrimSpace(text)
	if len(text) < 2 || strings.IndexByte("=+-@", text[0]) < 0 {
		return false
	}
	return classOf(text) != numberClass
}

// appendNumber writes integers in full, and leaves out the zero before a point, as Stata does.
func appendNumber(text []byte, x float64, t store.Type) []byte {
	size := math.Abs(x)
	if x == math.Trunc(x) && size < maxExact {
		return strconv.AppendInt(text, int64(x), 10)
	}
	bits := 64
	if t == store.Float {
		bits = 32
	}
	if size < 1e-5 || size >= maxExact {
		return strconv.AppendFloat(text, x, 'e', -1, bits)
	}
	start := len(text)
	if text = strconv.AppendFloat(text, x, 'f', -1, bits); size < 1 {
		zero := start + bytes.IndexByte(text[start:], '0')
		text = slices.Delete(text, zero, zero+1)
	}
	return text
}
