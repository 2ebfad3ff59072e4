package lang

import (
	"cmp"
	"strings"

	"github.com/mish-stats/mish/lang/rc"
)

const (
	// MaxMacro is the greatest length in bytes of a macro, a string, or a command after expansion.
	MaxMacro = 16 << 20
	// maxMacroDepth bounds macros whose contents name other macros.
	maxMacroDepth = 64
	// maxOpenings bounds the references and compound quotes that are open at once.
	maxOpenings = 1000
	// maxExpansionWork bounds a line whose macros multiply without growing. It counts the bytes that are read
	// again, and referenceWork for each reference in the contents of a macro.
	maxExpansionWork = 8 * MaxMacro
	referenceWork    = 512
)

// Macros gives the values of macros.
type Macros interface {
	// Local returns the value of what stands between ` and ': a name, =exp, :function, ++name or r(name).
	Local(reference string) (string, error)
	Global(name string) string
}

// Expand replaces the macros of text by their contents, innermost first. Contents are expanded in
// their turn, except those of `macval(name)' and what may come straight from the data. A backslash
// protects a following ` or $.
func Expand(text string, macros Macros) (string, error) {
	if !hasMacro(text) {
		return text, nil
	}
	e := expander{macros: macros, out: make([]byte, 0, 2*len(text))}
	if err := e.expand(text, 0); err != nil {
		return "", err
	}
	return string(e.out), nil
}

func hasMacro(text string) bool {
	return strings.IndexByte(text, '`') >= 0 || strings.IndexByte(text, '$') >= 0
}

type expander struct {
	macros Macros
	out    []byte
	work   int
}

// opening is a `, `" or ${ in the output that waits for its closer.
type opening struct {
	at     int
	closer byte
}

func (e *expander) expand(text string, depth int) error {
	open := make([]opening, 0, 8)
	for i := 0; i < len(text); i++ {
		c, ahead := text[i], text[i+1:]
		if c != '`' && c != '\'' && c != '$' && c != '\\' && c != '"' && c != '}' {
			e.out = append(e.out, c)
			continue
		}
		if len(open) == 0 && c != '\\' && c != '`' && c != '$' {
			e.out = append(e.out, c)
			continue
		}
		var innermost opening
		if len(open) > 0 {
			innermost = open[len(open)-1]
		}
		var err error
		switch {
		case c == '\\' && protects(ahead):
			i++
			e.out = append(e.out, text[i])
		case c == '`' && strings.HasPrefix(ahead, `"`):
			open = append(open, opening{len(e.out), '"'})
			e.out = append(e.out, c, '"')
			i++
		case c == '`':
			open = append(open, opening{len(e.out), '\''})
			e.out = append(e.out, c)
		case c == '$' && strings.HasPrefix(ahead, "{"):
			open = append(open, opening{len(e.out), '}'})
			e.out = append(e.out, c, '{')
			i++
		case c == '$' && startsName(ahead):
			var length int
			length, err = e.global(ahead, depth)
			i += length
		case len(open) == 0 || c != innermost.closer || c == '"' && !strings.HasPrefix(ahead, "'"):
			e.out = append(e.out, c)
		case c == '"':
			open = open[:len(open)-1]
			e.out = append(e.out, c, '\'')
			i++
		default:
			open = open[:len(open)-1]
			err = e.close(innermost, depth)
		}
		if err != nil {
			return err
		}
		if len(open) > maxOpenings {
			return rc.New(rc.MacroLimit, "macro substitution nested too deeply").
				Advise("Macro references and compound quotes nest at most %d deep.", maxOpenings)
		}
	}
	return e.write("")
}

// spend counts work toward its limit.
func (e *expander) spend(work int) error {
	if e.work += work; e.work > maxExpansionWork {
		return rc.New(rc.MacroLimit, "too many macro substitutions").
			Advise("The macros of one command may hold about %d references to others, and %d bytes in all.", maxExpansionWork/referenceWork, maxExpansionWork)
	}
	return nil
}

// global substitutes the global whose name starts text, and returns the length of what it replaced. Locals
// are expanded first, so $x`i' means $x1; ${x}`i' keeps the two apart.
func (e *expander) global(text string, depth int) (length int, err error) {
	name, rest := CutName(text)
	for strings.HasPrefix(rest, "`") && !strings.HasPrefix(rest, "`\"") {
		end, open := 0, 0
		for ; end < len(rest) && (end == 0 || open > 0); end++ {
			switch rest[end] {
			case '`':
				open++
			case '\'':
				open--
			}
		}
		if err := e.spend(end + len(name)); err != nil {
			return 0, err
		}
		if open > 0 || depth >= maxMacroDepth {
			break
		}
		start := len(e.out)
		if err := e.expand(rest[:end], depth+1); err != nil {
			return 0, err
		}
		more, after := CutName(rest[end:])
		name, rest, e.out = name+string(e.out[start:])+more, after, e.out[:start]
	}
	name, surplus := CutName(name)
	if err := e.substitute(e.macros.Global(name), depth); err != nil {
		return 0, err
	}
	return len(text) - len(rest), e.write(surplus)
}

// protects reports whether a backslash before text is an escape: \`, \$, or the first of \\`.
func protects(text string) bool {
	text = strings.TrimPrefix(text, `\`)
	return strings.HasPrefix(text, "`") || strings.HasPrefix(text, "$")
}

func startsName(text string) bool {
	name, _ := CutName(text)
	return name != "" && !isDigit(name[0])
}

// close replaces the reference that began at an opening by its value.
func (e *expander) close(start opening, depth int) error {
	reference := string(e.out[start.at+1:])
	e.out = e.out[:start.at]
	if depth > 0 {
		if err := e.spend(len(reference) + referenceWork); err != nil {
			return err
		}
	}
	if start.closer == '}' {
		return e.substitute(e.macros.Global(reference[1:]), depth)
	}
	name, verbatim := strings.CutPrefix(reference, "macval(")
	if verbatim {
		reference = strings.TrimSuffix(name, ")")
	}
	value, err := e.macros.Local(reference)
	switch {
	case err != nil:
		return err
	case verbatim || givesData(reference):
		return e.write(value)
	}
	return e.substitute(value, depth)
}

// givesData reports whether a reference is an expression, or a macro function that gives a label or a displayed value.
func givesData(reference string) bool {
	reference = strings.TrimSpace(reference)
	function, isFunction := strings.CutPrefix(reference, ":")
	if !isFunction {
		return strings.HasPrefix(reference, "=")
	}
	word, _ := CutName(strings.TrimSpace(function))
	return word == "data" || Abbreviates(word, "LABel") || Abbreviates(word, "VARiable") || Abbreviates(word, "DIsplay")
}

func (e *expander) substitute(value string, depth int) error {
	if !hasMacro(value) {
		return e.write(value)
	}
	if depth >= maxMacroDepth {
		return rc.New(rc.MacroLimit, "macro substitution nested too deeply").
			Advise("Macros may name one another %d deep. Do these contents name their own macro? %s", maxMacroDepth, Excerpt(value))
	}
	if err := cmp.Or(e.write(""), e.spend(len(value)+referenceWork)); err != nil {
		return err
	}
	return e.expand(value, depth+1)
}

func (e *expander) write(value string) error {
	if len(e.out)+len(value) > MaxMacro {
		return rc.New(rc.MacroLimit, "macro substitution results in line that is too long").
			Advise("A command holds at most %d bytes.", MaxMacro)
	}
	e.out = append(e.out, value...)
	return nil
}
