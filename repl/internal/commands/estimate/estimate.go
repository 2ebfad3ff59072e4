// Package estimate has the estimation commands: one for each model of the engine.
package estimate

import (
	"cmp"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/mish-stats/mish/engine/model"
	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/repl/internal/report"
	"github.com/mish-stats/mish/repl/internal/session"
)

// Commands returns this topic's entries of the command table.
func Commands() []session.Command {
	commands := slices.Concat(returnCommands, storeCommands, predictCommands)
	for _, estimator := range model.Estimators() {
		commands = append(commands, session.Command{
			Name: estimator.Name, Syntax: syntaxOf(estimator),
			Page: "models", By: session.ByEachGroup,
			Run: func(c *session.Call) error {
				if !c.Given {
					return replay(c, estimator)
				}
				return fit(c, estimator)
			},
		})
	}
	return commands
}

func syntaxOf(estimator model.Estimator) string {
	return fmt.Sprintf("[varlist(numeric fv default=none)] [if] [in] [%s] [, %s %s %s]",
		estimator.Weights, displayOptions(estimator), model.VarianceOptions, estimator.Options)
}

// Model is the command of a built-in model, bound to its arguments. It is for prefixes.
type Model struct {
	*session.Call
	Estimator model.Estimator
}

// BindModel reads a command. The result is nil if the command is not a model of the engine.
func BindModel(s *session.Session, command string) (*Model, error) {
	name, err := s.CommandName(command)
	for _, estimator := range model.Estimators() {
		if word, tail := lang.CutName(strings.TrimSpace(command)); name == estimator.Command() && s.IsBuiltin(word) {
			c := &session.Call{Session: s, Name: name, Tail: tail, Line: strings.TrimSpace(command)}
			return &Model{c, estimator}, c.Bind(lang.MustParseSyntax(syntaxOf(estimator)), tail)
		}
	}
	return nil, err
}

// Show prints the estimates in e() with the display options of the command, and sets r(table). A level
// other than 0 overrides the command's.
func (m Model) Show(level float64) {
	style := Style{Level: cmp.Or(level, Level(m.Call))}
	if ratio := strings.ToLower(m.Estimator.Ratio); m.Has(ratio) {
		style.Ratio = ratio
	}
	m.R = Show(m.Session, m.E, style)
}

func displayOptions(estimator model.Estimator) string { return "Level(cilevel) " + estimator.Ratio }

// Problem returns what the command asks to be fitted.
func (m Model) Problem() (model.Problem, error) {
	c, estimator := m.Call, m.Estimator
	problem := model.Problem{Context: c.Context(), Scope: c.Scope(), Args: c.Args}
	if len(c.Terms) < estimator.Outcomes {
		return problem, rc.New(rc.TooFewVariables, "too few variables specified").Advise("%s takes %d dependent variables, then the predictors.", c.Name, estimator.Outcomes)
	}
	for _, term := range c.Terms[:estimator.Outcomes] {
		if !term.IsPlain() {
			return problem, rc.New(rc.Syntax, "depvar may not be a factor variable").Advise("The dependent variable comes first, without an operator.")
		}
		problem.Outcomes = append(problem.Outcomes, term[0].Variable)
	}
	problem.Terms = c.Terms[estimator.Outcomes:]
	var err error
	if problem.Sample, err = c.Sample(); err != nil {
		return problem, err
	}
	if c.Out() != io.Discard {
		problem.Observer = &report.IterationLog{W: c.Out(), Options: c.Args, LineSize: c.Settings.LineSize}
	}
	return problem, nil
}

func fit(c *session.Call, estimator model.Estimator) error {
	problem, err := Model{c, estimator}.Problem()
	if err != nil {
		return err
	}
	fitted, err := estimator.Fit(problem)
	if err != nil {
		return err
	}
	c.E = fitted.Results
	c.E.SetText("cmdline", c.Line)
	c.MarkSample(fitted.Design.Rows)
	return show(c, estimator)
}

func replay(c *session.Call, estimator model.Estimator) error {
	if c.E.Text("cmd") != c.Name {
		return rc.New(rc.NoEstimates, "last estimates not found").Advise("To fit a model, type: %s DEPVAR [PREDICTORS]", c.Name)
	}
	if err := c.Bind(lang.MustParseSyntax("[, "+displayOptions(estimator)+"]"), c.Tail); err != nil {
		return rc.From(err).Advise("Without variables, %s only shows the last estimates again.", c.Name)
	}
	if c.E.Text("mi") != "" {
		return rc.New(rc.NoEstimates, "last estimates not found").Advise("They are pooled; to show them again, type: mi estimate")
	}
	return show(c, estimator)
}

func show(c *session.Call, estimator model.Estimator) error {
	Model{c, estimator}.Show(0)
	if c.E.Number("converged") == 0 {
		return rc.New(rc.NoConvergence, "convergence not achieved").
			Advise("The table shows where the maximizer stopped, and must not be reported.").
			Advise("Try fewer predictors, option difficult, or a higher iterate().")
	}
	return nil
}

// Level returns the confidence level of a command that declares Level(cilevel).
func Level(c *session.Call) float64 {
	if c.Has("level") {
		return c.Real("level")
	}
	return c.Settings.Level
}
