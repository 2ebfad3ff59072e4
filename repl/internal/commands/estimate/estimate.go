// Package estimate has the estimation commands, one for each model of the engine, and those that post
// results and predict from them.
package estimate

import (
	"cmp"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/mish-stats/mish/engine/design"
	"github.com/mish-stats/mish/engine/model"
	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/repl/internal/report"
	"github.com/mish-stats/mish/repl/internal/session"
	"github.com/mish-stats/mish/store/series"
)

// Commands returns this topic's entries of the command table.
func Commands() []session.Command {
	commands := slices.Concat(returnCommands, predictCommands)
	for _, estimator := range model.Estimators() {
		commands = append(commands, session.Command{
			Name: estimator.Name, Syntax: syntaxOf(estimator), Page: "models", By: session.ByEachGroup,
			Run: func(c *session.Call) error {
				run := func(c *session.Call) error { return Model{c, estimator}.run() }
				if !strings.Contains(c.Option("vce").Text, ",") { // a suboption may save a file
					run = session.Abandonable(run)
				}
				return run(c)
			},
		})
	}
	return commands
}

func syntaxOf(estimator model.Estimator) string {
	return fmt.Sprintf("[varlist(numeric fv ts default=none)] [if] [in] [%s] [, %s %s %s %s]",
		estimator.Weights, estimator.Options, displayOptions(estimator), model.VarianceOptions, model.ConstraintOptions) // l() is link() before level()
}

func displayOptions(estimator model.Estimator) string {
	switch {
	case estimator.ShowsRatios:
		return DisplayOptions + " or coef"
	case estimator.Name == model.Regress.Name:
		return DisplayOptions + " Beta EForm(string)"
	}
	return DisplayOptions + " " + estimator.Ratio
}

// Model is the command of a built-in model, bound to its arguments.
type Model struct {
	*session.Call
	Estimator model.Estimator
}

// BindModel reads a command, for a prefix. The result is nil if the command is not a model of the engine.
func BindModel(s *session.Session, command string) (*Model, error) {
	name, err := s.CommandName(command)
	for _, estimator := range model.Estimators() {
		if word, tail := lang.CutName(strings.TrimSpace(command)); name == estimator.Command() && s.IsBuiltin(word) {
			m := &Model{&session.Call{Session: s, Name: name, Tail: tail, Line: strings.TrimSpace(command)}, estimator}
			if err := m.Bind(lang.MustParseSyntax(syntaxOf(estimator)), tail); err != nil {
				return m, err
			}
			_, err := m.style()
			return m, err
		}
	}
	return nil, err
}

func (m Model) style() (Style, error) {
	style, err := ReadStyle(m.Call)
	switch ratio := strings.ToLower(m.Estimator.Ratio); {
	case m.Has(ratio) || m.Estimator.ShowsRatios && !m.Has("coef"):
		style.Ratio = ratio
	case m.Has("eform"):
		style.Ratio = m.Option("eform").Text
	}
	if style.Standardized = m.Has("beta"); style.Standardized && (m.Has("noconstant") || m.Has("constraints")) {
		return style, rc.New(rc.Syntax, "option beta needs a constant and no constraints")
	}
	return style, err
}

// Show prints the estimates in e() with the display options of the command, and sets r(table). A level
// other than 0 overrides the command's.
func (m Model) Show(level float64) {
	style, _ := m.style() // checked when the command was read
	style.Level = cmp.Or(level, style.Level)
	m.R = Show(m.Session, m.E, style)
}

