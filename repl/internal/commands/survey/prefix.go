package survey

import (
	"cmp"
	"slices"
	"strings"

	"github.com/mish-stats/mish/engine/design"
	"github.com/mish-stats/mish/engine/model"
	"github.com/mish-stats/mish/engine/stored"
	"github.com/mish-stats/mish/engine/survey"
	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/repl/internal/commands/estimate"
	"github.com/mish-stats/mish/repl/internal/report"
	"github.com/mish-stats/mish/repl/internal/session"
	"github.com/mish-stats/mish/store"
)

var (
	// The other options, such as level(), noheader and or, go to the command.
	prefixSyntax = lang.MustParseSyntax("[anything] [, SUBpop(string asis) vce(string) dof(real) noADJust NOIsily *]")
	replaySyntax = lang.MustParseSyntax("[, *]")
	subpopSyntax = lang.MustParseSyntax("[varname(numeric)] [if] [in]")
)

// surveyed is one run of svy.
type surveyed struct {
	*session.Call
	settings survey.Settings
	command  string
}

func prefix(c *session.Call) error {
	options, command, found := lang.Cut(c.Tail, ':')
	if !found {
		return replay(c)
	}
	if err := c.Bind(prefixSyntax, options); err != nil {
		return err
	}
	settings, err := designOf(c.Data)
	if err != nil {
		return err
	}
	vce := cmp.Or(strings.TrimSpace(c.Text), c.Option("vce").Text)
	if err := cmp.Or(checkLinearized(cmp.Or(vce, settings.VCE)), checkLinearized(cmp.Or(c.Option("vce").Text, survey.Linearized)), readDF(&settings, c.Args)); err != nil {
		return err
	}
	if command = strings.TrimSpace(command); command == "" {
		return rc.New(rc.Syntax, "invalid syntax").Advise("A command must follow the colon, as in: svy: mean x")
	}
	if _, _, hasOptions := lang.Cut(command, ','); !hasOptions && c.OtherOptions != "" {
		command += ","
	}
	s := surveyed{c, settings, strings.TrimSpace(command + " " + c.OtherOptions)}
	switch m, err := estimate.BindModel(c.Session, s.command); {
	case err != nil:
		return err
	case m != nil:
		return s.fitModel(m)
	}
	name, _ := c.CommandName(s.command) // BindModel has reported any fault
	word, tail := lang.CutName(s.command)
	for _, summary := range summaryCommands {
		if string(summary.statistic()) == name && c.IsBuiltin(word) {
			return s.summarize(summary, &session.Call{Session: c.Session, Name: name, Tail: tail, Line: s.command})
		}
	}
	return unsupported(name)
}

// lackingCommand refuses replicate variances, and a command of the table that svy does not take.
func lackingCommand(s *session.Session, r session.Reading) error {
	if len(r.Governed) == 0 {
		return nil
	}
	vce, _ := lang.CutName(r.Tail)
	if err := checkLinearized(cmp.Or(vce, survey.Linearized)); err != nil {
		return err
	}
	name := s.Read(r.Governed[0]).Name
	_, isModel := model.Find(name)
	if isModel || slices.ContainsFunc(summaryCommands, func(c summaryCommand) bool { return string(c.statistic()) == name }) {
		return nil
	}
	return unsupported(name)
}

func unsupported(name string) error {
	return rc.New(rc.BadEstimates, "%s is not supported by svy with vce(linearized)", name).Advise("In mish, svy takes mean, proportion, total, ratio and the built-in models.")
}

// frame returns the rows that the design, the subpopulation and the command's qualifiers leave.
func (s surveyed) frame(command *session.Call) (*survey.Frame, error) {
	switch {
	case !command.Given:
		return nil, rc.New(rc.Required, "varlist required").Advise("Type the whole command after the colon. svy alone shows the last estimates again.")
	case command.Weight.Kind != "":
		return nil, rc.New(rc.NotAllowed, "weights not allowed with the svy prefix").Advise("The weights are those of svyset.")
	}
	for _, option := range []string{"vce", "robust", "cluster", "hc2", "hc3", "beta"} {
		if command.Has(option) {
			return nil, rc.New(rc.Syntax, "option %s of %s is not allowed with the svy prefix", option, command.Name).Advise("The variance follows from the design of svyset.")
		}
	}
	rows, err := command.Rows()
	if err != nil {
		return nil, err
	}
	if !s.Has("subpop") {
		return survey.NewFrame(s.Data, s.settings, rows, nil)
	}
	rows, isMember, err := s.subpopulation(rows)
	if err != nil {
		return nil, session.Advise(err, "The fault is in option subpop(), which takes a variable, if and a condition, or both.")
	}
	return survey.NewFrame(s.Data, s.settings, rows, func(row int) bool { return isMember[row] })
}

