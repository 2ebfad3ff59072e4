package inspect

import (
	"cmp"
	"math"

	"github.com/mish-stats/mish/engine/design"
	"github.com/mish-stats/mish/engine/summary"
	"github.com/mish-stats/mish/lang/format"
	"github.com/mish-stats/mish/lang/missing"
	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/repl/internal/session"
)

func correlatePairs(c *session.Call, sample design.Sample) error {
	if err := cmp.Or(c.Exclusive("bonferroni", "sidak"), checkThreshold(c, "print"), checkThreshold(c, "star")); err != nil {
		return err
	}
	if c.Has("listwise") || c.Has("casewise") {
		sample = sample.Complete(c.Data, c.Names...)
	}
	if len(sample.Rows) == 0 {
		return errNoObservations(c.Names)
	}
	sizes := map[[2]int]float64{}
	r := symmetric(c, func(i, j int) float64 {
		both := sample.Complete(c.Data, c.Names[i], c.Names[j])
		centred := func(k int) summary.Centred { return summary.Observed(c.Data.Variable(c.Names[k]), both).Centred() }
		sizes[[2]int{i, j}] = both.Count()
		return centred(i).Correlation(centred(j))
	})
	n := symmetric(c, func(i, j int) float64 { return sizes[[2]int{i, j}] })
	p := symmetric(c, func(i, j int) float64 {
		if i == j || missing.Is(r.At(i, j)) {
			return math.NaN()
		}
		return adjusted(c, summary.CorrelationP(r.At(i, j), n.At(i, j)))
	})
	if err := c.Context().Err(); err != nil {
		return err
	}
	cell := func(i, j int) []string { return pairLines(c, i == j, r.At(i, j), p.At(i, j), n.At(i, j)) }
	writeTriangle(c, cell, len(cell(0, 0)), triangleCell-7)

	second := min(1, len(c.Names)-1)
	c.R = nil
	c.R.SetNumber("N", n.At(second, 0))
	c.R.SetNumber("rho", r.At(second, 0))
	c.R.SetMatrix("C", r)
	c.R.SetMatrix("sig", p)
	c.R.SetMatrix("Nobs", n)
	return nil
}

func checkThreshold(c *session.Call, option string) error {
	if c.Has(option) && (c.Real(option) <= 0 || c.Real(option) >= 100) {
		return rc.New(rc.Syntax, "option %s() incorrectly specified", option).Advise("It takes a significance level, such as .05, or 5 for 5%%.")
	}
	return nil
}

// threshold returns a significance level, which from 1 up is a percentage.
func threshold(c *session.Call, option string) float64 {
	if c.Real(option) >= 1 {
		return c.Real(option) / 100
	}
	return c.Real(option)
}

// adjusted allows for the number of pairs, if the options ask.
func adjusted(c *session.Call, p float64) float64 {
	pairs := float64(len(c.Names) * (len(c.Names) - 1) / 2)
	switch {
	case c.Has("bonferroni"):
		return min(pairs*p, 1)
	case c.Has("sidak"):
		return -math.Expm1(pairs * math.Log1p(-p))
	}
	return p
}

// pairLines returns a cell's lines. A star lies in the gap before the next cell.
func pairLines(c *session.Call, isDiagonal bool, r, p, n float64) []string {
	star := ""
	if c.Has("star") && p <= threshold(c, "star") {
		star = "*"
	}
	lines := []string{format.Fixed(r, 7, 4) + star}
	if c.Has("sig") && isDiagonal {
		lines = append(lines, "")
	} else if c.Has("sig") {
		lines = append(lines, format.Fixed(p, 7, 4))
	}
	if c.Has("obs") {
		lines = append(lines, format.Right(format.Macro(n), 7))
	}
	if len(lines) > 1 {
		lines = append(lines, "")
	}
	for k, line := range lines {
		if c.Has("print") && !isDiagonal && p > threshold(c, "print") {
			line = ""
		}
		lines[k] = format.Left(line, triangleCell)
	}
	return lines
}
