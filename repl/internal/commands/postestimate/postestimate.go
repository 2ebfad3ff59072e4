// Package postestimate has the commands that follow a fit. They work from e() alone, so that they serve
// any estimation command.
package postestimate

import (
	"cmp"
	"slices"
	"strings"

	"github.com/mish-stats/mish/engine/linear"
	"github.com/mish-stats/mish/engine/matrix"
	"github.com/mish-stats/mish/engine/stored"
	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/lang/format"
	"github.com/mish-stats/mish/lang/missing"
	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/repl/internal/commands/estimate"
	"github.com/mish-stats/mish/repl/internal/report"
	"github.com/mish-stats/mish/repl/internal/session"
)

const page = "postestimation"

// Commands returns this topic's entries of the command table.
func Commands() []session.Command {
	return slices.Concat(constraintCommands, testCommands, combinationCommands, likelihoodCommands,
		varianceCommands, fitCommands, tableCommands, etableCommands, storeCommands, estimatesCommands, fileCommands)
}

// fit is estimates that have a well-formed e(b) and e(V).
type fit struct {
	stored.Results
	b, v *matrix.Matrix
}

func noEstimates() *rc.Error { return rc.New(rc.NoEstimates, "last estimates not found") }

func notValid() *rc.Error {
	return rc.New(rc.WrongEstimates, "requested action not valid after most recent estimation command")
}

func fitOf(e stored.Results) (fit, error) {
	f := fit{e, e.Matrix("b"), e.Matrix("V")}
	switch {
	case f.b == nil && e.Text("mi") != "":
		return f, notValid().Advise("Pooled estimates reach e(b) and e(V) only after mi estimate, post. To test them, type mi test.")
	case f.b == nil:
		return f, estimate.NoneFound()
	case f.v == nil:
		return f, notValid().Advise("These estimates have no e(V).")
	case !conform(f.b, f.v) || f.b.HasMissing() || f.v.HasMissing():
		return f, notValid().Advise("e(b) must be 1 x k and e(V) k x k, without missing values.")
	}
	return f, nil
}

func conform(b, v *matrix.Matrix) bool {
	return b.Rows() == 1 && (v == nil || v.Rows() == b.Cols() && v.Cols() == b.Cols())
}

func (f fit) coefficients(c *session.Call) *linear.Coefficients {
	return linear.Over(c.Scope(), f.b.ColNames)
}

// rankOf returns the number of free parameters: e(rank), or else the rank of e(V), or else missing.
func rankOf(e stored.Results) float64 {
	if f, err := fitOf(e); err == nil && missing.Is(e.Number("rank")) {
		_, independent := matrix.Root(f.v.Symmetric(), matrix.RankTolerance)
		return float64(len(independent))
	}
	return e.Number("rank")
}

func (f fit) notePooled(c *session.Call) {
	if f.Text("mi") != "" {
		report.Paragraph(c.Out(), "Note: ", "The estimates are pooled, but these degrees of freedom ignore the number of imputations. mi test, and transformations in mi estimate, allow for it.")
	}
}

// bindOptions binds what follows the comma, and returns what precedes it. A hypothesis has brackets and
// equals signs that the standard grammar would take for a weight or an expression.
func bindOptions(c *session.Call, options string) (string, error) {
	text, typed, _ := lang.Cut(c.Tail, ',')
	return strings.TrimSpace(text), c.Bind(lang.MustParseSyntax("[, "+options+"]"), ","+typed)
}

// declaring is the entry in the command table for bindOptions.
func declaring(options string) session.OptionSource { return session.Declares("[, " + options + "]") }

// positive returns an option that must be above zero, or else a default.
func positive(c *session.Call, option string, otherwise float64) (float64, error) {
	switch {
	case !c.Has(option):
		return otherwise, nil
	case c.Real(option) <= 0:
		return 0, rc.New(rc.Syntax, "option %s() must be positive", option)
	}
	return c.Real(option), nil
}

// numberFormat returns the numeric display format that an option gives, or else a default.
func numberFormat(c *session.Call, option, otherwise string) (format.Format, error) {
	f, err := format.Parse(cmp.Or(c.Option(option).Text, otherwise))
	if err == nil && f.IsString() {
		err = rc.New(rc.InvalidFormat, "invalid %%format").Advise("Option %s() needs a numeric format, such as %%9.3f.", option)
	}
	return f, err
}

func fixed(x float64, decimals int) string { return strings.TrimSpace(format.Fixed(x, 12, decimals)) }
