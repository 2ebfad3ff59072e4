package delimited

import (
	"strings"

	"github.com/mish-stats/mish/lang/missing"
)

// The codes of missing values in a float.
const (
	floatDot  = 0x1p127
	floatStep = 0x1p115
)

// sink is where the cells of one column of a block go. At most one of its slices is not nil.
type sink struct {
	floats  []float32
	doubles []float64
	texts   []string

	active, quick bool
	decimal       byte
	keepsWords    bool
	tally
}

func (s *sink) setNumber(row int, x float64) {
	if s.floats != nil {
		s.floats[row] = float32(x)
	} else if s.doubles != nil {
		s.doubles[row] = x
	}
}

func (s *sink) setMissing(row int, x float64) {
	switch {
	case s.floats != nil:
		s.floats[row] = float32(floatDot + floatStep*float64(missing.Index(x)))
	case s.doubles != nil:
		s.doubles[row] = x
	case s.texts != nil:
		s.texts[row] = ""
	}
}

// oddRows are the rows that deserve a note.
type oddRows struct{ empty, short, multiline sightings }

// parser reads one block.
type parser struct {
	*reader
	text  []byte // ends with the block
	sinks []sink
	odd   oddRows
	arena strings.Builder // one allocation serves many cells
}

// parse reads the rows from position i on, and returns their number.
func (p *parser) parse(i int) (rows int, err error) {
	text, sinks, delimiter := p.text, p.sinks, byte(p.dialect.single)
	for i < len(text) {
		start, cells, filled, last := i, 0, false, false
		for ; !last && cells < len(sinks); cells++ {
			s := &sinks[cells]
			if s.quick && len(text)-i >= quickReach {
				ahead := (*[quickReach]byte)(text[i:])
				if x, length := s.quickNumber(ahead, s.decimal, delimiter); length > 0 {
					s.setNumber(rows, x)
					filled, i = true, i+length
				} else if ahead[0] == delimiter || isLineEnd(ahead[0]) {
					s.setMissing(rows, missing.Dot)
				} else {
					goto general
				}
				if last = text[i] != delimiter; last {
					i = afterLineEnd(text, i)
				} else {
					i++
				}
				continue
			}
		general:
			c, next := p.dialect.cell(text, i)
			if err := p.store(s, rows, c, i); err != nil {
				return 0, err
			}
			filled, last, i = filled || len(c.text) > 0, c.last, next
		}
		if !last {
			if i, filled, err = p.skipExcess(start, i, filled); err != nil {
				return 0, err
			}
		}
		if !filled && !p.KeepEmptyRows {
			p.odd.empty.add(start)
			continue
		}
		if filled && cells < len(sinks) && (cells < p.namedCells || p.headings == nil) {
			p.odd.short.add(start)
		}
		for ; cells < len(sinks); cells++ {
			sinks[cells].setMissing(rows, missing.Dot)
		}
		rows++
	}
	return rows, nil
}

// skipExcess moves past the cells that have no column. Unless colrange() leaves them out, they are
// a fault: even an empty one may show that the row has shifted.
func (p *parser) skipExcess(rowStart, i int, filled bool) (next int, isFilled bool, err error) {
	cells, hasExcess := len(p.sinks), false
	for c := (cell{}); !c.last; cells++ {
		start := i
		if c, i = p.dialect.cell(p.text, i); c.broken {
			return 0, false, p.brokenQuote(start)
		}
		hasExcess = hasExcess || len(c.text) > 0
	}
	if p.Columns.Last == 0 && (hasExcess || filled && cells > p.mostCells) {
		return 0, false, p.tooManyCells(rowStart, cells)
	}
	return i, filled || hasExcess, nil
}

// store is the general path, for any cell.
func (p *parser) store(s *sink, row int, c cell, offset int) error {
	if c.broken {
		return p.brokenQuote(offset)
	}
	if c.quoted && hasLineEnd(c.text) {
		if p.odd.multiline.add(offset); p.MaxQuotedRows > 0 && countLineEnds(c.text) >= p.MaxQuotedRows {
			return p.quoteTooLong(offset)
		}
	}
	if !s.active {
		return nil
	}
	content := p.dialect.content(c)
	bare := trim(content)
	x := float64(missing.Dot)
	if word := p.missingWord(bare); word != "" {
		// R quotes text, and leaves NA bare.
		if !c.quoted || s.texts == nil || p.Missing != nil {
			if s.addMissingWord(word); !s.keepsWords {
				content = nil
			}
		}
	} else if code, isCode := missingCode(bare); isCode {
		x, s.hasMissingCode = code, true
	} else if len(bare) > 0 {
		if value, ok := s.read(&p.notations, bare, offset); ok {
			x = value
		}
	}
	switch {
	case s.texts != nil:
		s.texts[row] = p.keep(content)
	case missing.Is(x):
		s.setMissing(row, x)
	default:
		s.setNumber(row, x)
	}
	return nil
}

func missingCode(text []byte) (float64, bool) {
	if len(text) == 0 || len(text) > 2 || text[0] != '.' {
		return 0, false
	}
	return missing.Parse(string(text))
}

func (p *parser) missingWord(text []byte) string {
	for _, word := range p.missingWords {
		if string(text) == word {
			return word
		}
	}
	return ""
}

// keep returns a copy of text.
func (p *parser) keep(text []byte) string {
	const arenaSize = 16 << 10
	if p.arena.Cap()-p.arena.Len() < len(text) {
		p.arena.Reset()
		p.arena.Grow(max(arenaSize, len(text)))
	}
	p.arena.Write(text)
	return p.arena.String()[p.arena.Len()-len(text):]
}
