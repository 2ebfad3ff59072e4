package help

import (
	"slices"
	"strings"

	"github.com/mish-stats/mish/repl/internal/markdown"
)

// functionPages have the functions of expressions, of egen and of Mata, in that order of precedence.
var functionPages = []string{"functions", "egen", "mata"}

// functionsIn returns the functions that a row lists, as `f(x)` or as `f g (h)`, in the columns headed "function...".
func functionsIn(header, row []string) []string {
	var functions []string
	for j, cell := range row {
		if !strings.HasPrefix(header[j], "function") {
			continue
		}
		for _, code := range codeIn(cell) {
			if name, _, isCall := strings.Cut(code, "("); isCall && !strings.Contains(name, " ") {
				code = name
			}
			functions = append(functions, names(code)...)
		}
	}
	return functions
}

// function returns the rows that have a function, with the text of their section, or nil.
func (p page) function(name string) []markdown.Block {
	for _, s := range p.sections {
		blocks, found := []markdown.Block{heading("#", name+"()")}, false
		for _, b := range s[1:] {
			if b.Kind == markdown.Table {
				header := b.Rows[0]
				b = withRows(b, func(row []string) bool { return slices.Contains(functionsIn(header, row), name) })
				found = found || len(b.Rows) > 1
			}
			if b.Kind != markdown.Table || len(b.Rows) > 1 {
				blocks = append(blocks, b)
			}
		}
		if found {
			return append(blocks, p.pointer(nil))
		}
	}
	return nil
}

// functions returns the names of all the functions that the manual lists.
func functions() []string {
	var all []string
	for _, name := range functionPages {
		p, _ := pageNamed(name)
		for _, b := range p.whole() {
			for _, row := range b.Rows {
				all = append(all, functionsIn(b.Rows[0], row)...)
			}
		}
	}
	return all
}
