package chain

import (
	"slices"

	"github.com/mish-stats/mish/engine/impute"
	"github.com/mish-stats/mish/lang/format"
	"github.com/mish-stats/mish/lang/missing"
)

// oversight is the rows where one pass would draw a variable without regard to what is known of a later one.
type oversight struct {
	earlier, later string
	rows           int
}

// unheeded returns the first oversight, or nil. A censored value is ".", so a pattern can look monotone although the
// limits predict an earlier variable; drawing that one without them pulls the association of the two towards zero.
func (g *group) unheeded() *oversight {
	for j, later := range g.order {
		isBounded := func(row int) bool {
			return g.original.Variable(later.name).At(row) == missing.Dot &&
				slices.ContainsFunc(later.target.Evidence, func(name string) bool { return !g.original.Variable(name).IsMissing(row) })
		}
		bounded := later.target.Sample.Among(g.rows).Where(isBounded)
		for _, earlier := range g.order[:j] {
			values := g.original.Variable(earlier.name)
			if rows := bounded.Where(func(row int) bool { return values.At(row) == missing.Dot }).Rows; len(rows) > 0 {
				return &oversight{earlier.name, later.name, len(rows)}
			}
		}
	}
	return nil
}

func (g *group) warnOfLimits(s *impute.Step) {
	if o := g.unheeded(); o != nil {
		s.Note("%s was imputed without regard to the limits of %s in %s, which biases their association towards zero. mi impute chained uses them.",
			o.earlier, o.later, format.Plural(o.rows, "observation"))
	}
}
