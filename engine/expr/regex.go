package expr

import (
	"strings"

	"github.com/mish-stats/mish/engine/regex"
	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/lang/missing"
	"github.com/mish-stats/mish/lang/rc"
)

// Matches holds the outcome of the last regexm() or regexmatch(), and of the last ustrregexm().
// It also keeps recent patterns, so that a loop compiles each once. The zero value is ready for use.
type Matches struct {
	bytes, unicode regex.Match
	patterns       map[patternKey]*regex.Pattern
}

type patternKey struct {
	source     string
	dialect    regex.Dialect
	ignoreCase bool
}

func (m *Matches) compile(key patternKey) (*regex.Pattern, error) {
	const mostKept = 64
	if pattern := m.patterns[key]; pattern != nil {
		return pattern, nil
	}
	if m.patterns == nil || len(m.patterns) == mostKept {
		m.patterns = map[patternKey]*regex.Pattern{}
	}
	pattern, err := regex.Compile(key.source, key.dialect, key.ignoreCase)
	m.patterns[key] = pattern
	return pattern, err
}

func (m *Matches) of(dialect regex.Dialect) *regex.Match {
	if dialect == regex.Unicode {
		return &m.unicode
	}
	return &m.bytes
}

// The optional number asks to ignore case.
var regexFunctions = functionTable{
	"regexm":          matching("sp", regex.Classic),
	"regexmatch":      matching("sp|n", regex.Lines),
	"ustrregexm":      matching("sp|n", regex.Unicode),
	"regexr":          replacing("sps", regex.Classic, false),
	"regexreplace":    replacing("sps|n", regex.Lines, false),
	"regexreplaceall": replacing("sps|n", regex.Lines, true),
	"ustrregexrf":     replacing("sps|n", regex.Unicode, false),
	"ustrregexra":     replacing("sps|n", regex.Unicode, true),
	"regexs":          group(regex.Classic),
	"regexcapture":    group(regex.Lines),
	"ustrregexs":      group(regex.Unicode),
	"regexcapturenamed": {"s", func(c *compiler, args []Compiled) Compiled {
		last := c.Env.LastMatches().of(regex.Lines)
		return text(func(row int) string { name := args[0].Text(row); return last.Named(name) })
	}},
}

func dialectOf(function string) regex.Dialect {
	switch {
	case strings.HasPrefix(function, "ustr"):
		return regex.Unicode
	case function == "regexm" || function == "regexr":
		return regex.Classic
	}
	return regex.Lines
}

func matching(parameters string, dialect regex.Dialect) function {
	return function{parameters, func(c *compiler, args []Compiled) Compiled {
		c.matchCalls++
		last, pattern := c.Env.LastMatches().of(dialect), c.patternOf(args[1], optional(args, 2, constant(0)), dialect)
		return number(func(row int) float64 {
			s, p := args[0].Text(row), pattern(row)
			if p == nil {
				return missing.Dot
			}
			*last = p.Find(s)
			return truth(last.Found())
		})
	}}
}

func replacing(parameters string, dialect regex.Dialect, all bool) function {
	return function{parameters, func(c *compiler, args []Compiled) Compiled {
		pattern := c.patternOf(args[1], optional(args, 3, constant(0)), dialect)
		return text(func(row int) string {
			s, p, replacement := args[0].Text(row), pattern(row), args[2].Text(row)
			if p == nil {
				return ""
			}
			return p.Replace(s, replacement, all)
		})
	}}
}

func group(dialect regex.Dialect) function {
	return function{"n", func(c *compiler, args []Compiled) Compiled {
		last := c.Env.LastMatches().of(dialect)
		return text(func(row int) string {
			if n := args[0].Number(row); n >= 0 {
				return last.Group(howMany(n))
			}
			return ""
		})
	}}
}

// patternOf gives each row's pattern. The sources have been checked, so it is nil only if ignoring
// case makes one too large.
func (c *compiler) patternOf(source, ignoreCase Compiled, dialect regex.Dialect) func(row int) *regex.Pattern {
	matches := c.Env.LastMatches()
	return func(row int) *regex.Pattern {
		pattern, _ := matches.compile(patternKey{source.Text(row), dialect, ignoreCase.Number(row) != 0})
		return pattern
	}
}

// pattern compiles an argument that gives a regular expression. A running expression cannot fail, so
// every value that the argument will take is checked here, before any row is changed.
func (c *compiler) pattern(tree lang.Expr, dialect regex.Dialect) (Compiled, error) {
	source, err := c.compile(tree)
	if err != nil || !source.IsString() {
		return source, err
	}
	last := c.Env.LastMatches()
	defer func(before Matches) { last.bytes, last.unicode = before.bytes, before.unicode }(*last)
	switch c.variation(tree) {
	case sameInAllRows:
		s := source.Text(0)
		_, err := last.compile(patternKey{s, dialect, false})
		return constantText(s), err
	case byHistory:
		return source, rc.New(rc.Syntax, "regular expression cannot be checked in advance").
			Advise("It depends on another row, a random number, a running sum or a match. Put it in a macro or variable first.")
	}
	checked := map[string]bool{}
	for row := range max(c.Data.Len(), 1) {
		s := source.Text(row)
		if checked[s] {
			continue
		}
		if _, err := last.compile(patternKey{s, dialect, false}); err != nil {
			return source, rc.From(err).Advise("That is the pattern of observation %d.", row+1)
		}
		if len(checked) < RowsPerCheck {
			checked[s] = true
		}
	}
	return source, nil
}

// variation is what the value of an expression depends on, from least to most.
type variation int

const (
	sameInAllRows variation = iota
	byRow
	byHistory // on what was evaluated or replaced before
)

func (c *compiler) variation(trees ...lang.Expr) (most variation) {
	for _, tree := range trees {
		own := sameInAllRows
		switch node := tree.(type) {
		case lang.Name:
			if lang.HasSeriesOperator(string(node)) {
				own = byHistory
			} else if _, err := lang.FindVariable(string(node), c.Data); err == nil || node == "_n" {
				own = byRow
			}
		case lang.Indicator:
			own = max(byRow, c.variation(lang.Name(node.Variable)))
		case lang.TimeSpan:
			own = byRow
		case lang.Stored:
			if node.Name == "sample" {
				own = byRow
			}
		case lang.Unary:
			own = c.variation(node.Operand)
		case lang.Binary:
			own = c.variation(node.Left, node.Right)
		case lang.Subscript:
			if own = c.variation(node.Indexes...); own == byRow && len(node.Indexes) == 1 {
				own = byHistory
			}
		case lang.Call:
			if own = c.variation(node.Arguments...); hasMemory(node.Function) {
				own = byHistory
			}
		}
		most = max(most, own)
	}
	return most
}

func hasMemory(function string) bool {
	switch function {
	case "sum", "regexs", "ustrregexs", "regexcapture", "regexcapturenamed":
		return true
	}
	_, draws := randomFunctions[function]
	return draws
}
