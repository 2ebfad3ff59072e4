package program

import (
	"fmt"
	"strings"

	"github.com/mish-stats/mish/engine/stored"
	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/lang/format"
	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/repl/internal/session"
)

var displayCommands = []session.Command{
	{Name: "DIsplay", Syntax: session.FreeForm, Page: "language", Run: display},
}

func display(c *session.Call) error {
	d := displayer{session: c.Session, startColumn: c.Column()}
	if err := d.run(c.Tail); err != nil {
		return err
	}
	out := c.Out()
	if d.isError {
		out = c.Alerts()
	}
	if !d.continues {
		d.text.WriteByte('\n')
	}
	fmt.Fprint(out, d.text.String())
	return nil
}

// displayer turns the directives of display into text.
type displayer struct {
	session     *session.Session
	text        strings.Builder
	startColumn int
	format      *format.Format // for the next value
	copies      int            // of the next value, beyond the first
	isError     bool
	continues   bool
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
		case spacingDirective(word) != "":
			text, err = d.space(spacingDirective(word), rest)
		default:
			text, err = d.value(text)
		}
	}
	return err
}

func (d *displayer) setFormat(text string) (rest string, err error) {
	end := strings.IndexAny(text+" ", " \t\"(`")
	f, err := format.Parse(text[:end])
	d.format = &f
	return text[end:], err
}

func (d *displayer) setStyle(text string) (rest string, err error) {
	style, rest := lang.CutName(strings.TrimSpace(text))
	if lang.Abbreviates(style, "ERRor") || lang.Abbreviates(style, "Red") {
		d.isError = true
		return rest, nil
	}
	for _, known := range []string{"text", "txt", "RESult", "INPut", "smcl", "Green", "Yellow", "White", "Blue"} {
		if lang.Abbreviates(style, known) {
			return rest, nil
		}
	}
	return "", rc.New(rc.Syntax, "style %s not allowed", style).Advise("The styles are as text, as result, as error and as input.")
}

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
		d.text.WriteString(strings.Repeat(" ", max(n-1-d.column(), 0)))
	case "_dup":
		d.copies = n - 1
	default:
		d.text.WriteRune(rune(n))
	}
	return rest, nil
}

func (d *displayer) column() int {
	text := d.text.String()
	if last := strings.LastIndexByte(text, '\n'); last >= 0 {
		return format.Columns(text[last+1:])
	}
	return d.startColumn + format.Columns(text)
}

func (d *displayer) value(text string) (rest string, err error) {
	value, rest, err := d.evaluate(text)
	if err != nil {
		return "", err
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
	if d.text.Len()+len(shown)*(1+d.copies) > lang.MaxMacro {
		return "", rc.New(rc.MacroLimit, "line too long to display")
	}
	d.text.WriteString(strings.Repeat(shown, 1+d.copies))
	d.format, d.copies = nil, 0
	return rest, nil
}

// evaluate reads one value. A string before a minus sign stands alone, as in: display "x = " -1
func (d *displayer) evaluate(text string) (value stored.Value, rest string, err error) {
	if word, after := lang.CutWord(text); lang.Unquote(word) != word && strings.HasPrefix(strings.TrimSpace(after), "-") {
		return stored.TextValue(lang.Unquote(word)), after, nil
	}
	tree, rest, err := lang.CutExpr(text)
	if err != nil {
		return value, "", err
	}
	compiled, err := d.session.Scope().CompileTree(tree)
	if err != nil {
		return value, "", err
	}
	return compiled.Value(0), rest, nil
}
