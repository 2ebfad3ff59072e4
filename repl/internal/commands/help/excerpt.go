package help

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/mish-stats/mish/repl/internal/markdown"
)

// sharedHeadings head the sections that concern every command of their page.
var sharedHeadings = []string{"Options", "Formulas", "Stored results"}

// commandColumns head the tables that have a row for each command.
var commandColumns = []string{"command", "model"}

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

// subjects divides a heading such as "encode, decode" or "tsset and xtset".
func (s section) subjects() []string {
	return strings.Split(strings.ReplaceAll(s.heading(), " and ", ", "), ", ")
}

// firstCommand returns what the heading starts with, if the section gives the syntax of that; or else "".
func (s section) firstCommand() string {
	first := s.subjects()[0]
	if slices.ContainsFunc(s, func(b markdown.Block) bool { return givesSyntax(b, first) }) {
		return first
	}
	return ""
}

func givesSyntax(b markdown.Block, command string) bool {
	return b.Kind == markdown.Indented && anyStartsWith(markdown.Forms(b.Text), command)
}

// defines reports whether a section has a command in its heading, its syntax, or a table of commands.
func (s section) defines(command string) bool {
	return slices.Contains(s.subjects(), command) || slices.ContainsFunc(s, func(b markdown.Block) bool {
		return givesSyntax(b, command) ||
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

// excerpt returns what a page says of one command: the sections that define it, those that all share, those
// with its other options, and an example. It is the whole page if that is named after the command, or has no others.
func (p page) excerpt(command string, options, others []string) []markdown.Block {
	others = slices.DeleteFunc(slices.Clone(others), func(other string) bool { return strings.HasPrefix(command+" ", other+" ") })
	concerns := section.defines
	if !p.defines(command) {
		concerns = section.mentions
	}
	isFound := slices.ContainsFunc(p.sections, func(s section) bool { return concerns(s, command) })
	if !isFound || p.title() == command || len(others) == 0 && !strings.HasPrefix(command, imputePrefix) {
		return p.whole()
	}

	isChosen := make([]bool, len(p.sections))
	for i, s := range p.sections {
		isChosen[i] = concerns(s, command) || slices.Contains(sharedHeadings, s.heading()) || i == 0 && !slices.ContainsFunc(others, s.defines)
	}
	p.chooseOptions(isChosen, options)

	own := []markdown.Block{heading("#", command)}
	var shared []markdown.Block
	var left []string
	for i, s := range p.sections {
		switch body := p.about(command, s[1:]); {
		case !isChosen[i]:
			if i > 0 && s.heading() != "Example" && s.firstCommand() == "" {
				left = append(left, s.heading())
			}
		case body == nil:
		case concerns(s, command):
			if i > 0 && (len(own) > 1 || !slices.Contains(s.subjects(), command)) {
				own = append(own, s[0])
			}
			own = append(own, body...)
		case i == 0:
			shared = append([]markdown.Block{heading("##", "In general")}, body...)
		default:
			shared = append(append(shared, s[0]), body...)
		}
	}
	if example, found := p.exampleOf(command); found {
		shared = append(shared, heading("##", "Example"), example)
	}
	return append(append(own, shared...), p.pointer(left))
}

// chooseOptions adds to the chosen sections, each time the one with most of the options that they lack.
// A section that they link to, such as the display options of the models, is left to that link.
func (p page) chooseOptions(isChosen []bool, options []string) {
	var links []string
	for i, s := range p.sections {
		for _, span := range s.spans() {
			if isChosen[i] && span.Link != "" {
				links = append(links, span.Link)
			}
		}
	}
	lacking := func(s section) []string {
		var code []string
		for _, span := range s.spans() {
			if span.Style == markdown.Code {
				code = append(code, names(strings.ToLower(span.Text))...)
			}
		}
		return slices.DeleteFunc(slices.Clone(options), func(option string) bool { return slices.Contains(code, option) })
	}
	for i, s := range p.sections {
		if isChosen[i] || slices.Contains(links, "#"+markdown.Anchor(s[0].Text)) {
			options = lacking(s)
		}
	}
	for {
		best, fewest := -1, options
		for i, s := range p.sections {
			if rest := lacking(s); len(rest) < len(fewest) {
				best, fewest = i, rest
			}
		}
		if best < 0 {
			return
		}
		isChosen[best], options = true, fewest
	}
}

// spans returns the inline parts of a section, but for its examples.
func (s section) spans() []markdown.Span {
	var spans []markdown.Span
	for _, b := range s {
		if b.Kind != markdown.Fenced {
			spans = append(spans, b.Spans()...)
		}
	}
	return spans
}

// about leaves out examples and the rows of other commands, and lets links within the page name it.
func (p page) about(command string, blocks []markdown.Block) []markdown.Block {
	var kept []markdown.Block
	for _, b := range blocks {
		switch {
		case isExample(b):
		case listsCommands(b):
			kept = append(kept, asEntries(withRows(b, func(row []string) bool { return anyStartsWith(codeIn(row[0]), command) }))...)
		default:
			b.Text = strings.ReplaceAll(b.Text, "](#", "]("+p.name+".md#")
			kept = append(kept, b)
		}
	}
	return kept
}

// asEntries turns each row of a table of commands and their effects into syntax and a sentence.
func asEntries(table markdown.Block) []markdown.Block {
	if len(table.Rows) > 1 && !slices.Equal(table.Rows[0], []string{"command", "effect"}) {
		return []markdown.Block{table}
	}
	var blocks []markdown.Block
	for _, row := range table.Rows[1:] {
		first, size := utf8.DecodeRuneInString(row[1])
		blocks = append(blocks,
			markdown.Block{Kind: markdown.Indented, Text: strings.Join(codeIn(row[0]), "\n")},
			markdown.Block{Text: string(unicode.ToUpper(first)) + row[1][size:] + "."})
	}
	return blocks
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
