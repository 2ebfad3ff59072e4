package postestimate

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/mish-stats/mish/engine/model"
	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/lang/choose"
	"github.com/mish-stats/mish/lang/format"
	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/repl/internal/report"
	"github.com/mish-stats/mish/repl/internal/session"
)

// group is observations of a binary outcome. Its bound is their probability, or the quantile above them.
type group struct{ bound, total, observed, expected float64 }

// binaryFit has Pearson's Σ (O - E)² / (E (1 - E/n)), over covariate patterns or over Hosmer and
// Lemeshow's quantiles of risk.
func (f fit) binaryFit(c *session.Call) error {
	if err := c.Bind(lang.MustParseSyntax(binaryFitSyntax), c.Tail); err != nil {
		return err
	}
	if c.Has("group") && c.Int("group") < 3 {
		return rc.New(rc.Syntax, "option group() must be at least 3")
	}
	if f.Text("wtype") == string(lang.ImportanceWeight) {
		return notValid().Advise("After %s, estat gof takes only fweights.", f.Text("cmd"))
	}
	rows, isOwnSample := c.SampleRows(f.Results), c.If == "" && c.In == "" && !c.Has("all")
	var err error
	if !isOwnSample {
		if rows, err = c.Rows(); err != nil {
			return err
		}
	}
	p, err := f.predict(c, rows, "pr", isOwnSample)
	if err != nil {
		return err
	}
	groups, err := f.patterns(c, p)
	if err != nil {
		return err
	}
	unit, test, fitted := "covariate patterns", "Pearson", f.parameters()
	if c.Has("group") {
		groups, unit, test, fitted = quantiles(groups, p.Total(), min(c.Real("group"), p.Total())), "groups", "Hosmer–Lemeshow", 2
	}
	df, chi2 := float64(len(groups)), 0.0
	if !c.Has("outsample") {
		df -= fitted
	}
	for _, g := range groups {
		if gap := g.observed - g.expected; gap != 0 {
			chi2 += gap * gap / (g.expected * (1 - g.expected/g.total))
		}
	}
	c.R = nil
	c.R.SetNumber("N", p.Total())
	c.R.SetInt("m", len(groups))
	c.R.SetNumber("df", df)
	c.R.SetNumber("chi2", chi2)
	c.R.SetNumber("p", chi2Tail(df, chi2))
	if c.Has("group") {
		c.Printf("note: obs collapsed on %d quantiles of estimated probabilities.", c.Int("group"))
	}
	c.Printf("\nGoodness-of-fit test after %s model\nVariable: %s\n", choose.If(f.Text("cmd") == "probit", "probit", "logistic"), f.Text("depvar"))
	if c.Has("table") {
		writeGroups(c, groups)
	}
	lines := [][2]string{
		{"Number of observations", format.Count(p.Total())}, {"Number of " + unit, format.Count(len(groups))},
		{fmt.Sprintf("%s chi2(%.0f)", test, df), fixed(c.R.Number("chi2"), 2)}, {"Prob > chi2", fixed(c.R.Number("p"), 4)},
	}
	for _, line := range lines {
		c.Printf("%s = %6s", format.Right(line[0], max(len(lines[0][0]), len(lines[1][0]), format.Columns(lines[2][0]))), line[1])
	}
	if c.Has("group") && len(groups) < c.Int("group") {
		c.Printf("\nWarning: There are only %d distinct quantiles because of ties.", len(groups))
	}
	return nil
}

// patterns returns the distinct rows of the model's columns and offset, in order of probability.
func (f fit) patterns(c *session.Call, p predictions) ([]group, error) {
	patterns, count, err := model.Patterns(c.Data, p.Rows, f.b, p.expected)
	if err := cmp.Or(err, c.Context().Err()); err != nil {
		return nil, err
	}
	groups := make([]group, count)
	for i, pattern := range patterns {
		g, w := &groups[pattern], p.Weight(i)
		g.bound, g.total, g.expected = p.expected[i], g.total+w, g.expected+w*p.expected[i]
		if p.observed[i] != 0 {
			g.observed += w
		}
	}
	slices.SortStableFunc(groups, func(a, b group) int { return cmp.Compare(a.bound, b.bound) })
	return groups, nil
}

// quantiles merges ordered patterns into at most count groups. Equal probabilities stay together.
func quantiles(patterns []group, total, count float64) []group {
	var groups []group
	below, current := 0.0, -1.0
	for i, pattern := range patterns {
		if quantile := math.Floor(below * count / total); i == 0 || quantile > current && pattern.bound > patterns[i-1].bound {
			if i > 0 && below*count == (current+1)*total { // the quantile falls between two observations
				groups[len(groups)-1].bound = (patterns[i-1].bound + pattern.bound) / 2
			}
			groups, current = append(groups, group{}), quantile
		}
		g := &groups[len(groups)-1]
		*g = group{pattern.bound, g.total + pattern.total, g.observed + pattern.observed, g.expected + pattern.expected}
		below += pattern.total
	}
	return groups
}

func writeGroups(c *session.Call, groups []group) {
	if c.Has("group") {
		c.Printf("  Table collapsed on quantiles of estimated probabilities")
	}
	largest := slices.MaxFunc(groups, func(a, b group) int { return cmp.Compare(a.total, b.total) })
	width := max(len(fixed(largest.total, 1)), 5) + 2
	t := report.NewTable(c.Out(), max(len(format.Count(len(groups))), 5)+2, 8, width, width, width, width, width)
	t.Boxed, t.Indent = true, 2
	row := func(cells ...string) {
		for i, cell := range cells {
			cells[i] = format.Right(cell+" ", []int{7, 8, width}[min(i, 2)])
		}
		t.Row(cells...)
	}
	t.Edge()
	row("Group", "Prob", "Obs_1", "Exp_1", "Obs_0", "Exp_0", "Total")
	t.Rule()
	for i, g := range groups {
		row(format.Count(i+1), fixed(g.bound, 4), fixed(g.observed, 0), fixed(g.expected, 1),
			fixed(g.total-g.observed, 0), fixed(g.total-g.expected, 1), fixed(g.total, 0))
	}
	t.Edge()
	c.Printf("")
}