// Problem returns what the command asks to be fitted.
func (m Model) Problem() (problem model.Problem, err error) {
	problem = model.Problem{Context: m.Context(), Scope: m.Scope(), Args: m.Args}
	outcomes := m.Estimator.Outcomes
	if len(m.Terms) < outcomes {
		return problem, rc.New(rc.TooFewVariables, "too few variables specified").Advise("%s takes %d dependent variables, then the predictors.", m.Name, outcomes)
	}
	for _, term := range m.Terms[:outcomes] {
		if !term.IsPlain() {
			return problem, rc.New(rc.Syntax, "depvar may not be a factor variable").Advise("The dependent variable comes first, without an operator.")
		}
		problem.Outcomes = append(problem.Outcomes, term[0].Variable)
	}
	problem.Terms = m.Terms[outcomes:]
	if problem.Scope.Data, err = series.Attach(m.Data, append(problem.Needs(), problem.Outcomes...)); err != nil {
		return problem, err
	}
	if problem.Constraints, err = readConstraints(m.Call); err != nil {
		return problem, err
	}
	if m.Out() != io.Discard {
		hidden := m.Has("nolog") || m.Estimator.ShowsRatios && m.Option("nolog").Text == ""
		problem.Observer = &report.IterationLog{W: m.Out(), Options: m.Args, LineSize: m.Settings.LineSize, Hidden: hidden}
	}
	problem.Sample, err = m.Sample()
	return problem, err
}

func (m Model) run() error {
	if _, err := m.style(); err != nil {
		return err
	}
	if !m.Given {
		return m.replay()
	}
	if isResampled, err := Resample(m.Call); isResampled {
		return err
	}
	problem, err := m.Problem()
	if err != nil {
		return err
	}
	fitted, err := m.Estimator.Fit(problem)
	if err != nil {
		return err
	}
	m.E = fitted.Results
	m.E.SetText("cmdline", m.Line)
	balanced, observed := design.Designs(problem.Scope.Data, problem.Terms)
	m.E.SetText("asbalanced", balanced)
	m.E.SetText("asobserved", observed)
	m.MarkSample(fitted.Design.Rows)
	return m.showConverged()
}

// Resample runs a command under the prefix that its option vce() names, if that is bootstrap or jackknife.
func Resample(c *session.Call) (isResampled bool, err error) {
	word, options := lang.CutName(c.Option("vce").Text)
	prefix := "bootstrap"
	if lang.Abbreviates(word, "JACKknife") || word == "jknife" {
		prefix = "jackknife"
	} else if !lang.Abbreviates(word, "BOOTstrap") {
		return false, nil
	}
	if c.Has("robust") {
		return true, rc.New(rc.Syntax, "option vce() may not be combined with robust").Advise("Leave one out.")
	}
	command, rest, _ := lang.Cut(c.Line, ',')
	typed, after, _ := lang.Cut(rest, ',')
	others, err := lang.OptionsOf(typed, func(name string) bool { return name != "vce" })
	if err != nil {
		return true, err
	}
	if err = c.Execute(fmt.Sprintf("%s _b %s: %s %s, %s", prefix, options, command, after, others)); err == nil {
		c.E = slices.Clone(c.E)
		c.E.SetText("cmdline", c.Line)
	}
	return true, err
}

// replay takes logit and logistic for one model.
func (m Model) replay() error {
	same := strings.NewReplacer("logistic", "logit").Replace
	if same(m.E.Text("cmd")) != same(m.Name) || m.E.Matrix("b") == nil {
		return rc.New(rc.NoEstimates, "last estimates not found").Advise("To fit a model, type: %s DEPVAR [PREDICTORS]", m.Name)
	}
	if err := m.Bind(lang.MustParseSyntax("[, "+displayOptions(m.Estimator)+"]"), m.Tail); err != nil {
		return rc.From(err).Advise("Without variables, %s only shows the last estimates again.", m.Name)
	}
	if m.E.Text("mi") != "" {
		return rc.New(rc.NoEstimates, "last estimates not found").Advise("They are pooled; to show them again, type: mi estimate")
	}
	return m.showConverged()
}

func (m Model) showConverged() error {
	if m.Show(0); m.E.Number("converged") == 0 {
		return rc.New(rc.NoConvergence, "convergence not achieved").
			Advise("The table shows where the maximizer stopped, and must not be reported.").
			Advise("Try fewer predictors, option difficult, or a higher iterate().")
	}
	return nil
}
