package chain

import (
	"slices"

	"github.com/mish-stats/mish/engine/impute"
	"github.com/mish-stats/mish/lang/missing"
	"github.com/mish-stats/mish/lang/rc"
)

const monotoneOptions = "Custom NOMONOTONECHK Verbose"

// Monotone imputes variables whose missing values are nested, each from those before it, in one pass.
var Monotone = impute.Entry{Name: "MONotone", Syntax: declare(monotoneOptions), New: func() impute.Method { return &monotone{} }}

type monotone struct {
	group
	pass []link
}

func (m *monotone) Parse(r *impute.Request) (_ *impute.Plan, err error) {
	if m.spec, err = readSpec(r, monotoneOptions); err != nil {
		return nil, err
	}
	return m.plan("Monotone method", false), nil
}

func (m *monotone) Init(s *impute.Step) (err error) {
	m.begin(s, m.args.Has("custom") || m.args.Has("nomonotonechk"))
	if !m.args.Has("nomonotonechk") && !m.isMonotone() {
		return m.notNested()
	}
	for i, v := range m.order {
		for _, p := range v.include {
			if later := m.awaited(p, m.order[:i]); later != "" {
				return invalidSpec("%s may not predict %s, because %s is imputed later. Use mi impute chained.", p.shown, v.name, later)
			}
		}
	}
	if m.pass, err = m.links(s, m.earlier); err != nil {
		return err
	}
	m.warnOfLimits(s)
	m.show("Conditional models:", m.pass)
	if err := m.check(s, m.pass); err != nil || m.args.Has("dryrun") {
		return err
	}
	return m.fitOnce(s, m.pass)
}

func (m *monotone) notNested() error {
	err := rc.New(rc.BadData, "mi impute monotone: imputation variables must have a monotone-missing structure")
	for j := 1; j < len(m.order); j++ {
		earlier, later := m.original.Variable(m.order[j-1].name), m.original.Variable(m.order[j].name)
		breaks := slices.DeleteFunc(slices.Clone(m.rows), func(row int) bool { return earlier.At(row) != missing.Dot || later.IsMissing(row) })
		if len(breaks) > 0 {
			err.Advise("%s is observed in %d rows where %s is missing; the first is observation %d.", later.Name(), len(breaks), earlier.Name(), breaks[0]+1)
		}
	}
	return err.Advise("Type mi impute chained in place of mi impute monotone.")
}

func (m *monotone) Impute(s *impute.Step) error {
	data, pass := m.working(s.Scope.Data), forked(m.pass, nil)
	if err := m.monotonePass(s, pass, data); err != nil {
		return err
	}
	return m.keep(s, pass, data)
}

func (m *monotone) Return(r *impute.Report) error { return m.describe(r) }
