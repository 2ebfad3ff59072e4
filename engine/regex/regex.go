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
	names := tree.CapNames()
	if dialect == Unicode {
		markDollars(tree, len(names))
	}
	program, err := syntax.Compile(tree.Simplify())
	if err != nil {
		return nil, invalid(source, err)
	}
	for i := range program.Inst {
		if mark := &program.Inst[i]; mark.Op == syntax.InstCapture && int(mark.Arg) >= 2*len(names) {
			mark.Op, mark.Arg = syntax.InstEmptyWidth, uint32(endOfLastLine)
		}
	}
	return &Pattern{program: program, names: names, dialect: dialect}, nil
}

// endOfLastLine is $ in the Unicode dialect: the end, or just before a final newline.
const endOfLastLine = syntax.EmptyNoWordBoundary << 1

// markDollars turns each $ into an empty group with a spare number, by which it is known in the
// compiled program. Go would compile it as \z.
func markDollars(tree *syntax.Regexp, spare int) {
	for _, branch := range tree.Sub {
		markDollars(branch, spare)
	}
	if tree.Op == syntax.OpEndText && tree.Flags&syntax.WasDollar != 0 {
		*tree = syntax.Regexp{Op: syntax.OpCapture, Cap: spare, Sub: []*syntax.Regexp{{Op: syntax.OpEmptyMatch}}}
	}
}

func invalid(source string, err error) error {
	failure := rc.New(rc.Syntax, "invalid regular expression %s", lang.Excerpt(source))
	if fault := (*syntax.Error)(nil); errors.As(err, &fault) {
		failure.Advise("%s: %s", fault.Code, lang.Excerpt(fault.Expr))
	}
	return failure
}
