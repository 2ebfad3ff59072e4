package delimited

import (
	"bytes"
	"fmt"
	"slices"
	"sort"
	"strings"

	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/lang/format"
	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/store"
	"github.com/mish-stats/mish/store/heading"
)

// lineOf returns the number of the line that holds an offset.
func (r *reader) lineOf(offset int) int {
	before := sort.Search(len(r.blocks), func(i int) bool { return r.blocks[i].start > offset }) // copies none, as workers write to them
	if before == 0 {
		return 1 + countLineEnds(r.text[:offset])
	}
	b := &r.blocks[before-1]
	return 1 + countLineEnds(r.text[:r.blocks[0].start]) + b.first + countLineEnds(r.text[b.start:offset])
}

// quote names the cell at an offset, and its line.
func (r *reader) quote(offset int) string {
	c, _ := r.dialect.cell(r.text, offset)
	return fmt.Sprintf("%q on line %d", lang.Excerpt(string(c.text)), r.lineOf(offset))
}

func (r *reader) quoteAll(s sightings) string {
	var cells []string
	for _, offset := range s.offsets {
		cells = append(cells, r.quote(offset))
	}
	if more := s.count - len(cells); more > 0 {
		cells = append(cells, "and "+format.Count(more)+" more")
	}
	return strings.Join(cells, ", ")
}

// areAlike reports whether the cells that were kept of some sightings all have one text.
func (r *reader) areAlike(s sightings) bool {
	first, _ := r.dialect.cell(r.text, s.offsets[0])
	return !slices.ContainsFunc(s.offsets, func(offset int) bool {
		c, _ := r.dialect.cell(r.text, offset)
		return !bytes.Equal(c.text, first.text)
	})
}

func (r *reader) tooManyCells(offset, cells int) error {
	err := rc.New(rc.BadData, "line %d of %s has too many cells", r.lineOf(offset), r.name).
		Advise("It has %d, and the table has %s: %q", cells, format.Plural(len(r.columns), "column"),
			lang.Excerpt(strings.TrimSpace(string(r.text[offset:endOfLine(r.text, offset)])))).
		Advise("A cell that holds the delimiter (%s) needs double quotes around it.", spellDelimiter(r.dialect.delimiters[0]))
	switch {
	case len(r.columns) == 1 && cells == 2 && r.dialect.single == ',':
		err.Advise(`If this is one column with decimal commas, give delimiters(";").`)
	case cells == len(r.headings)+1 && offset == r.top.offset:
		err.Advise("If each row starts with a name, as from R's write.table, add a heading for that column.")
	}
	return err.Advise("Otherwise give delimiters() or varnames(#); colrange(1:%d) keeps the extra cells, and colrange(1:%d) drops them.", cells, max(len(r.columns), 1))
}

func (r *reader) brokenQuote(offset int) error {
	return rc.New(rc.BadData, "line %d of %s has an unmatched quote", r.lineOf(offset), r.name).
		Advise("A cell starts with a double quote, and none closes it at the end of a cell.").
		Advise("Mend the file, or give bindquotes(loose) to read such a quote as a character.")
}

func (r *reader) quoteTooLong(offset int) error {
	return rc.New(rc.BadData, "line %d of %s starts a quoted cell of more than %s", r.lineOf(offset), r.name, format.Plural(r.MaxQuotedRows, "line")).
		Advise("Raise maxquotedrows(), or give bindquotes(loose) to end every row with its line.")
}

// checkDoubts stops at a column that is numeric either way, but a thousand times larger in one.
func (r *reader) checkDoubts() error {
	file := r.habits()
	for i := range r.columns {
		c := &r.columns[i]
		if _, doubt := r.notationFor(c, file); doubt.any() && c.mayBeNumeric() && !c.tally.padded.any() {
			return rc.New(rc.BadData, "the numbers of %s in %s are ambiguous", c.name, r.name).
				Advise("Does %s have decimals, or thousands?", r.quote(doubt.offsets[0])).
				Advise(`Give decimalseparator(",") if 1,234 is a little over one, or groupseparator(",") if it is over a thousand.`).
				Advise("To read the column as text, give stringcols(%d).", c.number)
		}
	}
	return nil
}

