package macros

import (
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/mish-stats/mish/engine/expr"
	"github.com/mish-stats/mish/engine/stored"
	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/lang/format"
	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/repl/internal/report"
	"github.com/mish-stats/mish/repl/internal/session"
)

var displayCommands = []session.Command{
	{Name: "DIsplay", Syntax: session.FreeForm, Page: "macros", Run: display},
}

func display(c *session.Call) error {
	d := displayer{session: c.Session, writesSMCL: true}
	if err := d.run(c.Tail); err != nil {
		return err
	}
	return show(c.Session, d.text.String(), d.continues)
}

// ShowSMCL shows a line of SMCL as display would.
func ShowSMCL(s *session.Session, line string) error { return show(s, line, false) }

func show(s *session.Session, smcl string, continues bool) error {
	page := newPage(s.Settings.LineSize, s.Column(), s.Paragraph())
	if err := page.render(smcl, continues); err != nil {
		return err
	}
	out := s.Out()
	if page.isError {
		out = s.Alerts()
	}
	if out != io.Discard {
		s.WriteParagraph(page.text.String(), page.paragraph)
	}
	return nil
}

// displayFunction is the macro function display, which leaves SMCL as it is typed.
func displayFunction(s *session.Session, text string) (string, error) {
	d := displayer{session: s}
	err := d.run(text)
	return d.text.String(), err
}

// displayer turns the directives of display into text.
type displayer struct {
	session    *session.Session
	writesSMCL bool // styles and columns become tags, for a page to render
	text       strings.Builder
	format     *format.Format // for the next value
	copies     int            // of the next value, beyond the first
	asIs       bool           // braces do not start tags
	continues  bool
}

// maxRepeat bounds the argument of _dup(), _skip() and the like.
const maxRepeat = 1 << 16

func (d *displayer) run(text string) (err error) {
	for text = strings.TrimSpace(text); text != "" && err == nil; text = strings.TrimSpace(text) {
		word, rest := lang.CutName(text)
		switch {
		case strings.HasPrefix(text, ",,"):
			text = text[2:]
		case text[0] == ',':
			d.text.WriteByte(' ')
			text = text[1:]
		case text[0] == '%':
			text, err = d.setFormat(text)
		case word == "as" || word == "in":
			text, err = d.setStyle(rest)
		case lang.Abbreviates(word, "_Continue"):
			d.continues, text = true, rest
		case word == "_asis":
			d.asIs, text = true, rest
		case lang.Abbreviates(word, "_Request"):
			err = rc.New(rc.Syntax, "_request() is not available in mish").Advise("Pass the value as an argument of the do-file.")
		case spacingDirective(word) != "":
			text, err = d.space(spacingDirective(word), rest)
		default:
			text, err = d.value(strings.TrimPrefix(text, "="))
		}
		if d.text.Len() > lang.MaxMacro {
			return lineTooLong()
		}
	}
	return err
}

func lineTooLong() error {
	return rc.New(rc.MacroLimit, "line too long to display").Advise("One display shows at most %s bytes.", format.Count(lang.MaxMacro))
}

// literal protects text from being read as SMCL.
func (d *displayer) literal(text string) string {
	if !d.writesSMCL {
		return text
	}
	return EscapeSMCL(text)
}

// EscapeSMCL returns the SMCL that shows text as it is.
func EscapeSMCL(text string) string { return braceEscaper.Replace(text) }

var braceEscaper = strings.NewReplacer("{", "{c -(}", "}", "{c )-}")

func (d *displayer) setFormat(text string) (rest string, err error) {
	end := strings.IndexAny(text+" ", " \t\"(`")
	f, err := format.Parse(text[:end])
	d.format = &f
	return text[end:], err
}

