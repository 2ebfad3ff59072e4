// Package lang turns the text of Stata commands into syntax. It knows no data: a varlist is
// expanded against an interface, and macros are looked up through another.
package lang

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/mish-stats/mish/lang/rc"
)

const (
	// maxBlockDepth bounds the nesting of blocks, and with it the reader's recursion.
	maxBlockDepth = 250
	// maxStatementLines and maxStatementBytes bound a statement with its block, which is read whole before it runs.
	maxStatementLines = 500_000
	maxStatementBytes = 4 * MaxMacro
)

// Statement is one command without its comments, and the block that it opens, if any.
type Statement struct {
	Text    string   // macros not yet expanded; without the opening brace; "" for a comment
	Typed   []string // the physical lines, for the echo
	Line    int      // the number of the first of them
	IsBlock bool
	Body    []Statement
	Closing []string // the physical lines that closed the block
}

// Reader reads statements from physical lines.
type Reader struct {
	next      func() (string, error)
	number    int
	depth     int
	inner     int      // the number of the next statement within the outermost block
	isJoining bool     // the next physical line continues a statement
	semicolon bool     // under #delimit ;
	leftovers []string // a stack: what follows a semicolon or a closing brace on the last physical line
	strayOpen bool     // the last physical line has a `" that nothing closes

	firstLine, lines, bytes int // of the outermost statement, so far
}

// NewReader reads from next, which returns a line without its end, or io.EOF.
func NewReader(next func() (string, error)) *Reader { return &Reader{next: next} }

// NewTextReader reads from the text of a script.
func NewTextReader(text string) *Reader {
	text = strings.NewReplacer("\r\n", "\n", "\r", "\n").Replace(text)
	return NewReader(func() (string, error) {
		if text == "" {
			return "", io.EOF
		}
		var line string
		line, text, _ = strings.Cut(text, "\n")
		return line, nil
	})
}

// Next returns the next statement, or io.EOF. An *rc.Error has the line of the construct at fault.
func (r *Reader) Next() (Statement, error) {
	r.depth, r.isJoining, r.lines, r.bytes = 0, false, 0, 0
	statement, err := r.statement()
	if err == nil && statement.Text == "}" {
		return statement, strayBrace(statement.Line)
	}
	return statement, err
}

// The prompts of a statement's first line, and of the lines that continue it.
const (
	FirstPrompt   = "."
	JoiningPrompt = ">"
)

// Prompt returns the prompt of the line that is about to be read.
func (r *Reader) Prompt() string {
	switch {
	case r.isJoining:
		return JoiningPrompt
	case r.depth > 0:
		return NumberedPrompt(r.inner)
	}
	return FirstPrompt
}

// NumberedPrompt returns the prompt of a statement within a block.
func NumberedPrompt(number int) string { return fmt.Sprintf("%3d.", number) }

// FirstNumber returns the number of the first statement within a block. As in Stata, a line with a brace counts
// as one of them, and the head of a program does not.
func (s *Statement) FirstNumber() int {
	if endsWithEnd(s.Text) {
		return 1
	}
	return 2
}

func strayBrace(line int) error {
	return errorAt(line, rc.New(rc.UnknownCommand, "} is not a valid command name").
		Advise("No block is open here. An opening brace must be the last thing on its line."))
}

func (r *Reader) statement() (Statement, error) {
	statement, err := r.logicalLine()
	if err != nil {
		return statement, err
	}
	if rest, closes := strings.CutPrefix(statement.Text, "}"); closes {
		statement.Text = "}"
		if rest != "" && r.semicolon {
			rest += ";"
		}
		r.unread(rest)
		return statement, nil
	}
	if head, opens := strings.CutSuffix(statement.Text, "{"); opens {
		statement.Text = strings.TrimSpace(head)
		err = r.readBody(&statement, "}")
	} else if endsWithEnd(statement.Text) {
		err = r.readBody(&statement, "end")
	}
	return statement, err
}

// endsWithEnd reports whether a command opens a block that the word end closes.
func endsWithEnd(text string) bool {
	word, rest := commandWord(text)
	if next, _ := CutWord(rest); Abbreviates(word, "PRogram") {
		return next != "" && next != "drop" && !Abbreviates(next, "DIr") && !Abbreviates(next, "List")
	}
	return word == "mata" && rest == "" || opensData(text)
}

// opensData reports whether a command is input, whose block holds values and not commands.
func opensData(text string) bool {
	word, rest := commandWord(text)
	return Abbreviates(word, "INPut") && strings.IndexAny(rest, "=[(") != 0 // in Mata it may name a variable
}

// commandWord returns the first word after capture, quietly and noisily, and what follows it.
func commandWord(text string) (word, rest string) {
	for {
		word, rest = CutName(text)
		text = strings.TrimLeft(rest, " \t:")
		if !Abbreviates(word, "CAPture") && !Abbreviates(word, "QUIetly") && !Abbreviates(word, "Noisily") {
			return word, text
		}
	}
}

func (r *Reader) readBody(block *Statement, closer string) error {
	block.IsBlock = true
	if r.depth++; r.depth > maxBlockDepth {
		return errorAt(block.Line, rc.New(rc.NestingLimit, "blocks nested more than %d deep", maxBlockDepth))
	}
	if r.depth == 1 {
		r.inner = block.FirstNumber()
	}
	read := r.statement
	if opensData(block.Text) {
		read = r.logicalLine
	}
	for {
		inner, err := read()
		switch {
		case errors.Is(err, io.EOF) || inner.Text == "end" && closer != "end":
			return errorAt(block.Line, rc.New(rc.UnexpectedEnd, "unexpected end of %s", cmp.Or(map[string]string{"end": "program"}[inner.Text], "file")).
				Advise("The block opened on line %d is never closed: add %s on a line of its own.", block.Line, closer))
		case err != nil:
			return err
		case inner.Text == closer:
			block.Closing = inner.Typed
			r.depth--
			return nil
		case inner.Text == "}":
			return strayBrace(inner.Line)
		}
		block.Body = append(block.Body, inner)
	}
}

