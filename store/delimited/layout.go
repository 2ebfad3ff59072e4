package delimited

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/lang/format"
	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/store"
)

// place is the start of a row.
type place struct{ offset, row int }

// chooseDialect settles the delimiter, and moves past a sep= line.
func (r *reader) chooseDialect() error {
	declared, length := declaredDelimiter(r.text)
	r.top = place{length, 1 + min(length, 1)}
	delimiters := r.Delimiters
	switch {
	case len(delimiters) > 0:
	case declared != "":
		delimiters = []string{declared}
		r.note("delimiter taken from the sep= line: %s", spellDelimiter(declared))
	default:
		from := r.top
		if r.NamesRow > 0 {
			from = r.advance(newDialect([]string{","}, Options{Binding: NoBind}), from, r.NamesRow)
		}
		delimiter, found := guessDelimiter(r.text, from.offset, r.Options)
		delimiters = []string{delimiter}
		if len(r.text) == 0 {
			r.note("the file is empty")
		} else if !found {
			r.note("no comma, semicolon, tab or bar divides the rows; delimiters() names another delimiter")
		} else if delimiter != "," {
			r.note("delimiter automatically selected: %s; delimiters() overrides", spellDelimiter(delimiter))
		}
	}
	r.dialect, r.table.Delimiters = newDialect(delimiters, r.Options), delimiters
	switch first := string(r.text[:r.dialect.skipRow(r.text, 0)]); {
	case strings.HasSuffix(first, "\r\n"):
		r.dialect.lineEnd = "\r\n"
	case strings.HasSuffix(first, "\r"):
		r.dialect.lineEnd = "\r"
	}
	return nil
}

func spellDelimiter(delimiter string) string {
	names := map[string]string{",": "comma", ";": "semicolon", "\t": "tab", "|": "bar"}
	return cmp.Or(names[delimiter], strconv.Quote(delimiter))
}

// advance moves on to the row with this number, or to the end.
func (r *reader) advance(d *dialect, p place, row int) place {
	for ; p.row < row && p.offset < len(r.text) && (p.row%checkEvery != 0 || r.ctx.Err() == nil); p.row++ {
		p.offset = d.skipRow(r.text, p.offset)
	}
	return p
}

// findNames reads the row of names, if there is one, and moves past it.
func (r *reader) findNames() error {
	if r.NamesRow > 0 {
		at := r.advance(r.dialect, r.top, r.NamesRow)
		if at.offset == len(r.text) {
			return rc.New(rc.Syntax, "varnames(%d) lies beyond the end of the file", r.NamesRow).
				Advise("%s has %s.", r.name, format.Plural(at.row-1, "row"))
		}
		names, ok := r.dialect.readRow(r.text, at.offset, at.row)
		if !ok {
			return r.brokenQuote(at.offset)
		}
		r.takeNames(names)
		return nil
	}
	rows := r.dialect.sample(r.text, r.top.offset, r.top.row, row.isTelling)
	if r.NamesRow == NoNames || len(rows) == 0 {
		return nil
	}
	if titles := countTitles(rows); titles > 0 {
		r.top = place{rows[titles].start, rows[titles].number}
		r.note("skipped %s above the table, starting with %q; varnames(#) names the row of names",
			format.Plural(titles, "row"), lang.Excerpt(strings.TrimSpace(strings.Join(rows[0].cells, " "))))
		rows = rows[titles:]
	}
	switch first := rows[0]; {
	case first.numbers == 0 && headsNumbers(first, rows[1:]):
		r.takeNames(first)
	case first.numbers == 0 && first.words > 0 || headsNumbers(first, rows[1:]) || headsYears(first, rows[1:]):
		r.takeNames(first)
		r.note("names taken from row %d; if it holds data, give varnames(nonames)", first.number)
	default:
		r.note("row %d is taken as data; if it holds the names, give varnames(%[1]d)", first.number)
	}
	if width, _ := usualWidth(rows); r.headings != nil && width > 1 && mayBeNames(rows[1:], width) {
		r.note("row %d has only words; if it holds the names, give varnames(%[1]d), and if units, rowrange(%d)", rows[1].number, rows[1].number+1)
	}
	return nil
}

func (r *reader) takeNames(names row) {
	r.headings, r.top = names.cells, place{names.end, names.number + 1}
}

// findColumns cuts the text down to the rows that are wanted, and settles how many cells they may have.
func (r *reader) findColumns() error {
	r.top = r.advance(r.dialect, r.top, r.Rows.First)
	if r.Rows.Last > 0 {
		r.text = r.text[:r.advance(r.dialect, r.top, r.Rows.Last+1).offset]
	}
	rows := r.dialect.sample(r.text, r.top.offset, r.top.row, row.isKept)
	width, widest := len(r.headings), len(r.headings)
	if len(rows) > 0 {
		byWidth := func(a, b row) int { return len(a.cells) - len(b.cells) }
		widest = max(widest, len(slices.MaxFunc(rows, byWidth).cells))
		r.mostCells = len(slices.MinFunc(rows, byWidth).cells) // every row may end in delimiters
		if r.headings == nil {
			width, _ = usualWidth(rows)
			width = max(width, len(rows[0].cells))
		}
	}
	if r.Columns.Last > 0 {
		width = min(r.Columns.Last, widest)
	}
	if width > store.MaxVariables {
		return rc.New(rc.VariableLimit, "no room to add more variables").
			Advise("%s has more columns than the %d that a dataset holds. Choose some with colrange().", r.name, store.MaxVariables)
	}
	r.mostCells, r.namedCells = max(r.mostCells, width), min(len(r.headings), width)
	r.columns = make([]column, width)
	for i := range r.columns {
		c, number := &r.columns[i], i+1
		c.number, c.wanted = number, r.Columns.has(number)
		c.forcedText = r.Strings.lists(number) || r.Strings.All && !r.Numerics.lists(number)
		c.forcedNumeric = r.Numerics.lists(number) || r.Numerics.All && !c.forcedText
		if i < len(r.headings) {
			c.heading = r.headings[i]
		}
		c.plan = r.firstPlan(c)
	}
	return r.checkColumnOptions()
}

func (r *reader) checkColumnOptions() error {
	beyond := func(option string, column int) error {
		if column <= len(r.columns) {
			return nil
		}
		return rc.New(rc.Syntax, "%s names column %d", option, column).Advise("The table has %s.", format.Plural(len(r.columns), "column"))
	}
	greatest := func(s ColumnSet) int { return slices.Max(append([]int{0}, s.Numbers...)) }
	if r.Strings.All && r.Numerics.All || slices.ContainsFunc(r.Strings.Numbers, r.Numerics.lists) {
		return rc.New(rc.Syntax, "stringcols() and numericcols() name the same column").Advise("Leave it out of one of them.")
	}
	return cmp.Or(beyond("stringcols()", greatest(r.Strings)), beyond("numericcols()", greatest(r.Numerics)), beyond("colrange()", r.Columns.First))
}
