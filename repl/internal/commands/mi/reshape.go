package mi

import (
	"slices"

	"github.com/mish-stats/mish/repl/internal/commands/combine"
	"github.com/mish-stats/mish/repl/internal/report"
	"github.com/mish-stats/mish/repl/internal/session"
	"github.com/mish-stats/mish/store"
	"github.com/mish-stats/mish/store/mi"
	"github.com/mish-stats/mish/store/reshape"
)

const reshapeSyntax = "[anything] [, i(varlist) j(string asis) String atwl(string) favor(string) NOUPdate]"

var reshapeCommands = []session.Command{
	{Name: "mi reshape long", Syntax: reshapeSyntax, Page: "mi-combine", Run: abandonable(reshapeImputations)},
	{Name: "mi reshape wide", Syntax: reshapeSyntax, Page: "mi-combine", Run: abandonable(reshapeImputations)},
}

// reshapeImputations reshapes each imputation. Their rows come out alike, since i and j do not vary.
func reshapeImputations(c *session.Call) error {
	set, err := OpenUpdated(c)
	if err != nil {
		return err
	}
	toLong, convert := c.Name == "mi reshape long", reshape.Wide
	if toLong {
		convert = reshape.Long
	}
	var layout reshape.Layout
	before := set.Extract(0)
	if _, err = c.WithData(before, func() (err error) { layout, err = combine.ReadReshape(c, toLong); return err }); err != nil {
		return err
	}
	if err := checkKeys(append(slices.Clone(layout.I), layout.J), set); err != nil {
		return err
	}
	result, err := convert(c.Context(), before, layout)
	if err != nil {
		return session.Advise(err, "To look into it, type mi extract 0, clear, and then reshape without mi.")
	}
	plan := reshapedPlan(set, layout, result.Values, toLong)
	result.Data.File = c.Data.File
	reshaped, notes, err := plan.Build(c.Context(), result.Data, func(m int) (*store.Dataset, error) {
		imputation, err := convert(c.Context(), set.Extract(m), layout)
		if err != nil {
			return nil, session.Advise(err, "This happened in m=%d; a variable that was imputed separately in each row must be among the stubs.", m)
		}
		return imputation.Data, nil
	})
	if err == nil {
		err = Keep(c, reshaped)
	}
	if err != nil {
		return err
	}
	combine.ReportReshape(c, layout, before, result, toLong)
	if printUpdates(c, notes); len(notes) > 0 && len(reshaped.Variables(mi.Passive)) > 0 {
		report.Paragraph(c.Out(), "Warning: ", "a passive variable keeps its values of m=0 in the rows that are now complete. If the notes name one, make it anew.")
	}
	return nil
}

// reshapedPlan gives the variables of each stub the freest role that any of them had.
func reshapedPlan(set *mi.Set, layout reshape.Layout, values []string, toLong bool) mi.Plan {
	plan := set.Plan()
	for _, stub := range layout.Stubs {
		from, to := []string{layout.LongName(stub)}, make([]string, len(values))
		for k, value := range values {
			to[k] = layout.WideName(stub, value)
		}
		if toLong {
			from, to = to, from
		}
		role, isAllRegular := mi.Unregistered, true
		for _, name := range from {
			role, isAllRegular = min(role, set.Role(name)), isAllRegular && set.Role(name) == mi.Regular
		}
		if role <= mi.Passive || isAllRegular {
			plan.Registered[role] = append(plan.Registered[role], to...)
		}
	}
	return plan
}
