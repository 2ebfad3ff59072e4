// Package regex matches the three dialects of regular expression that Stata has. Go's regexp/syntax
// parses and compiles them; the matcher is here because Go's own cannot match byte by byte, knows
// word boundaries in ASCII only, and skips an empty match that follows another match.
package regex

import (
	"errors"
	"regexp/syntax"

	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/lang/rc"
)

// Dialect is a variant of Perl's syntax.
type Dialect int

// The dialects.
const (
	Classic Dialect = iota // bytes; . matches a newline
	Lines                  // as Classic, and ^ and $ match at each line
	Unicode                // characters; \d, \s, \w and \b know every script
)

const maxPattern = 100_000 // bytes

// Pattern is a compiled regular expression. It is not safe for concurrent use.
type Pattern struct {
	program *syntax.Prog
	names   []string // of the groups
	dialect Dialect
	machine
}

// Compile returns an *rc.Error for a pattern that is ill-formed or needs a feature that is lacking.
func Compile(source string, dialect Dialect, ignoreCase bool) (*Pattern, error) {
	if len(source) > maxPattern {
		return nil, rc.New(rc.TooLong, "regular expression too long").Advise("It may have %d bytes.", maxPattern)
	}
	translated, lacking := translate(source, dialect)
	if lacking != "" {
		return nil, rc.New(rc.Syntax, "regular expression: %s is not available in mish", lacking).
			Advise("It is used in %s. Match in two steps, or capture the context in a group.", lang.Excerpt(source))
	}
	flags := syntax.Perl
	if dialect != Unicode {
		flags |= syntax.DotNL
	}
	if dialect == Lines {
		flags &^= syntax.OneLine
	}
	if ignoreCase {
		flags |= syntax.FoldCase
	}
	tree, err := syntax.Parse(translated, flags)
	if err != nil {
		return nil, invalid(source, err)
	}
	program, err := syntax.Compile(tree.Simplify())
	if err != nil {
		return nil, invalid(source, err)
	}
	return &Pattern{program: program, names: tree.CapNames(), dialect: dialect}, nil
}

func invalid(source string, err error) error {
	failure := rc.New(rc.Syntax, "invalid regular expression %s", lang.Excerpt(source))
	if fault := (*syntax.Error)(nil); errors.As(err, &fault) {
		failure.Advise("%s: %s", fault.Code, lang.Excerpt(fault.Expr))
	}
	return failure
}
