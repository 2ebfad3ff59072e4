package pooling

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/mish-stats/mish/engine/linear"
	"github.com/mish-stats/mish/engine/pool"
	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/lang/format"
	"github.com/mish-stats/mish/lang/lists"
	"github.com/mish-stats/mish/lang/missing"
	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/repl/internal/session"
)

var testSyntaxes = map[pool.Part]*lang.Syntax{
	pool.Coefficients:    lang.MustParseSyntax("[, UFMItest nosmall CONStant]"),
	pool.Transformations: lang.MustParseSyntax("[, UFMItest nosmall NOLEGend]"),
}

// test is mi test and mi testtransform.
func test(c *session.Call, part pool.Part) error {
	hypothesis, options, _ := lang.Cut(c.Tail, ',')
	if err := c.Bind(testSyntaxes[part], ","+options); err != nil {
		return err
	}
	p, err := lastPooled(c, part)
	if err != nil {
		return err
	}
	if strings.TrimSpace(hypothesis) == "" {
		return rc.New(rc.Syntax, "invalid syntax").Advise("Name the coefficients to test, as in: %s x1 x2", c.Name)
	}
	names := c.E.Matrix(part.Of("b")).ColNames
	restrictions, err := linear.Over(c.Scope(), names).Restrictions(strings.TrimSpace(hypothesis), linear.Options{Constant: c.Has("constant")})
	if err != nil {
		return err
	}
	if c.Has("nosmall") {
		p.CompleteDF = math.Inf(1)
	}
	all := lists.Sequence(0, len(restrictions))
	restricted := p.Restrict(restrictions)
	kept := restricted.Independent(all)
	if !c.Has("ufmitest") {
		c.Printf("note: assuming equal fractions of missing information.")
	}
	if c.Printf(""); part == pool.Transformations {
		display{Call: c}.writeLegend(part)
	}
	for i, r := range restrictions {
		c.Printf(" (%2d)  %s", i+1, r.Text(names))
	}
	result := restricted.Test(kept, c.Has("ufmitest"))
	c.R = nil
	c.R.SetNumber("p", result.P)
	c.R.SetNumber("F", result.F)
	c.R.SetNumber("df", result.DF)
	c.R.SetNumber("df_r", result.ResidualDF)
	c.R.SetBool("drop", len(kept) < len(all))
	for n, i := range slices.DeleteFunc(all, func(i int) bool { return slices.Contains(kept, i) }) {
		c.Printf("       Constraint %d dropped", i+1)
		c.R.SetInt(fmt.Sprint("dropped_", n+1), i+1)
	}
	fixed := func(x float64, width, places int) string { return format.Fixed(missing.Clean(x), width, places) }
	c.Printf("\n%20s =%s\n%20s =%s", fmt.Sprintf("F(%3.0f,%6s)", result.DF, strings.TrimSpace(fixed(result.ResidualDF, 9, 1))),
		fixed(result.F, 8, 2), "Prob > F", fixed(result.P, 10, 4))
	return nil
}
