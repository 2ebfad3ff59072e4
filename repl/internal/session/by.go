package session

import (
	"strings"

	"github.com/mish-stats/mish/engine/expr"
	"github.com/mish-stats/mish/engine/stored"
	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/repl/internal/report"
)

// ByRule says how a command works under the prefix by.
type ByRule int

// The rules.
const (
	NotByable ByRule = iota
	// ByAtOnce runs once. Its expressions count within groups; if it is a prefix, it hands by on.
	ByAtOnce
	// ByEachGroup runs once for each group, on its rows.
	ByEachGroup
)

// RunBy runs the rest of a command for the groups of the data. With passOver, a group that fails does
// not stop the others.
func (c *Call) RunBy(by *expr.By, passOver bool, text string) error {
	f := c.frame
	defer func() { f.by = nil }()
	f.by, f.byPassesOver = by, passOver
	return c.RunRest(text)
}

// underBy runs a command by its rule.
func (s *Session) underBy(name string, rule ByRule, hasHeader bool, run func() error) error {
	by := s.frame.by
	switch {
	case by == nil || by.Current > 0 || rule == ByAtOnce:
		return run()
	case rule == NotByable:
		return rc.New(rc.NotByable, "%s may not be combined with by", name).Advise("Run it in a loop over the groups, with an if qualifier.")
	}
	defer func() { by.Current = 0 }()
	labels := make([]string, by.Len())
	for g := range labels {
		first, _ := by.Rows(g + 1)
		labels[g] = s.Data.Describe(first, by.Variables)
	}
	for g, label := range labels {
		if by.Current = g + 1; hasHeader {
			s.Printf("\n%s\n-> %s", strings.Repeat("-", s.Settings.LineSize), report.Printable(label))
		}
		err := run()
		isEmpty := rc.Of(err) == rc.NoObservations || rc.Of(err) == rc.FewObservations
		switch {
		case IsFailure(err) && (isEmpty || s.frame.byPassesOver):
			s.Printf("%s", rc.From(err).Message)
		case err != nil:
			return Advise(err, "This happened in the group %s.", label)
		}
		if err := s.ctx.Err(); err != nil {
			return err
		}
	}
	return nil
}

// CallerScope is Scope, but limited to the group for which by called the running program.
func (s *Session) CallerScope() expr.Scope {
	scope := s.Scope()
	if by := s.frame.calledBy; by != nil && by.Current > 0 {
		scope.By = by
	}
	return scope
}

// byState returns _by(), _byindex(), _bylastcall(), _byn1() or _byn2().
func (s *Session) byState(name string) stored.Value {
	by, group, groups, start, end := s.frame.calledBy, 1, 1, 0, s.Data.Len()
	if by != nil && by.Current > 0 {
		group, groups = by.Current, by.Len()
		start, end = by.Rows(group)
	}
	switch name {
	case "_by":
		return flag(by != nil)
	case "_bylastcall":
		return flag(group == groups)
	}
	return stored.NumberValue(float64(map[string]int{"_byindex": group, "_byn1": start + 1, "_byn2": end}[name]))
}
