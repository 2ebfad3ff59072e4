package macros

import (
	"strings"

	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/lang/format"
	"github.com/mish-stats/mish/repl/internal/session"
)

// page lays text out in lines and paragraphs. smcl.go reads the tags that steer it.
type page struct {
	text      strings.Builder
	lineSize  int
	column    int                // how many cells of the current line are taken
	paragraph *session.Paragraph // nil between paragraphs
	word      strings.Builder    // of the paragraph, until its end shows which line it fits on
	isError   bool
	joinsLine bool // the end of the source line is not to end a line
	depth     int  // of tags within tags
	budget    *int // the bytes that may yet be written, shared with inner pages
}

func newPage(lineSize, column int, paragraph *session.Paragraph) *page {
	budget := lang.MaxMacro
	return &page{lineSize: lineSize, column: column, paragraph: paragraph, budget: &budget}
}

// render lays out SMCL, whose last line stays open if it continues.
func (p *page) render(source string, continues bool) error {
	for more := true; more; {
		var line string
		line, source, more = strings.Cut(source, "\n")
		p.joinsLine = false
		p.interpret(line)
		p.placeWord()
		switch {
		case p.joinsLine || continues && !more:
		case p.paragraph != nil && strings.TrimSpace(line) != "":
			p.paragraph.Spaced = true
		default:
			p.endParagraph()
			p.newline()
		}
	}
	if *p.budget < 0 {
		return lineTooLong()
	}
	return nil
}

// spend reports whether so many more bytes may be written.
func (p *page) spend(bytes int) bool {
	*p.budget -= bytes
	return *p.budget >= 0
}

func (p *page) emit(text string) {
	if p.spend(len(text)) {
		p.text.WriteString(text)
		p.column += format.Columns(text)
	}
}

func (p *page) newline() {
	p.text.WriteByte('\n')
	p.column = 0
}

// write adds text at whose blanks a paragraph may break.
func (p *page) write(text string) {
	for p.paragraph != nil {
		word, rest, found := strings.Cut(text, " ")
		if !found {
			break
		}
		p.writeBound(word)
		p.placeWord()
		p.paragraph.Spaced, text = true, rest
	}
	p.writeBound(text)
}

// writeBound adds text that stays on one line.
func (p *page) writeBound(text string) {
	if text != "" {
		p.joinsLine = false
	}
	if p.paragraph == nil {
		p.emit(text)
	} else if p.spend(len(text)) {
		p.word.WriteString(text)
	}
}

// repeat returns copies of text, if the budget allows.
func (p *page) repeat(text string, count int) string {
	if count <= 0 || !p.spend(len(text)*count) {
		return ""
	}
	return strings.Repeat(text, count)
}

func (p *page) placeWord() {
	word, paragraph := p.word.String(), p.paragraph
	if word == "" {
		return
	}
	p.word.Reset()
	if paragraph.Started && paragraph.Spaced && p.column+1+format.Columns(word) > paragraph.Width {
		p.breakLine()
	}
	if !paragraph.Started {
		p.emit(p.repeat(" ", paragraph.Indent-p.column))
	} else if paragraph.Spaced {
		p.emit(" ")
	}
	p.emit(word)
	paragraph.Started, paragraph.Spaced = true, false
}

func (p *page) breakLine() {
	p.placeWord()
	p.newline()
	if p.paragraph != nil {
		p.paragraph.Started, p.paragraph.Indent = false, p.paragraph.Hanging
	}
}

func (p *page) endParagraph() {
	p.placeWord()
	if p.paragraph != nil && p.column > 0 {
		p.newline()
	}
	p.paragraph = nil
}
