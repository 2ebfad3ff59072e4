package delimited

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/store"
)

// Read makes a dataset of the content of a file; name is for messages. It neither changes nor keeps
// content. Where the file is ambiguous or ragged it returns an *rc.Error that names the line, and
// the option of import delimited that decides.
func Read(ctx context.Context, content []byte, name string, o Options) (*Table, error) {
	return readInBlocks(ctx, content, name, o, blockSize)
}

func readInBlocks(ctx context.Context, content []byte, name string, o Options, size int) (*Table, error) {
	r := &reader{Options: o, ctx: ctx, name: name, text: content, blockSize: size, notations: usualNotations, missingWords: o.Missing}
	if o.Missing == nil {
		r.missingWords = usualMissing
	}
	for i, n := range r.notations {
		if o.Group != "" && o.Group != string(n.decimal) {
			r.notations[i].groups = []string{o.Group}
		}
	}
	steps := []func() error{
		r.decode, r.chooseDialect, r.findNames, r.findColumns, r.split, r.checkSize,
		r.parseAll, r.nameColumns, r.checkDoubts, r.addVariables, r.explain,
	}
	for _, step := range steps {
		err := step()
		if ctx.Err() != nil {
			return nil, ctx.Err()
		}
		if err != nil {
			return nil, err
		}
	}
	return &r.table, nil
}

// reader holds what has been learnt of a file so far.
type reader struct {
	Options
	ctx       context.Context
	name      string
	text      []byte
	blockSize int

	dialect      *dialect
	notations    [2]notation
	missingWords []string

	top        place    // the first row that has not been dealt with
	headings   []string // nil if there is no row of names
	namedCells int
	mostCells  int // that a row may have, if the last ones are empty
	columns    []column
	blocks     []block
	odd        oddRows

	table Table
}

func (r *reader) note(text string, args ...any) {
	r.table.Notes = append(r.table.Notes, fmt.Sprintf(text, args...))
}

// room returns how many rows the blocks can have at most.
func room(blocks []block) int {
	if len(blocks) == 0 {
		return 0
	}
	return blocks[len(blocks)-1].first + blocks[len(blocks)-1].room
}

// checkSize refuses a small file that would fill the memory: a very wide row over very many short ones.
func (r *reader) checkSize() error {
	const cellsPerByte, freeCells = 16, 1 << 24
	lines := room(r.blocks)
	if int64(lines)*int64(len(r.columns)) > freeCells+cellsPerByte*int64(len(r.text)) {
		return rc.New(rc.BadData, "file %s claims more cells than it holds", r.name).
			Advise("It starts with %d columns, but its %d lines have only %d bytes.", len(r.columns), lines, len(r.text)).
			Advise("Check delimiters() and varnames(), or choose columns with colrange().")
	}
	return store.CheckRows(float64(lines))
}

// parseAll tries the plans on the first block, so that the whole file is mostly parsed just once.
func (r *reader) parseAll() error {
	if len(r.blocks) > 1 {
		if err := r.settle(r.blocks[:1]); err != nil {
			return err
		}
	}
	return r.settle(r.blocks)
}

// settle parses the blocks until each column has been read by the plan that it calls for. The
// notation does not depend on the plan, and the storage only on the notation, so that comes soon.
func (r *reader) settle(blocks []block) error {
	for i := range r.columns {
		r.columns[i].parsed = !r.columns[i].wanted
	}
	for again := true; again; {
		if err := r.parseBlocks(blocks); err != nil {
			return err
		}
		again = false
		file := r.habits()
		for i := range r.columns {
			if c := &r.columns[i]; c.wanted {
				if revised := r.revise(c, file); revised != c.plan {
					c.plan, c.parsed, again = revised, false, true
				}
			}
		}
	}
	return nil
}

// parseBlocks fills in the columns that are not yet parsed.
func (r *reader) parseBlocks(blocks []block) error {
	if err := r.checkRoom(room(blocks)); err != nil {
		return err
	}
	for i := range r.columns {
		if c := &r.columns[i]; !c.parsed {
			c.allocate(room(blocks))
		}
	}
	// A word for missing may look like a number, and so may the delimiter.
	isNumeric := func(word string) bool { return classOf(word) == numberClass }
	quick := r.dialect.single >= 0 && !strings.ContainsAny(r.dialect.delimiters[0], "0123456789.-") &&
		!slices.ContainsFunc(r.missingWords, isNumeric)

	parsers := make([]*parser, len(blocks))
	err := inParallel(r.ctx, len(blocks), func(i int) (err error) {
		b := &blocks[i]
		parsers[i] = r.newParser(b, quick)
		b.rows, err = parsers[i].parse(b.start)
		return err
	})
	if err != nil {
		return err
	}
	r.odd = oddRows{}
	for _, p := range parsers {
		r.odd.empty.merge(p.odd.empty)
		r.odd.short.merge(p.odd.short)
		r.odd.multiline.merge(p.odd.multiline)
		for i := range p.sinks {
			if p.sinks[i].active {
				r.columns[i].tally.merge(&p.sinks[i].tally)
			}
		}
	}
	for i := range r.columns {
		r.columns[i].parsed = true
	}
	return nil
}

// checkRoom returns an error unless the cells of the columns that are not yet parsed fit in memory.
func (r *reader) checkRoom(rows int) error {
	rowSize := 0
	for i := range r.columns {
		switch c := &r.columns[i]; {
		case c.parsed:
		case c.plan.storage == inFloats:
			rowSize += store.Float.CellSize()
		case c.plan.storage == inDoubles:
			rowSize += store.Double.CellSize()
		default:
			rowSize += store.StrL.CellSize()
		}
	}
	if err := store.CheckRoom(float64(rows), rowSize); err != nil {
		return rc.From(err).Advise("rowrange() and colrange() read a part of %s.", r.name)
	}
	return nil
}

func (c *column) allocate(rows int) {
	c.floats, c.doubles, c.texts, c.tally = nil, nil, nil, tally{}
	switch c.plan.storage {
	case inFloats:
		c.floats = make([]float32, rows)
	case inDoubles:
		c.doubles = make([]float64, rows)
	default:
		c.texts = make([]string, rows)
	}
}

func (r *reader) newParser(b *block, quick bool) *parser {
	p := &parser{reader: r, text: r.text[:b.end], sinks: make([]sink, len(r.columns))}
	for i := range r.columns {
		if c, s := &r.columns[i], &p.sinks[i]; !c.parsed {
			s.floats, s.doubles, s.texts = share(c.floats, b), share(c.doubles, b), share(c.texts, b)
			s.active, s.keepsWords, s.notation = true, c.plan.keepsWords, c.plan.notation
			s.decimal = r.notations[s.notation].decimal
			s.quick = quick && s.texts == nil && int(s.decimal) != r.dialect.single
		}
	}
	return p
}

// share returns the part of a column that is a block's.
func share[T float32 | float64 | string](cells []T, b *block) []T {
	if cells == nil {
		return nil
	}
	return cells[b.first:][:b.room]
}