func (d *displayer) setStyle(text string) (rest string, err error) {
	style, rest := lang.CutName(strings.TrimSpace(text))
	if lang.Abbreviates(style, "ERRor") || lang.Abbreviates(style, "Red") {
		if d.writesSMCL {
			d.text.WriteString("{err}")
		}
		return rest, nil
	}
	d.asIs = d.asIs && style != "smcl"
	for _, known := range []string{"text", "txt", "RESult", "INPut", "smcl", "Green", "Yellow", "White", "Blue"} {
		if lang.Abbreviates(style, known) {
			return rest, nil
		}
	}
	return "", rc.New(rc.Syntax, "style %s not allowed", style).Advise("The styles are as text, as result, as error and as input.")
}

// IsDirective reports whether a word is one of the directives of display that take an argument, such as _col.
func IsDirective(word string) bool { return spacingDirective(word) != "" }

func spacingDirective(word string) string {
	for _, directive := range []string{"_Newline", "_Skip", "_COLumn", "_Dup", "_char"} {
		if lang.Abbreviates(word, directive) {
			return strings.ToLower(directive)
		}
	}
	return ""
}

func (d *displayer) space(directive, text string) (rest string, err error) {
	count := 1.0
	argument, rest, given := lang.CutGroup(text)
	if given {
		if count, err = d.session.Scope().EvaluateNumber(argument); err != nil {
			return "", err
		}
	}
	if count < 0 || count > maxRepeat {
		return "", rc.New(rc.Syntax, "invalid %s()", directive).Advise("Its argument lies between 0 and %s.", format.Count(maxRepeat))
	}
	switch n := int(count); directive {
	case "_newline":
		d.text.WriteString(strings.Repeat("\n", n))
	case "_skip":
		d.text.WriteString(strings.Repeat(" ", n))
	case "_column":
		d.moveTo(n)
	case "_dup":
		d.copies = n - 1
	default:
		d.text.WriteString(d.literal(string(rune(n))))
	}
	return rest, nil
}

func (d *displayer) moveTo(column int) {
	if d.writesSMCL {
		fmt.Fprintf(&d.text, "{col %d}", column)
		return
	}
	text := d.text.String()
	line := text[strings.LastIndexByte(text, '\n')+1:]
	d.text.WriteString(strings.Repeat(" ", max(column-1-format.Columns(line), 0)))
}

func (d *displayer) value(text string) (rest string, err error) {
	compiled, rest, err := d.compile(text)
	if err != nil {
		return "", err
	}
	// Text from the data is shown, and never steers the page or the terminal.
	value, isData := compiled.Value(0), d.writesSMCL && d.readsText(compiled)
	if isData {
		value.Text = report.Printable(value.Text)
	}
	shown := value.Text
	switch {
	case d.format != nil && value.Kind == stored.Text:
		shown = d.format.Text(value.Text)
	case d.format != nil:
		shown = d.format.Number(value.Number)
	case value.Kind == stored.Number:
		shown = strings.TrimSpace(format.General(value.Number, 10))
	}
	if d.asIs || isData {
		shown = d.literal(shown)
	}
	if d.text.Len()+len(shown)*(1+d.copies) > lang.MaxMacro {
		return "", lineTooLong()
	}
	d.text.WriteString(strings.Repeat(shown, 1+d.copies))
	d.format, d.copies = nil, 0
	return rest, nil
}

func (d *displayer) readsText(compiled expr.Compiled) bool {
	return slices.ContainsFunc(compiled.Variables, d.session.Data.IsString)
}

// compile reads one value. A string before a minus sign stands alone, as in: display "x = " -1
func (d *displayer) compile(text string) (compiled expr.Compiled, rest string, err error) {
	var tree lang.Expr
	if word, after := lang.CutWord(text); lang.Unquote(word) != word && strings.HasPrefix(strings.TrimSpace(after), "-") {
		tree, rest = lang.String(lang.Unquote(word)), after
	} else if tree, rest, err = lang.CutExpr(text); err != nil {
		return compiled, "", err
	}
	compiled, err = d.session.Scope().CompileTree(tree)
	return compiled, rest, err
}
