package regex

import (
	"regexp"
	"strconv"
	"strings"

	"github.com/mish-stats/mish/lang"
)

// Replace replaces the first match in s, or all. In the Classic dialect the replacement is literal;
// in the others it is a template. The result is "" if it would be longer than lang.MaxMacro.
func (p *Pattern) Replace(s, replacement string, all bool) string {
	var out strings.Builder
	copied := 0
	for position := 0; position <= len(s) && out.Len() <= lang.MaxMacro; {
		match := p.findFrom(s, position)
		if !match.Found() {
			break
		}
		out.WriteString(s[copied:match.bounds[0]])
		p.expand(&out, replacement, match)
		copied, position = match.bounds[1], match.bounds[1]
		if !all {
			break
		}
		if match.Group(0) == "" {
			_, size := p.next(s[position:])
			position += max(size, 1)
		}
	}
	if out.Len()+len(s)-copied > lang.MaxMacro {
		return ""
	}
	return out.String() + s[copied:]
}

var (
	linesReference   = regexp.MustCompile(`(?s)^(\$(\d+|\+?\{\w+\}|[&$])|\\.)`)
	unicodeReference = regexp.MustCompile(`(?s)^(\$(\d+|\{\w+\})|\\(u[[:xdigit:]]{4}|U[[:xdigit:]]{8}|.))`)
)

func (p *Pattern) expand(out *strings.Builder, template string, match Match) {
	references := linesReference
	if p.dialect == Unicode {
		references = unicodeReference
	}
	for out.Len() <= lang.MaxMacro {
		i := strings.IndexAny(template, `$\`)
		if i < 0 || p.dialect == Classic {
			out.WriteString(template)
			return
		}
		out.WriteString(template[:i])
		reference := references.FindString(template[i:])
		switch {
		case reference == "":
			reference = template[i : i+1]
			out.WriteString(reference)
		case reference[0] == '\\':
			out.WriteString(p.escaped(reference, match))
		default:
			// In the Unicode dialect, $10 is group 1 and a zero unless there are ten groups.
			for p.dialect == Unicode && len(reference) > 2 && groupNumber(reference[1:]) >= len(p.names) {
				reference = reference[:len(reference)-1]
			}
			out.WriteString(match.referred(strings.Trim(reference[1:], "+{}")))
		}
		template = template[i+len(reference):]
	}
}

// groupNumber is -1 for what is not a number.
func groupNumber(digits string) int {
	if n, err := strconv.Atoi(digits); err == nil {
		return n
	}
	return -1
}

func (m Match) referred(name string) string {
	switch n := groupNumber(name); {
	case n >= 0:
		return m.Group(n)
	case name == "&":
		return m.Group(0)
	case name == "$":
		return name
	}
	return m.Named(name)
}

func (p *Pattern) escaped(escape string, match Match) string {
	if n := groupNumber(escape[1:]); p.dialect == Lines && n >= 0 {
		return match.Group(n)
	}
	if r, _, _, err := strconv.UnquoteChar(escape, 0); err == nil && (p.dialect == Lines || len(escape) > 2) {
		return string(r)
	}
	return escape[1:]
}
