// Package markdown reads the part of GitHub's Markdown that the manual uses, and lays it out for a terminal.
// A full parser would compile its regular expressions at every start of mish.
package markdown

import (
	"strings"
	"unicode"
)

// Kind is the kind of a block.
type Kind int

// The kinds of block. The manual gives syntax in Indented blocks, and examples in Fenced ones.
const (
	Paragraph Kind = iota
	Heading
	Item
	Indented
	Fenced
	Table
)

// Block is one block of a page.
type Block struct {
	Kind Kind
	// Text has its inline markup. Only code has line breaks.
	Text string
	// Mark is the #s of a heading, the bullet or number of an item, or the language of a fence.
	Mark string
	// Rows are the cells of a table, from its header on. All are as long as the header.
	Rows [][]string
}

const (
	fence      = "```"
	codeIndent = "    "
)

// Parse divides a page into blocks.
func Parse(page string) []Block {
	var blocks []Block
	lines := strings.Split(strings.ReplaceAll(page, "\r\n", "\n"), "\n")
	for len(lines) > 0 {
		if isBlank(lines[0]) {
			lines = lines[1:]
			continue
		}
		block, used := parseBlock(lines)
		blocks, lines = append(blocks, block), lines[min(used, len(lines)):]
	}
	return blocks
}

func parseBlock(lines []string) (block Block, used int) {
	// until counts the first line, and those after it that come before an end.
	until := func(isEnd func(line string) bool) int {
		n := 1
		for n < len(lines) && !isEnd(lines[n]) {
			n++
		}
		return n
	}
	first := lines[0]
	switch {
	case isFence(first):
		used = until(isFence)
		return Block{Kind: Fenced, Mark: strings.TrimSpace(first[len(fence):]), Text: strings.Join(lines[1:used], "\n")}, used + 1
	case strings.HasPrefix(first, codeIndent):
		used = until(func(line string) bool { return !strings.HasPrefix(line, codeIndent) })
		text := strings.Join(lines[:used], "\n")[len(codeIndent):]
		return Block{Kind: Indented, Text: strings.ReplaceAll(text, "\n"+codeIndent, "\n")}, used
	case headingMark(first) != "":
		mark := headingMark(first)
		return Block{Kind: Heading, Mark: mark, Text: strings.TrimSpace(first[len(mark):])}, 1
	case first[0] == '|' && len(lines) > 1 && strings.HasPrefix(lines[1], "|") && strings.Contains(lines[1], "-") && strings.Trim(lines[1], "|-: ") == "":
		used = until(func(line string) bool { return !strings.HasPrefix(line, "|") })
		return parseTable(lines[:used]), used
	}
	mark := itemMark(first)
	used = until(func(line string) bool {
		next := itemMark(line) // as in CommonMark, only the number 1 starts a list within a paragraph
		return isBlank(line) || isFence(line) || headingMark(line) != "" || next != "" && (mark != "" || next == "-" || next == "1.")
	})
	text := strings.Join(strings.Fields(strings.Join(lines[:used], " ")), " ")
	if mark != "" {
		return Block{Kind: Item, Mark: mark, Text: strings.TrimSpace(text[len(mark):])}, used
	}
	return Block{Text: text}, used
}

func isBlank(line string) bool { return strings.TrimSpace(line) == "" }

func isFence(line string) bool { return strings.HasPrefix(line, fence) }

func headingMark(line string) string {
	if mark, _, found := strings.Cut(line, " "); found && strings.Trim(mark, "#") == "" {
		return mark
	}
	return ""
}

func itemMark(line string) string {
	mark, _, found := strings.Cut(strings.TrimLeft(line, " "), " ")
	if found && (mark == "-" || len(mark) > 1 && strings.TrimLeft(mark, "0123456789") == ".") {
		return mark
	}
	return ""
}

func parseTable(lines []string) Block {
	rows := [][]string{cells(lines[0])}
	for _, line := range lines[2:] {
		row := make([]string, len(rows[0]))
		copy(row, cells(line))
		rows = append(rows, row)
	}
	return Block{Kind: Table, Rows: rows}
}

// cells divides a row at its bars, even within code; \| is a bar within a cell.
func cells(line string) []string {
	const kept = "\x00"
	line = strings.ReplaceAll(strings.TrimSpace(line)[1:], `\|`, kept)
	row := strings.Split(strings.TrimSuffix(line, "|"), "|")
	for i := range row {
		row[i] = strings.ReplaceAll(strings.TrimSpace(row[i]), kept, "|")
	}
	return row
}

// Anchor returns the name by which a link reaches a heading, as GitHub forms it.
func Anchor(heading string) string {
	return strings.Map(func(r rune) rune {
		switch {
		case r == ' ':
			return '-'
		case r == '-' || r == '_' || unicode.IsLetter(r) || unicode.IsDigit(r):
			return unicode.ToLower(r)
		}
		return -1
	}, Unmarked(heading))
}

// Spans returns the inline parts of a block's text or cells. A block of code is one span.
func (b Block) Spans() []Span {
	if b.Kind == Indented || b.Kind == Fenced {
		return []Span{{Text: b.Text, Style: Code}}
	}
	spans := Inline(b.Text)
	for _, row := range b.Rows {
		for _, cell := range row {
			spans = append(spans, Inline(cell)...)
		}
	}
	return spans
}
