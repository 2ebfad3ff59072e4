package help

import (
	"slices"
	"strings"

	"github.com/mish-stats/mish/repl/internal/markdown"
)

// sharedHeadings head the sections that concern every command of their page.
var sharedHeadings = []string{"Options", "Formulas", "Stored results"}

// commandColumns head the tables that have a row for each command.
var commandColumns = []string{"command", "model", "method", "after"}

// startsWith reports whether a form of syntax, such as "[by VARLIST:] log on|off [NAME]", is one of a command.
func startsWith(form, command string) bool {
	if strings.HasPrefix(form, "[") {
		_, form, _ = strings.Cut(form, "] ")
	}
	typed := strings.Fields(form)
	for i, word := range strings.Fields(command) {
		if i == len(typed) || !slices.Contains(names(typed[i]), word) {
			return false
		}
	}
	return true
}

func anyStartsWith(forms []string, command string) bool {
	return slices.ContainsFunc(forms, func(form string) bool { return startsWith(form, command) })
}

func listsCommands(b markdown.Block) bool {
	return b.Kind == markdown.Table && slices.Contains(commandColumns, b.Rows[0][0])
}

// headingNames reports whether the heading, such as "import delimited" or "encode, decode", names a command.
func (s section) headingNames(command string) bool {
	return slices.Contains(strings.Split(strings.ReplaceAll(s.heading(), " and ", ", "), ", "), command)
}

// defines reports whether a section has a command in its heading, its syntax, or a table of commands.
func (s section) defines(command string) bool {
	return s.headingNames(command) || slices.ContainsFunc(s, func(b markdown.Block) bool {
		return b.Kind == markdown.Indented && anyStartsWith(markdown.Forms(b.Text), command) ||
			listsCommands(b) && slices.ContainsFunc(b.Rows, func(row []string) bool { return anyStartsWith(codeIn(row[0]), command) })
	})
}

// mentions reports whether a section has a command as code in its text. In a list such as
// "`set` with `memory matsize`", its words are apart.
func (s section) mentions(command string) bool {
	return slices.ContainsFunc(s, func(b markdown.Block) bool {
		texts := append([]string{b.Text}, slices.Concat(b.Rows...)...)
		return b.Kind != markdown.Fenced && slices.ContainsFunc(texts, func(text string) bool {
			return hasWords(strings.Join(codeIn(text), " "), command)
		})
	})
}

func hasWords(text, command string) bool {
	have := names(text)
	return !slices.ContainsFunc(strings.Fields(command), func(word string) bool { return !slices.Contains(have, word) })
}

func (p page) defines(command string) bool {
	return slices.ContainsFunc(p.sections, func(s section) bool { return s.defines(command) })
}

func isExample(b markdown.Block) bool { return b.Kind == markdown.Fenced && b.Mark == "stata" }

// runs reports whether a line of an example has a command at its start, or after a prefix.
func runs(example, command string) bool {
	for line := range strings.SplitSeq(strings.ReplaceAll(example, ": ", "\n"), "\n") {
		line = strings.TrimSpace(line)
		if startsWith(line, command) || startsWith(strings.TrimPrefix(strings.TrimPrefix(line, "quietly "), "capture "), command) {
			return true
		}
	}
	return false
}

// exampleOf returns the page's first example that runs a command, or else the first that has its words.
func (p page) exampleOf(command string) (example markdown.Block, found bool) {
	for _, uses := range []func(example, command string) bool{runs, hasWords} {
		for _, b := range p.whole() {
			if isExample(b) && uses(b.Text, command) {
				return b, true
			}
		}
	}
	return example, false
}

// excerpt returns what a page says of one command: the sections that define it, those that all share, and
// an example. It is the whole page if that is named after the command, or has no others.
func (p page) excerpt(command string, others []string) []markdown.Block {
	others = slices.DeleteFunc(slices.Clone(others), func(other string) bool { return strings.HasPrefix(command+" ", other+" ") })
	concerns := section.defines
	if !p.defines(command) {
		concerns = section.mentions
	}
	isFound := slices.ContainsFunc(p.sections, func(s section) bool { return concerns(s, command) })
	if !isFound || p.title() == command || len(others) == 0 && !p.sections[0].defines("mi impute METHOD") {
		return p.whole()
	}

	blocks := []markdown.Block{{Kind: markdown.Heading, Mark: "#", Text: command}}
	var left []string
	for i, s := range p.sections {
		isShared := slices.Contains(sharedHeadings, s.heading()) || i == 0 && !slices.ContainsFunc(others, s.defines)
		switch {
		case concerns(s, command) || isShared:
			if i > 0 && (s.heading() != command || len(blocks) > 1) {
				blocks = append(blocks, s[0])
			}
			blocks = append(blocks, about(command, s[1:])...)
		case i > 0 && !strings.HasPrefix(s.heading(), "Example"):
			left = append(left, s.heading())
		}
	}
	if example, found := p.exampleOf(command); found {
		blocks = append(blocks, markdown.Block{Kind: markdown.Heading, Mark: "##", Text: "Example"}, example)
	}
	return append(blocks, p.pointer(left))
}

// about leaves out examples, and the rows of other commands.
func about(command string, blocks []markdown.Block) []markdown.Block {
	var kept []markdown.Block
	for _, b := range blocks {
		if listsCommands(b) {
			b = withRows(b, func(row []string) bool { return anyStartsWith(codeIn(row[0]), command) })
		}
		if !isExample(b) && (b.Kind != markdown.Table || len(b.Rows) > 1) {
			kept = append(kept, b)
		}
	}
	return kept
}

// withRows returns a table with its header and some of its rows.
func withRows(table markdown.Block, keep func(row []string) bool) markdown.Block {
	rows := table.Rows[:1:1]
	for _, row := range table.Rows[1:] {
		if keep(row) {
			rows = append(rows, row)
		}
	}
	table.Rows = rows
	return table
}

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
		blocks, found := []markdown.Block{{Kind: markdown.Heading, Mark: "#", Text: name + "()"}}, false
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
