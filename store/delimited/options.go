// Package delimited reads and writes tables as text, with commas or the like between the cells.
//
// The reader looks at the top of the file for the delimiter and the names, and cuts the rest into
// blocks of whole rows. Blocks are parsed side by side, straight into columns whose kind was judged
// from the first block. A column that turns out to be of another kind is parsed again.
package delimited

import (
	"slices"

	"github.com/mish-stats/mish/store"
	"github.com/mish-stats/mish/store/heading"
)

// Options override what Read would guess; the zero value guesses everything. Rows and columns are
// those of the file, counted from 1.
type Options struct {
	Encoding   string
	Delimiters []string // any one of them ends a cell
	Collapse   bool     // a run of delimiters counts as one

	Binding       Binding
	Stripping     Stripping
	MaxQuotedRows int // that one quoted cell may span; 0 for any number

	NamesRow int      // or NoNames
	Names    []string // for the first columns, in place of their headings
	Case     heading.Case

	Rows, Columns Span
	KeepEmptyRows bool

	Decimal byte     // '.' or ','
	Group   string   // stands between thousands
	Missing []string // the words for a missing value; if not nil, these and no others

	Strings, Numerics ColumnSet
	// Fractions is the type of columns with fractions. If 0, it is float unless that loses digits.
	Fractions store.Type
}

// NoNames as NamesRow says that the first row holds data.
const NoNames = -1

// Span is a range whose ends are included; 0 leaves an end open.
type Span struct{ First, Last int }

func (s Span) has(n int) bool { return n >= s.First && (s.Last == 0 || n <= s.Last) }

// ColumnSet is some columns, or all.
type ColumnSet struct {
	All     bool
	Numbers []int
}

func (s ColumnSet) lists(column int) bool { return slices.Contains(s.Numbers, column) }

// Binding is how far a double quote at the start of a cell reaches.
type Binding int

// The values of the option bindquotes().
const (
	Strict Binding = iota // to its partner, on whatever line
	Loose                 // to its partner, if that is on the same line
	NoBind                // nowhere: it is a character like any other
)

// Stripping is which double quotes are removed from a cell.
type Stripping int

// The values of the option stripquotes().
const (
	StripBinding Stripping = iota
	StripAll
	StripNone
)

// Table is what Read made of a file.
type Table struct {
	Data       *store.Dataset
	Encoding   string
	Delimiters []string
	// Notes has a line for each guess that mattered, with the option that overrides it.
	Notes []string
}
