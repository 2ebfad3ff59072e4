package usermethod

import (
	"context"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/mish-stats/mish/engine/impute"
	"github.com/mish-stats/mish/engine/stored"
	"github.com/mish-stats/mish/lang/format"
	"github.com/mish-stats/mish/lang/missing"
	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/repl/internal/session"
	"github.com/mish-stats/mish/store"
)

// method is one run of a method's programs. Several may take turns in a chain, so each keeps to itself what its
// hooks leave in the session.
type method struct {
	session  *session.Session
	name     string
	programs map[hook]*session.Program

	request   *impute.Request
	workspace workspace
	model     *model // nil until the parser calls the setup
	r, e      stored.Results
	globals   map[string]string // those that start with MI_IMPUTE_user, between hooks
	hasRun    bool
}

func (m *method) Parse(r *impute.Request) (*impute.Plan, error) {
	for _, option := range []string{"by", "noupdate"} {
		if r.Options.Has(option) {
			return nil, rc.New(rc.Syntax, "option %s not allowed", strings.Replace(option, "by", "by()", 1)).
				Advise("A user-written method takes neither by() nor noupdate. For groups, run it once for each, with if and replace.")
		}
	}
	if r.Options.Has("rescue") && !r.IsEquation() {
		return nil, rc.New(rc.Syntax, "option rescue not allowed").Advise("A user-written method fits its own models, which mish cannot repair.")
	}
	s := m.session
	m.request, m.workspace = r, workspace{rowNumber: s.UnusedName()}
	m.e, m.globals = s.E, map[string]string{globalPrefix: "1", globalPrefix + "_method": m.name}

	outer := s.MethodSetup
	s.MethodSetup = m.setup
	defer func() { s.MethodSetup = outer }()
	if err := m.observe(parser, r.Command, r.Scope.Data); err != nil {
		return nil, err
	}
	if m.model == nil {
		return nil, rc.New(rc.Syntax, "mi impute %s: the parser did not call u_mi_impute_user_setup", m.name).
			Advise("End the program %s with: u_mi_impute_user_setup, ivars(...) xvars(...) `options'", m.programs[parser].Name)
	}
	return m.model.plan(), nil
}

func (m *method) Init(s *impute.Step) error {
	return m.observe(initializer, m.model.arguments(), s.Scope.Data)
}

func (m *method) Impute(step *impute.Step) error {
	data := step.Scope.Data
	for j, target := range m.model.targets {
		v := data.Variable(target.Variable)
		if m.request.Options.Has("double") {
			v.Widen(store.Double)
		}
		for _, row := range step.Wanted[j].Rows {
			if m.model.fillsMissing && v.At(row) != missing.Dot {
				v.Set(row, missing.Dot)
			}
		}
	}
	m.globals[globalPrefix+"_m"] = strconv.Itoa(step.M)
	after, err := m.run(imputer, m.model.arguments(), data)
	if err == nil {
		err = m.collect(step, data, after)
	}
	return m.blame(err, imputer, ", in m="+strconv.Itoa(step.M))
}

// collect hands what the imputer filled in to the driver, and refuses any other change.
func (m *method) collect(step *impute.Step, before, after *store.Dataset) error {
	changes, err := differences(before, after)
	if err != nil {
		return err
	}
	for _, change := range changes {
		original := m.request.Scope.Data.Variable(change.variable)
		observed := slices.IndexFunc(change.rows, func(row int) bool { return original.IsString() || original.At(row) != missing.Dot })
		if observed >= 0 || !m.request.Varies(change.variable) {
			return changedData(change.variable, change.rows[max(observed, 0)]).
				Advise("An imputer may only fill in missing values, as in: replace ... if $MI_IMPUTE_user_miss")
		}
		j := slices.IndexFunc(m.model.targets, func(t variable) bool { return t.Variable == change.variable })
		if j < 0 {
			step.Note("the imputer also filled in %s, which is not among its imputation variables.", change.variable)
			if err := step.Fill(change.variable, change.rows, after.Variable(change.variable).Values(change.rows)); err != nil {
				return err
			}
		} else if stray := len(change.rows) - len(step.Wanted[j].Among(change.rows).Rows); stray > 0 {
			step.Note("the imputer filled in %s of %s outside the imputation sample, which mish left missing.", format.Plural(stray, "value"), change.variable)
		}
	}
	for j, target := range m.model.targets {
		rows := step.Wanted[j].Rows
		if err := step.Fill(target.Variable, rows, after.Variable(target.Variable).Values(rows)); err != nil {
			return err
		}
	}
	return nil
}