// subpopulation reads subpop(), and returns those of rows for which its variable says whether they are members.
func (s surveyed) subpopulation(rows []int) (known []int, isMember []bool, err error) {
	args, err := subpopSyntax.Bind(s.Option("subpop").Text, s.Data)
	if err != nil {
		return nil, nil, err
	}
	v := s.Data.Variable(strings.Join(args.Names, ""))
	if v != nil {
		rows = slices.DeleteFunc(rows, v.IsMissing)
	}
	isMember = make([]bool, s.Data.Len())
	return rows, isMember, s.Scope().Each(s.Context(), args.If, args.In, func(row int) { isMember[row] = v == nil || v.At(row) != 0 })
}

func hasAll(data *store.Dataset, row int, names ...string) bool {
	return !slices.ContainsFunc(names, func(name string) bool { return data.Variable(name).IsMissing(row) })
}

// post makes the results e().
func (s surveyed) post(e stored.Results, rows []int) {
	e.SetText("subpop", s.Option("subpop").Text)
	e.SetText("command", s.command)
	e.SetText("cmdline", s.Line)
	s.E = e
	s.MarkSample(rows)
}

func (s surveyed) fitModel(m *estimate.Model) error {
	frame, err := s.frame(m.Call)
	if err != nil {
		return err
	}
	problem, err := m.Problem()
	if err != nil {
		return err
	}
	if problem.Sample = frame.Members; !s.Has("noisily") {
		problem.Observer = nil
	}
	s.Printf("(running %s on estimation sample)", m.Name)
	fit, err := m.Estimator.Fit(problem)
	if err != nil {
		return err
	}
	if fit.Influence == nil {
		return rc.New(rc.BadEstimates, "this fit of %s is not supported by svy", m.Name).Advise("It has no scores from which to linearize.")
	}
	if problem.Observer == nil {
		for _, note := range fit.Notes {
			report.Note(s.Out(), note)
		}
	}
	e, needs, data := fit.Results, problem.Needs(), problem.Scope.Data
	isComplete := func(row int) bool { // one limit is enough for intreg
		return hasAll(data, row, needs...) && slices.ContainsFunc(problem.Outcomes, func(name string) bool { return hasAll(data, row, name) })
	}
	rows, err := frame.Linearize(s.Context(), &e, survey.Estimate{Rows: fit.Design.Rows, Size: e.Matrix("b").Cols(), Influence: fit.Influence}, isComplete)
	if err != nil {
		return err
	}
	survey.StoreModelTest(&e, !s.Has("noadjust"))
	balanced, observed := design.Designs(data, problem.Terms)
	e.SetText("asbalanced", balanced)
	e.SetText("asobserved", observed)
	s.post(e, rows)
	m.Show(0)
	if report.SurveyNotes(s.Out(), e); e.Number("converged") == 0 {
		return rc.New(rc.NoConvergence, "convergence not achieved").Advise("The table shows where the maximizer stopped, and must not be reported.")
	}
	return nil
}

func (s surveyed) summarize(command summaryCommand, c *session.Call) error {
	if err := c.Bind(lang.MustParseSyntax(command.syntax()), c.Tail); err != nil {
		return err
	}
	frame, err := s.frame(c)
	if err != nil {
		return err
	}
	summary, style, err := command.read(c)
	if err != nil {
		return err
	}
	s.Printf("(running %s on estimation sample)", c.Name)
	means, err := summary.Estimate(s.Context(), s.Data, frame.Members)
	if err != nil {
		return err
	}
	needs := summary.Variables()
	rows, err := frame.Linearize(s.Context(), &means.Results, means.Estimate, func(row int) bool { return hasAll(s.Data, row, needs...) })
	if err != nil {
		return err
	}
	s.post(means.Results, rows)
	s.R = report.Means(s.Out(), s.E, s.Data, style)
	return nil
}

func replay(c *session.Call) error {
	const advice = "To estimate, type: svy: COMMAND"
	if err := c.Bind(replaySyntax, c.Tail); err != nil {
		return rc.From(err).Advise(advice)
	}
	command := c.E.Text("cmd")
	if c.E.Text("prefix") != "svy" || c.E.Text("mi") != "" || command == "svy" || !lang.IsName(command) {
		return rc.New(rc.NoEstimates, "last estimates not found").Advise(advice)
	}
	err := c.Execute(command + " " + c.Tail)
	if err == nil && survey.StatisticOf(c.E) == "" {
		report.SurveyNotes(c.Out(), c.E)
	}
	return err
}