// logicalLine joins physical lines into one command and strips its comments.
func (r *Reader) logicalLine() (Statement, error) {
	var statement Statement
	var line lineScanner
	for first := true; ; first = false {
		r.isJoining = !first
		physical, err := r.physicalLine(&statement)
		r.isJoining = false
		if errors.Is(err, io.EOF) && line.comments > 0 {
			return statement, errorAt(line.commentLine, rc.New(rc.UnexpectedEnd, "unexpected end of file").
				Advise("The comment opened with /* on line %d is never closed with */.", line.commentLine))
		}
		if errors.Is(err, io.EOF) && !first {
			break
		}
		if err == nil {
			err = r.countLine()
		}
		if err != nil {
			return statement, err
		}
		if first {
			statement.Line = r.number
			if isDirective, err := r.delimit(physical); isDirective {
				return statement, err
			}
		}
		rest, complete := line.scan(physical, r)
		if r.unread(rest); line.text.Len() > MaxMacro {
			return statement, errorAt(statement.Line, rc.New(rc.MacroLimit, "command too long").Advise("A command holds at most %d bytes.", MaxMacro))
		}
		if complete {
			break
		}
	}
	if text := strings.TrimSpace(line.text.String()); !strings.HasPrefix(text, "*") {
		statement.Text = text
	}
	return statement, nil
}

func (r *Reader) unread(rest string) {
	if strings.TrimSpace(rest) != "" {
		r.leftovers = append(r.leftovers, rest)
	}
}

func (r *Reader) physicalLine(statement *Statement) (string, error) {
	if last := len(r.leftovers) - 1; last >= 0 {
		line := r.leftovers[last]
		r.leftovers = r.leftovers[:last]
		return line, nil
	}
	line, err := r.next()
	if err != nil {
		return "", err
	}
	if r.number++; !r.isJoining {
		r.inner++
	}
	r.bytes, r.strayOpen = r.bytes+len(line), false
	statement.Typed = append(statement.Typed, line)
	return line, nil
}

// countLine refuses a block, a continuation or a comment that goes on without end.
func (r *Reader) countLine() error {
	if r.lines++; r.lines == 1 {
		r.firstLine = r.number
	}
	if r.lines <= maxStatementLines && r.bytes <= maxStatementBytes {
		return nil
	}
	return errorAt(r.firstLine, rc.New(rc.NestingLimit, "system limit exceeded").
		Advise("A command, with its comments and its block, has at most %d lines and %d bytes.", maxStatementLines, maxStatementBytes))
}

// delimit obeys a #delimit directive.
func (r *Reader) delimit(line string) (isDirective bool, err error) {
	directive, ok := strings.CutPrefix(strings.TrimSpace(line), "#")
	word, rest := CutName(directive)
	if !ok || !Abbreviates(word, "Delimit") {
		return false, nil
	}
	switch rest = strings.TrimSpace(rest); {
	case strings.HasPrefix(rest, "cr"):
		r.semicolon = false
	case rest == "" || rest[0] == ';':
		r.semicolon = true
	default:
		return true, errorAt(r.number, rc.New(rc.Syntax, "invalid #delimit").Advise("Type #delimit ; or #delimit cr."))
	}
	return true, nil
}

func errorAt(line int, err *rc.Error) *rc.Error {
	err.Line = line
	return err
}

// noBreakSpace comes with text pasted from the web. Outside a string it is a blank.
const noBreakSpace = "\u00a0"

// lineScanner gathers the text of one command from its physical lines.
type lineScanner struct {
	text        strings.Builder
	comments    int // open /* comments
	commentLine int
	settled     int // the length of the text that is known not to end the command
}

// scan adds a physical line. It reports whether the command is complete, and what follows it.
func (s *lineScanner) scan(line string, r *Reader) (rest string, complete bool) {
	for i := 0; i < len(line) && s.text.Len() <= MaxMacro; {
		ahead := line[i:]
		startsWord := i == 0 || isSpace(line[i-1]) || strings.HasSuffix(line[:i], noBreakSpace)
		switch {
		case strings.HasPrefix(ahead, "/*"):
			if s.comments++; s.comments == 1 {
				s.commentLine = r.number
			}
			i += 2
		case s.comments > 0 && strings.HasPrefix(ahead, "*/"):
			s.comments--
			i += 2
		case s.comments > 0:
			i++
		case startsWord && strings.HasPrefix(ahead, "///"):
			return "", false
		case startsWord && strings.HasPrefix(ahead, "//"):
			i = len(line)
		case strings.HasPrefix(ahead, noBreakSpace):
			s.text.WriteByte(' ')
			i += len(noBreakSpace)
		case r.semicolon && ahead[0] == ';':
			return ahead[1:], true
		case ahead[0] == '`' && r.strayOpen: // to seek the end of each would take quadratic time
			s.text.WriteByte('`')
			i++
		default:
			length := 1
			if end, closed := quoteEnd(line, i); closed {
				length = end - i
			} else if end > i && ahead[0] == '`' {
				r.strayOpen = true
			}
			s.text.WriteString(ahead[:length])
			i += length
		}
	}
	if s.comments > 0 || !r.semicolon {
		return "", s.comments == 0
	}
	added := strings.TrimSpace(s.text.String()[s.settled:])
	complete = s.settled == 0 && (added == "" || added == "}") || strings.HasSuffix(added, "{")
	s.text.WriteByte(' ')
	s.settled = s.text.Len()
	return "", complete
}