// explain adds the notes about rows and cells.
func (r *reader) explain() error {
	r.explainRows()
	if warning := heading.Totals(r.table.Data); warning != "" {
		r.note("%s", warning)
	}
	var commas, groups, points, doubles, words []string
	file := r.habits()
	for i := range r.columns {
		c, t := &r.columns[i], &r.columns[i].tally
		if !c.plan.keepsWords {
			words = append(words, t.missingWords...)
		}
		if r.explainCells(c); c.isText() {
			continue
		}
		add := func(names *[]string, applies bool) {
			if applies {
				*names = append(*names, c.name)
			}
		}
		add(&commas, c.plan.notation == comma && !r.isNotationGiven())
		add(&groups, t.grouped.any() && !r.isNotationGiven() && r.Group == "")
		add(&points, c.plan.notation == point && t.doubtful[point].any() && !file.shown[point] && r.dialect.single == ';' && !r.isNotationGiven())
		add(&doubles, t.hasFraction && r.Fractions == 0 && r.typeOf(t) == store.Double)
	}
	if slices.Sort(words); len(words) > 0 && r.Missing == nil {
		r.note(`read as missing: "%s"; missing() lists other words`, strings.Join(slices.Compact(words), `" and "`))
	}
	r.noteNames(commas, "decimal commas in %s; decimalseparator() overrides")
	r.noteNames(groups, "separators of thousands in %s; groupseparator() overrides")
	r.noteNames(points, `the point is taken as a decimal point in %s; if it marks thousands, give groupseparator(".")`)
	r.noteNames(doubles, "stored as double, since a float would lose digits: %s; asfloat overrides")
	return nil
}

func (r *reader) noteNames(names []string, text string) {
	if len(names) > shownCells {
		names = append(names[:shownCells], fmt.Sprintf("and %d more", len(names)-shownCells))
	}
	if len(names) > 0 {
		r.note(text, strings.Join(names, ", "))
	}
}

func (r *reader) explainRows() {
	note := func(s sightings, noun, text string) {
		if s.any() {
			r.note(text, format.Plural(s.count, noun), r.lineOf(s.offsets[0]))
		}
	}
	note(r.odd.empty, "empty row", "skipped %s, the first on line %d; emptylines(include) keeps them")
	note(r.odd.short, "row", "%s with too few cells, the first on line %d; the rest are missing")
	note(r.odd.multiline, "quoted cell", "%s with line breaks, the first on line %d; bindquotes(loose) ends every row with its line")
}

// explainCells says why a column that looks numeric is text, or what making it numeric has cost.
func (r *reader) explainCells(c *column) {
	switch t := &c.tally; {
	case c.forcedText:
	case c.forcedNumeric:
		if t.strays.any() {
			r.note("%s is missing where it is not a number: %s", c.name, r.quoteAll(t.strays))
		}
		if t.tooLong.any() {
			r.note("%s may have lost digits, as in %s", c.name, r.quote(t.tooLong.offsets[0]))
		}
	case t.strays.any() && (t.numbers >= t.strays.count || t.words == 0):
		r.note("%s is a string because of %s; numericcols(%d) makes these missing", c.name, r.quoteAll(t.strays), c.number)
	case t.strays.any() && t.numbers > 0 && r.areAlike(t.strays):
		r.note("%s is a string because of %s; missing() lists the words that mean missing", c.name, r.quoteAll(t.strays))
	case c.plan.keepsWords:
		r.note("NA is kept as a code in %s; missing(NA) makes it missing", c.name)
	case t.strays.any():
	case t.padded.any():
		r.note("%s is a string, to keep leading zeros as in %s; numericcols(%d) overrides", c.name, r.quote(t.padded.offsets[0]), c.number)
	case t.tooLong.any():
		r.note("%s is a string, to keep every digit of %s; numericcols(%d) overrides", c.name, r.quote(t.tooLong.offsets[0]), c.number)
	}
}
