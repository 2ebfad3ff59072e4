package markdown

import (
	"slices"
	"strings"

	"github.com/mish-stats/mish/lang/format"
)

// Line is one line of the screen.
type Line []Span

// String returns the text of the line.
func (l Line) String() string {
	var text strings.Builder
	for _, span := range l {
		text.WriteString(span.Text)
	}
	return text.String()
}

func (l Line) width() int { return format.Columns(l.String()) }

func blanks(n int) Span { return Span{Text: strings.Repeat(" ", max(n, 0))} }

func styled(line Line, style Style) Line {
	for i := range line {
		line[i].Style = style
	}
	return line
}

// Layout sets blocks in lines of at most width columns. Only a word that is too long for them, or a
// line of fenced text that is not Stata's, is wider.
func Layout(blocks []Block, width int) []Line {
	var lines []Line
	for i, block := range blocks {
		if i > 0 && (block.Kind != Item || blocks[i-1].Kind != Item) {
			lines = append(lines, nil)
		}
		lines = append(lines, block.layout(width)...)
	}
	for _, line := range lines {
		for i := range line {
			line[i].Text = strings.ReplaceAll(line[i].Text, tie, " ")
		}
	}
	return lines
}

func (b Block) layout(width int) []Line {
	switch b.Kind {
	case Heading:
		lines := wrap(styled(shown(b.Text), Strong), width, 0, 0)
		if rule := map[string]string{"#": "=", "##": "-"}[b.Mark]; rule != "" && len(lines) > 0 {
			lines = append(lines, Line{{Text: strings.Repeat(rule, lines[0].width()), Style: Faint}})
		}
		return lines
	case Item:
		return wrap(shown(b.Mark+" "+b.Text), width, margin, margin+len(b.Mark)+1)
	case Indented:
		return layoutSyntax(b.Text, width)
	case Fenced:
		return layoutFenced(b, width)
	case Table:
		return layoutTable(b.Rows, width)
	default:
		return wrap(shown(b.Text), width, 0, 0)
	}
}

// words divides a line at its blanks. A word may change its style, as in "(`x`)".
func (l Line) words() []Line {
	words := []Line{nil}
	for _, span := range l {
		for i, part := range strings.Split(strings.ReplaceAll(span.Text, "[, ", "[,"+tie), " ") {
			if i > 0 {
				words = append(words, nil)
			}
			if last := len(words) - 1; part != "" {
				words[last] = append(words[last], Span{Text: part, Style: span.Style})
			}
		}
	}
	return slices.DeleteFunc(words, func(word Line) bool { return word == nil })
}

// wrap fills lines with the words of text, and indents the first and the later ones.
func wrap(text Line, width, first, later int) []Line {
	var lines []Line
	used := 0
	for _, word := range text.words() {
		gap := 1
		if lines == nil || used+gap+word.width() > width {
			lines, used, gap, first = append(lines, nil), 0, first, later
		}
		last := len(lines) - 1
		lines[last] = append(append(lines[last], blanks(gap)), word...)
		used += gap + word.width()
	}
	return lines
}

// Forms returns the forms of a block of syntax. Wide gaps divide those on one line, and an indented
// line continues the one before.
func Forms(syntax string) []string {
	var forms []string
	for line := range strings.SplitSeq(syntax, "\n") {
		if strings.HasPrefix(line, " ") && forms != nil {
			forms[len(forms)-1] += " " + strings.TrimSpace(line)
			continue
		}
		for form := range strings.SplitSeq(line, codeIndent) {
			if !isBlank(form) {
				forms = append(forms, strings.TrimSpace(form))
			}
		}
	}
	return forms
}

// layoutSyntax keeps a block that fits as it is, and otherwise wraps each form.
func layoutSyntax(text string, width int) []Line {
	const indent = len(codeIndent)
	var lines []Line
	for line := range strings.SplitSeq(text, "\n") {
		lines = append(lines, Line{blanks(indent), {Text: line, Style: Code}})
	}
	if !slices.ContainsFunc(lines, func(line Line) bool { return line.width() > width }) {
		return lines
	}
	lines = nil
	for _, form := range Forms(text) {
		lines = append(lines, wrap(Line{{Text: form, Style: Code}}, width, indent, 2*indent)...)
	}
	return lines
}

func layoutFenced(b Block, width int) []Line {
	var lines []Line
	for line := range strings.SplitSeq(b.Text, "\n") {
		parts := []string{strings.ReplaceAll(line, "\t", codeIndent)}
		if b.Mark == "stata" {
			parts = breakCommand(parts[0], width-len(codeIndent))
		}
		for _, part := range parts {
			if part == "" {
				lines = append(lines, nil)
			} else {
				lines = append(lines, Line{{Text: codeIndent + part}})
			}
		}
	}
	return lines
}

// breakCommand breaks a long line of an example so that it still runs when pasted.
func breakCommand(line string, width int) []string {
	indent := leading(line, " ")
	end, start := " ///", indent+codeIndent
	if strings.HasPrefix(line[len(indent):], "* ") {
		end, start = "", indent+"* "
	}
	var lines []string
	for format.Columns(line) > width {
		cut := lastBreak(line, len(start), width-len(end))
		if cut == 0 {
			break
		}
		lines, line = append(lines, line[:cut]+end), start+line[cut+1:]
	}
	return append(lines, line)
}

// lastBreak returns the last blank between two places that is outside quotes and before any comment, or 0.
func lastBreak(line string, from, to int) (cut int) {
	quoted := false
	for i := 0; i < len(line) && i <= to; i++ {
		switch {
		case line[i] == '"':
			quoted = !quoted
		case quoted:
		case strings.HasPrefix(line[i:], " //"):
			return cut
		case line[i] == ' ' && i > from:
			cut = i
		}
	}
	return cut
}