func (m *method) Return(r *impute.Report) error {
	if m.programs[returner] == nil {
		return nil
	}
	m.r = nil
	err := m.observe(returner, m.model.arguments(), m.request.Scope.Data)
	r.Results.Merge(m.r)
	return err
}

func (m *method) Cleanup(ctx context.Context) error {
	if m.request == nil { // no program has run
		return nil
	}
	s, arguments := m.session, ""
	if m.model != nil {
		arguments = m.model.arguments()
	}
	err := s.WithContext(ctx, func() error { return m.observe(cleaner, arguments, m.request.Scope.Data) })
	for name, text := range m.globals {
		if strings.HasPrefix(name, ownPrefix) { // the method has not removed it
			s.SetGlobal(name, text)
		}
	}
	if left := m.workspace.permanent(); len(left) > 0 {
		m.request.Note("mi impute keeps only imputed values, and dropped what else the method made: %s.", strings.Join(left, ", "))
	}
	return err
}

// observe runs a hook other than the imputer, on data which it may not change.
func (m *method) observe(h hook, arguments string, original *store.Dataset) error {
	if m.programs[h] == nil {
		return nil
	}
	after, err := m.run(h, arguments, original)
	if err != nil {
		return m.blame(err, h, "")
	}
	changes, err := differences(original, after)
	if len(changes) > 0 {
		err = changedData(changes[0].variable, changes[0].rows[0]).Advise("Only the imputer may change the data. Work on a copy of the variable, or after preserve.")
	}
	return m.blame(err, h, "")
}

// run calls a hook on a copy of some data, and returns them as it left them, in their first order.
func (m *method) run(h hook, arguments string, data *store.Dataset) (*store.Dataset, error) {
	s := m.session
	lent, err := m.workspace.lend(data)
	if err != nil {
		return nil, err
	}
	defer m.enter()()
	after, failure := s.WithData(lent, func() error { return s.RunProgram(m.programs[h], arguments) })
	after, err = m.workspace.takeBack(data, after) // also after a failure, for the cleanup program
	if failure != nil {
		return nil, failure
	}
	return after, err
}

// enter gives the session the method's results and globals, and returns a function that takes them back.
func (m *method) enter() (leave func()) {
	s := m.session
	r, e, outer := s.R, s.E, takeGlobals(s.Globals)
	s.R, s.E = m.r, m.e
	for name, text := range outer {
		if !m.hasRun && strings.HasPrefix(name, ownPrefix) { // set by the user, for the method
			m.globals[name] = text
			if !m.request.IsEquation() {
				delete(outer, name)
			}
		}
	}
	maps.Copy(s.Globals, m.globals)
	return func() {
		m.r, m.e, m.globals, m.hasRun = s.R, s.E, takeGlobals(s.Globals), true
		s.R, s.E = r, e
		maps.Copy(s.Globals, outer)
	}
}

func (m *method) blame(err error, h hook, when string) error {
	if err == nil {
		return nil
	}
	outcome := " The data are as they were."
	if m.request != nil && m.request.Options.Has("keepdone") {
		outcome = ""
	}
	return session.Advise(err, "This happened in the %s %s%s.%s", roles[h], m.programs[h].Name, when, outcome)
}
